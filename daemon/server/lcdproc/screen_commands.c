/* SPDX-License-Identifier: MIT */
/* The commands for screens, and for the backlight that goes with them. */
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/showing.h"

/* Protocol 0.2 had numbers for priorities, with the lowest the most urgent. */
#define LAST_FOREGROUND_NUMBER 64
#define LAST_INFO_NUMBER 191

enum screen_option {
	OPTION_HEIGHT,
	OPTION_PRIORITY,
	OPTION_DURATION,
	OPTION_HEARTBEAT,
	OPTION_NAME, /* from here on they leave the picture as it is */
	OPTION_WIDTH,
	OPTION_TIMEOUT,
	OPTION_BACKLIGHT,
	OPTION_CURSOR, /* and from here on they are a wish for the cursor */
	OPTION_CURSOR_X,
	OPTION_CURSOR_Y,
};

/* Each is indexed by its enumeration. */
static const char *const option_names[] = { "hgt",    "priority", "duration", "heartbeat",
					    "name",   "wid",      "timeout",  "backlight",
					    "cursor", "cursor_x", "cursor_y", NULL };
static const char *const priority_names[] = { "hidden", "background", "info", "foreground",
					      "alert",  "input",      NULL };
static const char *const cursor_names[] = { "off", "under", "block", "on", NULL };
static const char *const heartbeat_names[] = { "off", "on", "open", NULL };

static int run_screen_add(struct call *call)
{
	if (screen_find(call->client, call->args[0])) {
		return call_refuse(call, "Screen already exists");
	}
	struct screen *screen = screen_new(call->client, call->args[0], &call->error);
	int result = screen ? screen_paint(screen, NULL, &call->error) : -ENOSPC;

	if (screen && result < 0) {
		screen_free(screen);
	}
	return result;
}

static int run_screen_del(struct call *call)
{
	showing_remove(call->screen);
	return 0;
}

/* Takes on, off, toggle, blink or flash, and returns false for any other word. */
static bool change_backlight(const struct client *client, struct backlight_wish *wish,
			     const char *word)
{
	bool on = strcmp(word, "on") == 0;

	if (on || strcmp(word, "off") == 0) {
		*wish = (struct backlight_wish){ .on = on };
	} else if (strcmp(word, "toggle") == 0) {
		if (!wish->serial || wish->blinks || wish->flashes) {
			return true;
		}
		wish->on = !wish->on;
	} else if (strcmp(word, "blink") == 0) {
		wish->blinks = true;
	} else if (strcmp(word, "flash") == 0) {
		wish->flashes = true;
	} else {
		return false;
	}
	wish->serial = client_next_serial(client);
	return true;
}

static int run_backlight(struct call *call)
{
	change_backlight(call->client, &call->client->backlight, call->args[0]);
	showing_refresh(call->client->server);
	return 0;
}

static int set_priority(struct call *call, struct screen *screen, const char *word, int number)
{
	int priority = token_choice(word, priority_names);

	if (number > LAST_INFO_NUMBER) {
		priority = PRIORITY_BACKGROUND;
	} else if (number > 0) {
		priority = number > LAST_FOREGROUND_NUMBER ? PRIORITY_INFO : PRIORITY_FOREGROUND;
	} else if (priority < 0) {
		return call_refuse(call, "invalid argument at -priority");
	}
	screen->priority = priority;
	return 0;
}

static int set_cursor_place(struct call *call, int *place, int number, int size)
{
	if (number < 1 || number > size) {
		return call_refuse(call, "Cursor position outside screen");
	}
	*place = number;
	return 0;
}

static int choice_or(const char *word, const char *const *names, int otherwise)
{
	int choice = token_choice(word, names);

	return choice < 0 ? otherwise : choice;
}

/* Like LCDd, this ignores most values that make no sense. */
static int set_option(struct call *call, struct screen *screen, enum screen_option option,
		      const char *word)
{
	const struct geometry *geometry = &call->client->server->scene->geometry;
	int number = token_leading_number(word);

	switch (option) {
	case OPTION_NAME: /* LCDd shows it only in its own menu of screens */
		break;
	case OPTION_WIDTH:
		screen->width = number > 0 ? number : screen->width;
		break;
	case OPTION_HEIGHT:
		screen->height = number > 0 ? number : screen->height;
		break;
	case OPTION_DURATION:
		screen->duration = number > 0 ? number : screen->duration;
		break;
	case OPTION_TIMEOUT:
		if (number > 0) {
			screen->expiry_ms = screen_clock_ms(screen) + (int64_t)number * TICK_MS;
		}
		break;
	case OPTION_PRIORITY:
		return set_priority(call, screen, word, number);
	case OPTION_HEARTBEAT:
		screen->heartbeat = choice_or(word, heartbeat_names, screen->heartbeat);
		break;
	case OPTION_BACKLIGHT:
		if (strcmp(word, "open") == 0) {
			screen->backlight = (struct backlight_wish){ 0 };
		} else if (!change_backlight(call->client, &screen->backlight, word)) {
			client_reply(call->client, "huh? unknown backlight mode");
		}
		break;
	case OPTION_CURSOR:
		screen->cursor = choice_or(word, cursor_names, screen->cursor);
		break;
	case OPTION_CURSOR_X:
		return set_cursor_place(call, &screen->cursor_x, number,
					screen->width ? screen->width : geometry->cols);
	case OPTION_CURSOR_Y:
		return set_cursor_place(call, &screen->cursor_y, number,
					screen->height ? screen->height : geometry->rows);
	}
	return 0;
}

/* A screen that comes out of hiding needs room in the scene, and stays as it was without. */
static int apply_option(struct call *call, struct screen *screen, enum screen_option option,
			const char *word)
{
	struct screen before = *screen;
	int result = set_option(call, screen, option, word);

	if (result == 0 && option >= OPTION_CURSOR) {
		screen->cursor_serial = client_next_serial(call->client);
	}
	if (result == 0 && option < OPTION_NAME &&
	    (result = screen_paint(screen, NULL, &call->error)) < 0) {
		*screen = before;
		screen_repaint(screen);
	}
	return result;
}

static int run_screen_set(struct call *call)
{
	struct screen *screen = screen_find(call->client, call->args[0]);

	if (call->count == 1) {
		return call_refuse(call, "What do you want to set?");
	}
	if (!screen) {
		return call_refuse(call, "Unknown screen id");
	}
	for (int i = 1; i < call->count; i++) {
		int option = token_choice(token_without_dash(call->args[i]), option_names);

		if (option < 0) {
			client_reply(call->client, "huh? invalid parameter");
		} else if (++i == call->count) {
			client_reply(call->client, "huh? -%s requires a parameter",
				     option_names[option]);
		} else {
			call_answer(call, apply_option(call, screen, option, call->args[i]));
		}
	}
	showing_refresh(call->client->server);
	return CALL_ANSWERED;
}

const struct command screen_commands[] = {
	{ "screen_set", run_screen_set, 1, ANY_COUNT, .usage = "SCREEN -OPTION VALUE..." },
	{ "screen_add", run_screen_add, 1, 1, .usage = "SCREEN" },
	{ "screen_del", run_screen_del, 1, 1, "SCREEN", .no_screen = "Unknown screen id" },
	{ "backlight", run_backlight, 1, 1, .usage = "on|off|toggle|blink|flash" },
	{ 0 },
};
