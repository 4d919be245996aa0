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

/* Each page that waits is laid out by itself, which would take minutes on a full scene. */
#define MAX_FORESEEN_ITEMS 512

/* A page that is not showing, laid out as it would be if it were. */
struct preview {
	struct turn turn;
	struct rows rows;
	struct layout layout;
};

static void preview_finish(struct preview *preview)
{
	layout_finish(&preview->layout);
	rows_finish(&preview->rows);
	*preview = (struct preview){ 0 };
}

/* Whether a widget would be seen on its own page. Without memory, it is taken to be. */
static enum visibility foresee(struct preview *preview, struct owned widget, int64_t now_ms)
{
	struct layout *layout = &preview->layout;

	if (layout->scene != widget.item->scene || !turn_shows(&preview->turn, &widget)) {
		preview_finish(preview);
		page_key_of(&widget, &preview->turn.page.key);
		int result = layout_init(layout, widget.item->scene, now_ms);

		layout->turn = &preview->turn;
		layout->rows = &preview->rows;
		if (result < 0 || layout_page(layout) < 0) {
			preview_finish(preview);
			return VISIBLE;
		}
	}
	return layout_describe(layout, widget).visibility;
}

static void put_length(struct evbuffer *out, const char *key, int dots, int cell)
{
	if (dots % cell) {
		evbuffer_add_printf(out, " %s=%dpx", key, dots);
	} else {
		evbuffer_add_printf(out, " %s=%d", key, dots / cell);
	}
}

static const struct {
	const char *shown;
	const char *cause;
	const char *row_state;
} visibility_words[] = {
	[VISIBLE] = { "yes", NULL, "shown" },
	[CLIPPED] = { "part", "clipped", "shown" },
	[PARTLY_COVERED] = { "part", "covered", "covered" },
	[COVERED] = { "no", "covered", "covered" },
	[OUTSIDE] = { "no", "outside", "shown" },
	[NO_ROOM] = { "no", "no_room", "no_room" },
	[WAITING] = { "no", "waiting", "waiting" },
	[OTHER_PAGE] = { "no", "other_page", "other_page" },
	[EXPIRED] = { "no", "expired", "expired" },
	[DARK] = { "no", "dark", "shown" },
};

/* What it covers; if that is nothing, where it lies. */
static void put_box(struct evbuffer *out, const struct view *view, int cell_width)
{
	struct box box =
		view->cover.w ? view->cover : (struct box){ .x = view->box.x, .y = view->box.y };

	put_length(out, "x", box.x, cell_width);
	put_length(out, "y", box.y, PATTERN_HEIGHT);
	put_length(out, "w", box.w, cell_width);
	put_length(out, "h", box.h, PATTERN_HEIGHT);
}

/* `rows` are those of the widget's page, if that shows or has no room for it. */
static void put_row(struct evbuffer *out, const struct view *view, const struct rows *rows)
{
	const char *name = view->options->row;
	const struct row *row = rows && view->visibility != EXPIRED ? rows_find(rows, name) : NULL;
	bool on_show = turn_shows(&view->owned.item->scene->pages.turn, &view->owned);
	enum visibility state =
		on_show || view->visibility == EXPIRED ? view->visibility : OTHER_PAGE;

	words_put_field(out, "row", name);
	words_put_field(out, "row_state", visibility_words[state].row_state);
	if (row && row->visibility == VISIBLE) {
		put_length(out, "row_y", row->y, PATTERN_HEIGHT);
	}
	if (row) {
		put_length(out, "row_h", row->height, PATTERN_HEIGHT);
	}
}

static void put_widget(struct evbuffer *out, struct owned widget, const struct layout *layout,
		       struct preview *preview)
{
	const struct item *item = widget.item;
	const struct widget_options *options = &item->widget.options;
	struct view view = layout_describe(layout, widget);
	const struct rows *rows = turn_shows(layout->turn, &widget) ? layout->rows : NULL;

	/* What its page's turn will not mend is the cause to name. */
	if (view.visibility == OTHER_PAGE && layout->item_count <= MAX_FORESEEN_ITEMS) {
		enum visibility then = foresee(preview, widget, layout->now_ms);

		view.visibility = then == NO_ROOM || then == COVERED ? then : OTHER_PAGE;
		rows = then == NO_ROOM ? &preview->rows : NULL;
	}
	const char *cause = visibility_words[view.visibility].cause;

	words_put_field(out, "id", item->name);
	words_put_field(out, "type", item->widget.kind->name);
	put_box(out, &view, item->scene->geometry.cell_width);
	evbuffer_add_printf(out, " prio=%d", options->prio);
	words_put_field(out, "shown", visibility_words[view.visibility].shown);
	if (cause) {
		words_put_field(out, "cause", cause);
	}
	if (view.pen.line.height != PATTERN_HEIGHT) {
		put_length(out, "line_h", view.pen.line.height, PATTERN_HEIGHT);
	}
	if (options->page[0]) {
		words_put_field(out, "page", options->page);
	}
	if (*options->row) {
		put_row(out, &view, rows);
	}
	if (options->ttl_ms) {
		evbuffer_add_printf(out, " ttl=%" PRId64 "ms",
				    MAX(widget_expiry_ms(item) - layout->now_ms, 0));
	}
	if (view.visibility == EXPIRED) {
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

/* `layouts` has that of a widget's scene. */
static void put_item(struct evbuffer *out, const struct owned *owned, const struct layout *layouts,
		     struct preview *preview)
{
	const struct item *item = owned->item;

	evbuffer_add(out, "=", 1);
	if (item->kind != ITEM_GLYPH) {
		words_put_field(out, "display", item->scene->config->name);
	}
	if (item->kind == ITEM_WIDGET) {
		put_widget(out, *owned, &layouts[item->scene->index], preview);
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
static struct owned *find_unlisted(const struct session *session, int64_t now_ms, size_t *count)
{
	const char *display = session->listing.display;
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
		    (!session->listing.own || list[i].owner == session_owner(session)) &&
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

static int arrange_scenes(const struct owned *list, size_t count, int64_t now_ms,
			  struct layout *layouts)
{
	int result = 0;

	for (size_t i = 0; i < count && result == 0; i++) {
		struct scene *scene = list[i].item->scene;

		if (list[i].item->kind == ITEM_WIDGET && !layouts[scene->index].scene) {
			result = scene_arrange(scene, now_ms, &layouts[scene->index]);
		}
	}
	return result;
}

/* A list can run to megabytes, so it is written in pieces, as fast as the client reads it. */
static enum progress list_more(struct session *session)
{
	struct error error;
	size_t count;
	size_t i = 0;
	int64_t now_ms = timer_now_ms();
	struct layout layouts[CONFIG_MAX_DISPLAYS] = { 0 };
	struct preview preview = { 0 };
	struct owned *list = find_unlisted(session, now_ms, &count);
	int result = list ? arrange_scenes(list, count, now_ms, layouts) : -ENOMEM;
	uint64_t deadline_ns = clock_monotonic_ns() + PIECE_NS;

	if (result < 0) {
		count = 0;
		result = error_no_memory(&error);
	}
	for (; i < count && !is_backlogged(session->out) && clock_monotonic_ns() < deadline_ns;
	     i++) {
		put_item(session->out, &list[i], layouts, &preview);
		session->listing.after_serial = list[i].item->serial;
	}
	for (size_t scene = 0; scene < ARRAY_SIZE(layouts); scene++) {
		layout_finish(&layouts[scene]);
	}
	preview_finish(&preview);
	free(list);
	if (i < count && !session->peer_closed) {
		return PROGRESS_WORKING;
	}
	session_reply(session, result, &error);
	return PROGRESS_READY;
}

static int start_list(struct session *session, const struct request *request, bool widgets,
		      struct error *error)
{
	if (request_flag(request, "own", &session->listing.own, error) < 0) {
		return -ERANGE;
	}
	snprintf(session->listing.display, NAME_SIZE, "%s", request_option(request, "display"));
	session->listing.widgets = widgets;
	session->listing.after_serial = 0;
	session->listing.last_serial = session->compositor->registry.serial;
	session->unfinished = list_more;
	return REPLIED;
}

int run_widgets(struct session *session, const struct request *request, struct error *error)
{
	return start_list(session, request, true, error);
}

int run_claims(struct session *session, const struct request *request, struct error *error)
{
	return start_list(session, request, false, error);
}
