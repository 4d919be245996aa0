/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/showing.h"

#include <string.h>

#include "scene/settings.h"
#include "server/lcdproc/keys.h"
#include "server/timer.h"

/* The backlight is inverted for the last eighth of each period. */
#define BLINK_TICKS 16
#define FLASH_TICKS 8

/* Lowers `next_tick` to when that changes. */
static void add_backlight(struct settings *settings, const struct screen *screen, int64_t tick,
			  int64_t *next_tick)
{
	const struct client *client = screen->client;
	struct backlight_wish wish =
		client->backlight.serial ? client->backlight : screen->backlight;
	int period = wish.flashes ? FLASH_TICKS : BLINK_TICKS;
	int start = period - period / 8;

	if (!wish.serial ||
	    !client->server->compositor->registry.config->lcdproc.client_backlight) {
		return;
	}
	if (wish.blinks || wish.flashes) {
		bool inverted = tick % period >= start;

		wish.on ^= inverted;
		*next_tick = MIN(*next_tick, tick - tick % period + (inverted ? period : start));
	}
	settings->values[SETTING_BACKLIGHT] = wish.on ? BACKLIGHT_ON : BACKLIGHT_OFF;
	settings->serials[SETTING_BACKLIGHT] = wish.serial;
}

static void add_cursor(struct settings *settings, const struct screen *screen)
{
	const struct geometry *geometry = &screen->client->server->scene->geometry;

	if (screen->cursor != CURSOR_OFF && screen->cursor_x <= geometry->cols &&
	    screen->cursor_y <= geometry->rows) {
		settings->values[SETTING_CURSOR] = screen->cursor;
		settings->values[SETTING_CURSOR_X] = screen->cursor_x - 1;
		settings->values[SETTING_CURSOR_Y] = screen->cursor_y - 1;
		settings->serials[SETTING_CURSOR] = settings->serials[SETTING_CURSOR_X] =
			settings->serials[SETTING_CURSOR_Y] = screen->cursor_serial;
	}
}

/* With `wakes`, a backlight that comes on also restarts its time-out. */
static void refresh(struct lcdproc *server, bool wakes)
{
	const struct screen *screen = server->showing;

	evtimer_del(server->change_timer);
	if (!screen || !server->scene) {
		return;
	}
	struct edit edit = client_edit(screen->client);
	struct settings settings = settings_filled(UNSET);
	int64_t clock_ms = screen_clock_ms(screen);
	int64_t next_tick = screen->next_tick;

	edit.now_ms = wakes ? edit.now_ms : 0;
	add_cursor(&settings, screen);
	add_backlight(&settings, screen, clock_ms / TICK_MS, &next_tick);
	settings_restore(&edit, settings);
	int64_t next_ms = MIN(screen->expiry_ms, next_tick == NEVER ? NEVER : next_tick * TICK_MS);

	if (next_ms != NEVER) {
		timer_start(server->change_timer, next_ms - clock_ms);
	}
}

void showing_refresh(struct lcdproc *server)
{
	refresh(server, true);
}

static void on_change(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct lcdproc *server = data;
	struct screen *screen = server->showing;
	int64_t clock_ms = screen_clock_ms(screen);

	if (clock_ms >= screen->expiry_ms) {
		showing_remove(screen);
	} else if (clock_ms / TICK_MS >= screen->next_tick) {
		screen_repaint(screen);
	}
	showing_refresh(server);
	compositor_flush(server->compositor);
}

static void announce(struct lcdproc *server, struct screen *screen)
{
	if (server->announced && server->announced != screen) {
		client_event(server->announced->client, "ignore %s", server->announced->id);
	}
	if (screen && server->announced != screen) {
		client_event(screen->client, "listen %s", screen->id);
	}
	server->announced = screen;
}

static void on_announce(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct lcdproc *server = data;

	announce(server, server->showing);
}

int showing_init(struct lcdproc *server)
{
	server->change_timer = evtimer_new(server->compositor->base, on_change, server);
	server->announce_timer = evtimer_new(server->compositor->base, on_announce, server);
	return server->change_timer && server->announce_timer ? 0 : -ENOMEM;
}

void showing_finish(struct lcdproc *server)
{
	if (server->change_timer) {
		event_free(server->change_timer);
	}
	if (server->announce_timer) {
		event_free(server->announce_timer);
	}
}

static void switch_to(struct lcdproc *server, struct screen *next)
{
	struct screen *last = server->showing;

	if (last) {
		last->shown_ms = screen_clock_ms(last);
		owner_remove(last->client->owner, ITEM_SETTINGS, server->scene, "");
	}
	server->showing = next;
	if (next) {
		next->showing_since_ms = timer_now_ms();
	}
	if (last && last->held) {
		last->held = false;
		screen_repaint(last);
	}
	refresh(server, false);
	/* Some clients take all that one read gives for one line, so this keeps clear of replies.
	 */
	if (!evtimer_pending(server->announce_timer, NULL)) {
		timer_start(server->announce_timer, TICK_MS);
	}
}

static struct screen *find_showing(const struct lcdproc *server)
{
	const struct page_key *key = &server->scene->pages.turn.page.key;
	const struct client *client = TAILQ_FIRST(&server->clients);

	while (client && client->owner->id != key->owner_id) {
		client = TAILQ_NEXT(client, link);
	}
	struct screen *screen = client ? TAILQ_FIRST(&client->screens) : NULL;

	while (screen && strcmp(screen->page, key->name) != 0) {
		screen = TAILQ_NEXT(screen, link);
	}
	return screen;
}

void showing_follow_scene(struct lcdproc *server)
{
	struct screen *screen = find_showing(server);

	if (screen != server->showing) {
		switch_to(server, screen);
	}
}

void showing_remove(struct screen *screen)
{
	struct lcdproc *server = screen->client->server;

	if (server->announced == screen) {
		announce(server, NULL);
	}
	if (server->showing == screen) {
		screen->held = false;
		switch_to(server, NULL);
	}
	keys_release(screen->client, screen, NULL);
	screen_free(screen);
}
