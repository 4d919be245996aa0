/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/turn.h"

#include <string.h>

#include "scene/pen.h"
#include "scene/settings.h"
#include "scene/widget.h"
#include "server/lcdproc/paint.h"
#include "server/lcdproc/server.h"
#include "server/timer.h"

#define NOTICE_MS 1000

/* The light is inverted for the last `ticks` of each `period`. */
#define BLINK_PERIOD 16
#define BLINK_TICKS 2
#define FLASH_PERIOD 8
#define FLASH_TICKS 1

int64_t turn_clock_ms(const struct screen *screen)
{
	const struct turn *turn = &screen->client->server->turn;

	return screen->shown_ms + (turn->screen == screen ? timer_now_ms() - turn->since_ms : 0);
}

/* Lowers `next_tick` to when the answer changes. */
static int backlight_at(const struct screen *screen, int64_t tick, int64_t *next_tick)
{
	struct light light = screen->client->light.given ? screen->client->light : screen->light;
	int period = light.flashes ? FLASH_PERIOD : BLINK_PERIOD;
	int start = period - (light.flashes ? FLASH_TICKS : BLINK_TICKS);

	if (!light.given) {
		return UNSET;
	}
	if (light.blinks || light.flashes) {
		bool inverted = tick % period >= start;

		light.on ^= inverted;
		*next_tick = MIN(*next_tick, tick - tick % period + (inverted ? period : start));
	}
	return light.on ? BACKLIGHT_ON : BACKLIGHT_OFF;
}

/* Saying the same again would take the setting back from a native client that said it later. */
static void change_setting(const struct edit *edit, enum setting setting, int value)
{
	const struct item *old = owner_find(edit->owner, ITEM_SETTINGS, edit->scene, "");
	struct settings changes = settings_filled(SETTING_UNCHANGED);
	struct error error;

	changes.values[setting] = value;
	if (value != (old ? old->settings.values[setting] : UNSET)) {
		/* The protocol has no way to say that a module lacks a backlight. */
		settings_change(edit, changes.values, &error);
	}
}

static void place_cursor(const struct edit *edit, const struct screen *screen)
{
	const struct geometry *geometry = scene_geometry(edit->scene);
	bool shows = screen->cursor != CURSOR_OFF && screen->cursor_x <= geometry->cols &&
		     screen->cursor_y <= geometry->rows;

	change_setting(edit, SETTING_CURSOR, shows ? (int)screen->cursor : UNSET);
	change_setting(edit, SETTING_CURSOR_X, shows ? screen->cursor_x - 1 : UNSET);
	change_setting(edit, SETTING_CURSOR_Y, shows ? screen->cursor_y - 1 : UNSET);
}

/* With `wakes`, a light that comes on also restarts the backlight's time-out. */
static void refresh(struct lcdproc *server, bool wakes)
{
	struct turn *turn = &server->turn;
	const struct screen *screen = turn->screen;

	if (!screen || !server->scene) {
		evtimer_del(turn->timer);
		return;
	}
	struct edit edit = client_edit(screen->client);
	int64_t clock_ms = turn_clock_ms(screen);
	int64_t next_tick = screen->next_tick;

	edit.now_ms = wakes ? edit.now_ms : 0;
	place_cursor(&edit, screen);
	change_setting(&edit, SETTING_BACKLIGHT,
		       backlight_at(screen, clock_ms / TICK_MS, &next_tick));
	int64_t next_ms = MIN(screen->expiry_ms, next_tick == NEVER ? NEVER : next_tick * TICK_MS);

	if (next_ms == NEVER) {
		evtimer_del(turn->timer);
	} else {
		timer_start(turn->timer, next_ms - clock_ms);
	}
}

void turn_refresh(struct lcdproc *server)
{
	refresh(server, true);
}

static void on_timer(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct lcdproc *server = data;
	struct screen *screen = server->turn.screen;
	int64_t clock_ms = turn_clock_ms(screen);
	struct error error;

	if (clock_ms >= screen->expiry_ms) {
		screen_free(screen);
	} else if (clock_ms / TICK_MS >= screen->next_tick) {
		paint_screen(screen, &error);
	}
	turn_refresh(server);
	compositor_flush(server->compositor);
}

static void announce_end(struct turn *turn)
{
	if (turn->announced) {
		client_event(turn->announced->client, "ignore %s", turn->announced->id);
		turn->announced = NULL;
	}
}

static void on_announcement(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct turn *turn = data;

	if (turn->announced == turn->screen) {
		return;
	}
	announce_end(turn);
	turn->announced = turn->screen;
	if (turn->screen) {
		client_event(turn->screen->client, "listen %s", turn->screen->id);
	}
}

int turn_init(struct lcdproc *server)
{
	struct turn *turn = &server->turn;

	turn->timer = evtimer_new(server->compositor->base, on_timer, server);
	turn->announcement = evtimer_new(server->compositor->base, on_announcement, turn);
	return turn->timer && turn->announcement ? 0 : -ENOMEM;
}

void turn_finish(struct turn *turn)
{
	if (turn->timer) {
		event_free(turn->timer);
	}
	if (turn->announcement) {
		event_free(turn->announcement);
	}
}

static void pass_turn(struct lcdproc *server, struct screen *next)
{
	struct turn *turn = &server->turn;
	struct screen *last = turn->screen;
	struct error error;

	if (last) {
		last->shown_ms = turn_clock_ms(last);
		owner_remove(last->client->owner, ITEM_SETTINGS, server->scene, "");
	}
	turn->screen = next;
	turn->since_ms = timer_now_ms();
	if (last && turn->held) {
		turn->held = NULL;
		paint_screen(last, &error);
	}
	refresh(server, false);
	/* Some clients take what one read gives them for one line, so this keeps clear of replies.
	 */
	if (!evtimer_pending(turn->announcement, NULL)) {
		timer_start(turn->announcement, TICK_MS);
	}
}

static struct screen *find_showing(const struct lcdproc *server)
{
	const struct page_key *key = &server->scene->pages.showing.key;
	const struct client *client;
	struct screen *screen;

	TAILQ_FOREACH (client, &server->clients, link) {
		if (client->owner->id != key->owner_id) {
			continue;
		}
		TAILQ_FOREACH (screen, &client->screens, link) {
			if (strcmp(screen->page, key->name) == 0) {
				return screen;
			}
		}
	}
	return NULL;
}

void turn_follow_scene(struct lcdproc *server)
{
	struct screen *showing = find_showing(server);

	if (showing != server->turn.screen) {
		pass_turn(server, showing);
	}
}

void turn_forget(struct lcdproc *server, struct screen *screen)
{
	struct turn *turn = &server->turn;

	if (turn->announced == screen) {
		announce_end(turn);
	}
	if (turn->screen == screen) {
		turn->held = NULL;
		pass_turn(server, NULL);
	}
}

void turn_toggle_hold(struct lcdproc *server)
{
	struct turn *turn = &server->turn;
	const struct geometry *geometry = scene_geometry(server->scene);
	struct edit edit = client_edit(turn->screen->client);
	struct widget_value notice = { .text = turn->held ? " Rotate" : " Hold" };
	struct widget_options options = widget_defaults;
	struct error error;

	turn->held = turn->held ? NULL : turn->screen;
	paint_screen(turn->screen, &error);

	options.y.value = geometry->rows - 1;
	options.align = ALIGN_END;
	options.ttl_ms = NOTICE_MS;
	memcpy(options.font, FONT_BUILTIN, sizeof(FONT_BUILTIN));
	widget_put(&edit, "hold", &text_kind, &options, &notice, &error);
}
