/* SPDX-License-Identifier: MIT */
/* The verbs that list what owners hold. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/arrange.h"
#include "scene/settings.h"
#include "server/native/session.h"
#include "server/native/users.h"
#include "server/native/verbs.h"
#include "server/timer.h"

static void put_length(struct evbuffer *out, const char *key, int dots, int cell)
{
	if (dots % cell) {
		evbuffer_add_printf(out, " %s=%dpx", key, dots);
	} else {
		evbuffer_add_printf(out, " %s=%d", key, dots / cell);
	}
}

static void put_box(struct evbuffer *out, const struct owned *owned, int64_t now_ms)
{
	const struct geometry *geometry = scene_geometry(owned->item->scene);
	struct placement placement;

	scene_place(owned->item->scene, owned->item, &placement);
	struct box box = draw_measure(*owned, placement, now_ms);

	put_length(out, "x", box.x, geometry->cell_width);
	put_length(out, "y", box.y, PATTERN_HEIGHT);
	put_length(out, "w", box.w, geometry->cell_width);
	put_length(out, "h", box.h, PATTERN_HEIGHT);
}

static void put_row(struct evbuffer *out, const struct owned *owned, int64_t now_ms)
{
	static const char *const states[] = {
		[ROW_SHOWN] = "shown",
		[ROW_COVERED] = "covered",
		[ROW_WAITING] = "waiting",
		[ROW_NO_ROOM] = "no_room",
	};
	const struct item *item = owned->item;
	const struct row *row = rows_find(&item->scene->rows, item->widget.options.row);

	words_put_field(out, "row", item->widget.options.row);
	if (widget_expiry_ms(item) <= now_ms) {
		words_put_field(out, "row_state", "expired");
	} else if (!pages_show(&item->scene->pages, owned)) {
		words_put_field(out, "row_state", "other_page");
	} else {
		words_put_field(out, "row_state", states[row ? row->state : ROW_WAITING]);
		if (row_in_place(row)) {
			put_length(out, "row_y", row->y, PATTERN_HEIGHT);
		}
		if (row) {
			put_length(out, "row_h", row->height, PATTERN_HEIGHT);
		}
	}
}

static void put_widget(struct evbuffer *out, const struct owned *owned, int64_t now_ms)
{
	const struct item *item = owned->item;
	const struct widget_options *options = &item->widget.options;

	words_put_field(out, "id", item->name);
	words_put_field(out, "type", item->widget.kind->name);
	put_box(out, owned, now_ms);
	evbuffer_add_printf(out, " prio=%d", options->prio);
	if (options->page[0]) {
		words_put_field(out, "page", options->page);
	}
	if (*options->row) {
		put_row(out, owned, now_ms);
	}
	if (options->ttl_ms) {
		evbuffer_add_printf(out, " ttl=%" PRId64 "ms",
				    MAX(widget_expiry_ms(item) - now_ms, 0));
	}
	if (options->expire == EXPIRE_HIDE && widget_expiry_ms(item) <= now_ms) {
		words_put_field(out, "hidden", "yes");
	}
}

static void put_claim(struct evbuffer *out, const struct item *item)
{
	const struct settings none = settings_filled(UNSET);

	if (item->kind == ITEM_GLYPH) {
		evbuffer_add_printf(out, " type=glyph name=U+%s", item->name);
	} else if (item->kind == ITEM_PAGE) {
		words_put_field(out, "type", "page");
		words_put_field(out, "name", item->name);
		options_put(out, page_option_table, &item->page.options, &page_defaults);
	} else {
		words_put_field(out, "type", "set");
		options_put(out, settings_option_table, &item->settings, &none);
	}
}

static void put_holder(struct evbuffer *out, const struct owner *owner, const struct author *author)
{
	if (owner->kept_name[0]) {
		words_put_field(out, "owner", owner->kept_name);
	} else {
		evbuffer_add_printf(out, " owner=#%" PRIu64, owner->id);
	}
	words_put_field(out, "kept", owner->kept_name[0] ? "yes" : "no");
	words_put_field(out, "user", account_name(owner->account));
	evbuffer_add_printf(out, " uid=%u pid=%d", owner->account->uid, author->pid);
	words_put_field(out, "process", author->process);
	if (author->client[0]) {
		words_put_field(out, "client", author->client);
	}
}

static void put_item(struct evbuffer *out, const struct owned *owned)
{
	const struct item *item = owned->item;

	evbuffer_add(out, "=", 1);
	if (item->kind != ITEM_GLYPH) {
		words_put_field(out, "display", item->scene->config->name);
	}
	if (item->kind == ITEM_WIDGET) {
		put_widget(out, owned, timer_now_ms());
	} else {
		put_claim(out, item);
	}
	put_holder(out, owned->owner, &item->author);
	evbuffer_add(out, "\n", 1);
}

static int compare_age(const void *a, const void *b)
{
	return COMPARE(((const struct owned *)a)->item->serial,
		       ((const struct owned *)b)->item->serial);
}

/* The items that are still to be listed, oldest first. */
static struct owned *find_unlisted(const struct session *session, size_t *count)
{
	const char *display = session->listing.display;
	int64_t now_ms = timer_now_ms();
	size_t all;
	struct owned *list = owners_list(&session->compositor->registry, NULL, &all);

	*count = 0;
	if (!list) {
		return NULL;
	}
	for (size_t i = 0; i < all; i++) {
		const struct item *item = list[i].item;

		if ((item->kind == ITEM_WIDGET) == session->listing.widgets &&
		    !(item->kind == ITEM_WIDGET && widget_is_gone(item, now_ms)) &&
		    item->serial > session->listing.after_serial &&
		    item->serial <= session->listing.last_serial &&
		    (!*display || item->kind == ITEM_GLYPH ||
		     strcmp(item->scene->config->name, display) == 0)) {
			list[(*count)++] = list[i];
		}
	}
	qsort(list, *count, sizeof(*list), compare_age);
	return list;
}

/* A list can run to megabytes, so it is written in pieces, as fast as the client reads it. */
static enum progress list_more(struct session *session)
{
	struct error error;
	size_t count;
	size_t i = 0;
	struct owned *list = find_unlisted(session, &count);
	int result = list ? 0 : error_no_memory(&error);
	uint64_t deadline_ns = clock_monotonic_ns() + PIECE_NS;

	for (; i < count && !is_backlogged(session->out) && clock_monotonic_ns() < deadline_ns;
	     i++) {
		put_item(session->out, &list[i]);
		session->listing.after_serial = list[i].item->serial;
	}
	free(list);
	if (i < count && !session->peer_closed) {
		return PROGRESS_WORKING;
	}
	session_reply(session, result, &error);
	return PROGRESS_READY;
}

static int start_list(struct session *session, const struct request *request, bool widgets)
{
	snprintf(session->listing.display, NAME_SIZE, "%s", request_option(request, "display"));
	session->listing.widgets = widgets;
	session->listing.after_serial = 0;
	session->listing.last_serial = session->compositor->registry.serial;
	session->unfinished = list_more;
	return REPLIED;
}

int run_widgets(struct session *session, const struct request *request, struct error *error UNUSED)
{
	return start_list(session, request, true);
}

int run_claims(struct session *session, const struct request *request, struct error *error UNUSED)
{
	return start_list(session, request, false);
}
