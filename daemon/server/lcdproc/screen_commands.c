/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/paint.h"
#include "server/lcdproc/server.h"

/* Protocol 0.2 had numbers for priorities, with the lowest the most urgent. */
#define LAST_FOREGROUND_NUMBER 64
#define LAST_INFO_NUMBER 191

int command_screen_add(struct call *call)
{
	if (screen_find(call->client, call->args[0])) {
		return call_refuse(call, "Screen already exists");
	}
	struct screen *screen = screen_new(call->client, call->args[0], &call->error);

	if (!screen) {
		return -ENOSPC;
	}
	int result = paint_screen(screen, &call->error);

	if (result < 0) {
		screen_free(screen);
	}
	return result;
}

int command_screen_del(struct call *call)
{
	struct screen *screen = screen_find(call->client, call->args[0]);

	if (!screen) {
		return call_refuse(call, "Unknown screen id");
	}
	screen_free(screen);
	return 0;
}

/* LCDd shows the name only in its own menu of screens. */
static int set_name(struct call *call UNUSED, struct screen *screen UNUSED, const char *word UNUSED)
{
	return 0;
}

static int set_if_positive(int *field, const char *word)
{
	int number = token_leading_number(word);

	*field = number > 0 ? number : *field;
	return 0;
}

static int set_width(struct call *call UNUSED, struct screen *screen, const char *word)
{
	return set_if_positive(&screen->width, word);
}

static int set_height(struct call *call UNUSED, struct screen *screen, const char *word)
{
	return set_if_positive(&screen->height, word);
}

static int set_duration(struct call *call UNUSED, struct screen *screen, const char *word)
{
	return set_if_positive(&screen->duration, word);
}

static int set_timeout(struct call *call UNUSED, struct screen *screen, const char *word)
{
	int64_t ticks = token_leading_number(word);

	if (ticks > 0) {
		screen->expiry_ms = turn_clock_ms(screen) + ticks * TICK_MS;
	}
	return 0;
}

static int set_priority(struct call *call, struct screen *screen, const char *word)
{
	static const char *const names[] = { "hidden", "background", "info", "foreground",
					     "alert",  "input",      NULL };
	int class = token_choice(word, names);
	int number = token_leading_number(word);

	if (number > LAST_INFO_NUMBER) {
		class = CLASS_BACKGROUND;
	} else if (number > 0) {
		class = number > LAST_FOREGROUND_NUMBER ? CLASS_INFO : CLASS_FOREGROUND;
	} else if (class < 0) {
		return call_refuse(call, "invalid argument at -priority");
	}
	screen->class = class;
	return 0;
}

static int set_heartbeat(struct call *call UNUSED, struct screen *screen, const char *word)
{
	static const char *const names[] = { "off", "on", "open", NULL };
	int choice = token_choice(word, names);

	screen->heartbeat = choice < 0 ? screen->heartbeat : choice > 0;
	return 0;
}

static int set_backlight(struct call *call, struct screen *screen, const char *word)
{
	if (strcmp(word, "open") == 0) {
		screen->light = (struct light){ 0 };
	} else if (!light_change(&screen->light, word)) {
		call_answer(call, call_refuse(call, "unknown backlight mode"));
	}
	return 0;
}

static int set_cursor(struct call *call UNUSED, struct screen *screen, const char *word)
{
	static const char *const names[] = {
		[CURSOR_OFF] = "off",
		[CURSOR_LINE] = "under",
		[CURSOR_BLOCK] = "block",
		[CURSOR_BLINK] = "on",
		NULL,
	};
	int cursor = token_choice(word, names);

	if (cursor >= 0) {
		screen->cursor = cursor;
	}
	return 0;
}

static int set_place(struct call *call, int *field, const char *word, int own_size, int glass_size)
{
	int place = token_leading_number(word);

	if (place < 1 || place > (own_size ? own_size : glass_size)) {
		return call_refuse(call, "Cursor position outside screen");
	}
	*field = place;
	return 0;
}

static int set_cursor_x(struct call *call, struct screen *screen, const char *word)
{
	return set_place(call, &screen->cursor_x, word, screen->width,
			 scene_geometry(call->client->server->scene)->cols);
}

static int set_cursor_y(struct call *call, struct screen *screen, const char *word)
{
	return set_place(call, &screen->cursor_y, word, screen->height,
			 scene_geometry(call->client->server->scene)->rows);
}

static const struct screen_option {
	const char *name;
	int (*set)(struct call *call, struct screen *screen, const char *word);
	bool repaints;
} options[] = {
	{ "name", set_name, false },          { "wid", set_width, false },
	{ "hgt", set_height, true },          { "priority", set_priority, true },
	{ "duration", set_duration, true },   { "timeout", set_timeout, false },
	{ "heartbeat", set_heartbeat, true }, { "backlight", set_backlight, false },
	{ "cursor", set_cursor, false },      { "cursor_x", set_cursor_x, false },
	{ "cursor_y", set_cursor_y, false },
};

static const struct screen_option *find_option(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (strcmp(options[i].name, token_without_dash(word)) == 0) {
			return &options[i];
		}
	}
	return NULL;
}

/* A screen that comes out of hiding needs room in the scene, and stays as it was without. */
static int apply(struct call *call, struct screen *screen, const struct screen_option *option,
		 const char *word)
{
	struct screen before = *screen;
	int result = option->set(call, screen, word);

	if (result == 0 && option->repaints) {
		result = paint_screen(screen, &call->error);
		if (result < 0) {
			*screen = before;
			paint_screen(screen, &(struct error){ 0 });
		}
	}
	return result;
}

int command_screen_set(struct call *call)
{
	struct screen *screen = screen_find(call->client, call->args[0]);

	if (call->count == 1) {
		return call_refuse(call, "What do you want to set?");
	}
	if (!screen) {
		return call_refuse(call, "Unknown screen id");
	}
	for (int i = 1; i < call->count; i++) {
		const struct screen_option *option = find_option(call->args[i]);

		if (!option) {
			call_answer(call, call_refuse(call, "invalid parameter"));
		} else if (++i == call->count) {
			call_answer(call,
				    call_refuse(call, "-%s requires a parameter", option->name));
		} else {
			call_answer(call, apply(call, screen, option, call->args[i]));
		}
	}
	turn_refresh(call->client->server);
	return CALL_ANSWERED;
}
