/* SPDX-License-Identifier: MIT */
#include <endian.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/words.h"
#include "scene/settings.h"
#include "scene/widget.h"
#include "server/native/kept.h"
#include "server/native/options.h"

#define PIECE_BYTES 32768

static void put_stamp(struct evbuffer *out, const struct item *item, uint64_t serial)
{
	const struct author *author = &item->author;

	evbuffer_add_printf(out, "at %" PRId64 " %" PRIu64 " %d ", item->updated_ms, serial,
			    author->pid);
	words_put_string(out, author->process);
	evbuffer_add(out, " ", 1);
	words_put_string(out, author->client);
	evbuffer_add(out, "\n", 1);
}

static void start_request(struct evbuffer *out, const char *verb, const struct item *item)
{
	evbuffer_add_printf(out, "%s ", verb);
	words_put_string(out, item->name);
}

static void end_request(struct evbuffer *out, const struct item *item)
{
	words_put_field(out, "display", item->scene->config->name);
	evbuffer_add(out, "\n", 1);
}

/* Printing thousands of samples in decimal would take the loop too long. */
static void put_later_samples(struct evbuffer *out, const struct item *item)
{
	uint64_t samples[BITMAP_MAX_SIDE];
	size_t count = item->content_size / sizeof(*samples);

	memcpy(samples, item->content, item->content_size);
	for (size_t i = 0; i < count; i++) {
		samples[i] = htobe64(samples[i]);
	}
	start_request(out, "samples", item);
	evbuffer_add(out, " ", 1);
	words_put_hex(out, (const uint8_t *)&samples[1], (count - 1) * sizeof(*samples));
	evbuffer_add(out, "\n", 1);
}

static void put_widget(struct evbuffer *out, const struct item *item)
{
	const struct widget *widget = &item->widget;

	put_stamp(out, item, item->serial);
	start_request(out, widget->kind->name, item);
	evbuffer_add(out, " ", 1);
	widget->kind->save(item, out);
	options_put(out, widget_option_table, &widget->options, &widget_defaults);
	end_request(out, item);
	if (widget->kind->has_samples && item->content_size > sizeof(double)) {
		put_later_samples(out, item);
	}
}

static void put_glyph(struct evbuffer *out, const struct item *item)
{
	put_stamp(out, item, item->serial);
	evbuffer_add_printf(out, "glyph \"\\u{%s}\" ", item->name);
	words_put_hex(out, item->glyph.rows, PATTERN_HEIGHT);
	evbuffer_add(out, "\n", 1);
}

/* Twice: its first mention gives its place among the pages, and its last who has the last word. */
static void put_page(struct evbuffer *out, const struct item *item)
{
	const uint64_t serials[] = { item->serial, item->page.said_serial };

	for (size_t i = 0; i < ARRAY_SIZE(serials); i++) {
		put_stamp(out, item, serials[i]);
		start_request(out, "page", item);
		options_put(out, page_option_table, &item->page.options, &page_defaults);
		end_request(out, item);
	}
}

static void put_settings(struct evbuffer *out, const struct item *item)
{
	const struct settings none = settings_filled(UNSET);

	for (int i = 0; i < SETTING_COUNT; i++) {
		struct settings one = none;

		one.values[i] = item->settings.values[i];
		if (one.values[i] != UNSET) {
			put_stamp(out, item, item->settings.serials[i]);
			evbuffer_add_printf(out, "set");
			options_put(out, settings_option_table, &one, &none);
			end_request(out, item);
		}
	}
}

static void put_owner(struct evbuffer *out, const struct owner *owner)
{
	static void (*const put[ITEM_KIND_COUNT])(struct evbuffer *, const struct item *) = {
		[ITEM_WIDGET] = put_widget,
		[ITEM_GLYPH] = put_glyph,
		[ITEM_PAGE] = put_page,
		[ITEM_SETTINGS] = put_settings,
	};

	evbuffer_add_printf(out, "owner %u ", owner->account->uid);
	words_put_string(out, owner->kept_name);
	evbuffer_add(out, "\n", 1);
	for (size_t i = 0; i < owner->item_count; i++) {
		put[owner->items[i]->kind](out, owner->items[i]);
	}
}

int kept_write(const struct registry *registry, int fd, const char *boot_id, uint64_t *cursor)
{
	struct evbuffer *out = evbuffer_new();
	const struct owner *owner;

	if (!out) {
		return -ENOMEM;
	}
	if (*cursor == 0) {
		evbuffer_add_printf(out, KEPT_MAGIC " %d %s\n", KEPT_VERSION, boot_id);
	}
	/* Owners are listed in the order of their ids. */
	TAILQ_FOREACH (owner, &registry->owners, link) {
		if (evbuffer_get_length(out) > PIECE_BYTES) {
			break;
		}
		if (owner->id > *cursor && owner->kept_name[0] && owner->item_count) {
			put_owner(out, owner);
			*cursor = owner->id;
		}
	}
	if (!owner) {
		evbuffer_add_printf(out, "end\n");
	}
	int result = owner != NULL;

	while (result >= 0 && evbuffer_get_length(out) > 0) {
		result = evbuffer_write(out, fd) < 0 ? -errno : result;
	}
	evbuffer_free(out);
	return result;
}
