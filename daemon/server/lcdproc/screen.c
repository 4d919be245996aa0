/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/screen.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "server/timer.h"

#define FRAME_MAX_NESTING 8
#define HEARTBEAT_TICKS 8

static const struct {
	int page_prio;
	bool rotates;
} priorities[] = {
	[PRIORITY_BACKGROUND] = { -100, false }, [PRIORITY_INFO] = { 0, true },
	[PRIORITY_FOREGROUND] = { 100, true },   [PRIORITY_ALERT] = { 200, false },
	[PRIORITY_INPUT] = { 300, false },       [PRIORITY_MENU] = { INT_MAX, false },
};

int64_t screen_clock_ms(const struct screen *screen)
{
	bool shows = screen->client->server->showing == screen;

	return screen->shown_ms + (shows ? timer_now_ms() - screen->showing_since_ms : 0);
}

/* Two beats, and a rest. */
static void paint_heartbeat(struct screen *screen, struct painter *painter)
{
	int step = (int)(painter->tick % HEARTBEAT_TICKS);

	if (screen->heartbeat && painter->edit.scene->registry->config->lcdproc.heartbeat) {
		painter_char(painter, painter->geometry->cols - 1, 0,
			     step == 0 || step == 2 ? U'♡' : U'♥');
		painter_again_in(painter, step <= 2 ? 1 : HEARTBEAT_TICKS - step);
	}
}

static int request_page(const struct screen *screen, const struct edit *edit, struct error *error)
{
	struct page_options options = {
		.time_ms = screen->duration ? screen->duration * TICK_MS : UNSET,
		.prio = priorities[screen->priority].page_prio,
		.private_page = true,
	};

	if (screen->priority == PRIORITY_HIDDEN) {
		owner_remove(edit->owner, ITEM_PAGE, edit->scene, screen->page);
		return 0;
	}
	if (!priorities[screen->priority].rotates || screen->held) {
		options.time_ms = INT_MAX;
	}
	return owner_request_page(edit, screen->page, &options, error);
}

static void paint_all(struct screen *screen, struct painter *painter)
{
	struct box display = { 0, 0, painter->geometry->cols, painter->geometry->rows };
	/* Any widget would keep the page of a hidden screen alive. */
	struct viewport whole = { 0, 0, display.w,
				  screen->priority == PRIORITY_HIDDEN ? (struct box){ 0 }
								      : display };
	int page_ticks = (int)(painter->edit.scene->registry->config->page_time_ms / TICK_MS);
	int height = MAX(screen->height, display.h);
	struct screen_widget *widget;
	int depth = 0;

	painter->result = request_page(screen, &painter->edit, painter->error);
	screen->next_tick = NEVER;
	painter->view = whole;
	painter_enter(painter, display, height,
		      MAX((screen->duration ? screen->duration : page_ticks) / height, 1));
	screen->view = painter->view;
	TAILQ_FOREACH (widget, &screen->widgets, link) {
		widget->depth = depth++;
		screen_widget_paint(widget, painter, screen->view);
	}
	painter->layer = screen->top_layer;
	painter->depth = OWNER_MAX_WIDGETS;
	painter->view = whole;
	screen->paint_top(screen, painter);
	painter_end(painter);
}

int screen_paint(struct screen *screen, struct screen_widget *widget, struct error *error)
{
	struct painter painter = {
		.edit = client_edit(screen->client),
		.geometry = &screen->client->server->scene->geometry,
		.page = screen->page,
		.tick = screen_clock_ms(screen) / TICK_MS,
		.next_tick = &screen->next_tick,
		.error = error,
	};

	if (widget && !widget->type->is_frame) {
		screen_widget_paint(widget, &painter, screen->view);
	} else {
		paint_all(screen, &painter);
	}
	return painter.result;
}

void screen_repaint(struct screen *screen)
{
	struct error error;

	screen_paint(screen, NULL, &error);
}

static void erase_layer(const struct client *client, uint64_t layer)
{
	painter_end(&(struct painter){ .edit = client_edit(client), .layer = layer });
}

struct screen *screen_new(struct client *client, const char *id, struct error *error)
{
	size_t id_size = strlen(id) + 1;

	if (client->screen_count >= OWNER_MAX_PAGES) {
		error_format(error, "a client may have at most %d screens", OWNER_MAX_PAGES);
		return NULL;
	}
	struct screen *screen = client_allocate(client, sizeof(*screen) + id_size, error);

	if (!screen) {
		return NULL;
	}
	*screen = (struct screen){
		.client = client,
		.top_layer = ++client->numbers_used,
		.paint_top = paint_heartbeat,
		.priority = PRIORITY_INFO,
		.heartbeat = true,
		.cursor_x = 1,
		.cursor_y = 1,
		.expiry_ms = NEVER,
		.next_tick = NEVER,
	};
	snprintf(screen->page, sizeof(screen->page), "screen%" PRIu64, screen->top_layer);
	memcpy(screen->id, id, id_size);
	TAILQ_INIT(&screen->widgets);
	TAILQ_INSERT_TAIL(&client->screens, screen, link);
	client->screen_count++;
	return screen;
}

void screen_free(struct screen *screen)
{
	struct client *client = screen->client;

	while (!TAILQ_EMPTY(&screen->widgets)) {
		screen_remove_widget(screen, TAILQ_FIRST(&screen->widgets));
	}
	erase_layer(client, screen->top_layer);
	owner_remove(client->owner, ITEM_PAGE, client->server->scene, screen->page);
	TAILQ_REMOVE(&client->screens, screen, link);
	client->screen_count--;
	client_release(client, screen);
}

struct screen *screen_find(const struct client *client, const char *id)
{
	struct screen *screen = TAILQ_FIRST(&client->screens);

	while (screen && strcmp(screen->id, id) != 0) {
		screen = TAILQ_NEXT(screen, link);
	}
	return screen;
}

/* How many frames a widget lies in; for NULL, -1. */
static int nesting(const struct screen_widget *widget)
{
	int count = -1;

	for (; widget; widget = widget->frame) {
		count++;
	}
	return count;
}

/* What follows `widget` and all that lies in it, or NULL. */
static struct screen_widget *next_outside(const struct screen_widget *widget)
{
	struct screen_widget *next = TAILQ_NEXT(widget, link);

	while (nesting(next) > nesting(widget)) {
		next = TAILQ_NEXT(next, link);
	}
	return next;
}

int screen_add_widget(struct screen *screen, const char *id, const struct screen_widget_type *type,
		      struct screen_widget *frame, struct error *error)
{
	struct client *client = screen->client;
	size_t id_size = strlen(id) + 1;

	if (client->widget_count >= OWNER_MAX_WIDGETS) {
		return error_set(error, -ENOSPC, "a client may have at most %d widgets",
				 OWNER_MAX_WIDGETS);
	}
	if (nesting(frame) >= FRAME_MAX_NESTING) {
		return error_set(error, -ENOSPC, "frames may be nested at most %d deep",
				 FRAME_MAX_NESTING);
	}
	struct screen_widget *widget = client_allocate(client, sizeof(*widget) + id_size, error);
	struct screen_widget *next = frame ? next_outside(frame) : NULL;
	const struct screen_widget *last = TAILQ_LAST(&screen->widgets, screen_widgets);

	if (!widget) {
		return -ENOSPC;
	}
	*widget = (struct screen_widget){
		.type = type,
		.frame = frame,
		.layer = ++client->numbers_used,
		.depth = last ? last->depth + 1 : 0,
	};
	memcpy(widget->id, id, id_size);
	client->widget_count++;
	if (next) {
		TAILQ_INSERT_BEFORE(next, widget, link);
		screen_repaint(screen); /* those that come after it have moved up */
	} else {
		TAILQ_INSERT_TAIL(&screen->widgets, widget, link);
	}
	return 0;
}

void screen_remove_widget(struct screen *screen, struct screen_widget *widget)
{
	struct client *client = screen->client;

	for (struct screen_widget *next, *end = next_outside(widget); widget != end;
	     widget = next) {
		next = TAILQ_NEXT(widget, link);
		erase_layer(client, widget->layer);
		TAILQ_REMOVE(&screen->widgets, widget, link);
		client_release(client, widget->args.text.chars);
		client_release(client, widget->args.end_text.chars);
		client_release(client, widget);
		client->widget_count--;
	}
}

struct screen_widget *screen_find_widget(const struct screen *screen, const char *id)
{
	struct screen_widget *widget = TAILQ_FIRST(&screen->widgets);

	while (widget && strcmp(widget->id, id) != 0) {
		widget = TAILQ_NEXT(widget, link);
	}
	return widget;
}
