/* SPDX-License-Identifier: MIT */
/* The commands for widgets. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/showing.h"

/* Clients leave two cells for a player's control. */
static const struct {
	const char *name;
	uint32_t chars[2];
} icons[] = {
	{ "BLOCK_FILLED", U"█" },
	{ "HEART_OPEN", U"♡" },
	{ "HEART_FILLED", U"♥" },
	{ "ARROW_UP", U"↑" },
	{ "ARROW_DOWN", U"↓" },
	{ "ARROW_LEFT", U"←" },
	{ "ARROW_RIGHT", U"→" },
	{ "CHECKBOX_OFF", U"□" },
	{ "CHECKBOX_ON", U"✓" },
	{ "CHECKBOX_GRAY", U"▒" },
	{ "SELECTOR_AT_LEFT", U"▶" },
	{ "SELECTOR_AT_RIGHT", U"◀" },
	{ "ELLIPSIS", U"…" },
	{ "STOP", U"■ " },
	{ "PAUSE", U"⏸ " },
	{ "PLAY", U"▶ " },
	{ "PLAYR", U"◀ " },
	{ "FF", U"⏩ " },
	{ "FR", U"⏪ " },
	{ "NEXT", U"⏭ " },
	{ "PREV", U"⏮ " },
	{ "REC", U"● " },
};

static int store_chars(struct call *call, struct cells *field, const uint32_t *chars, int count)
{
	size_t size = count * sizeof(*chars);
	uint32_t *copy = client_allocate(call->client, size, &call->error);

	if (!copy) {
		return -ENOSPC;
	}
	*field = (struct cells){ memcpy(copy, chars, size), count };
	return 0;
}

static int read_text(struct call *call, struct cells *field, const char *word)
{
	struct cells text = encoding_decode(&call->client->server->encoding, word);
	int result = text.chars ? store_chars(call, field, text.chars, text.count)
				: error_no_memory(&call->error);

	free(text.chars);
	return result;
}

static int read_icon(struct call *call, struct cells *field, const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (strcasecmp(icons[i].name, word) == 0) {
			return store_chars(call, field, icons[i].chars, icons[i].chars[1] ? 2 : 1);
		}
	}
	return call_refuse(call, "Invalid icon name");
}

static int read_arg(struct call *call, const struct screen_widget_type *type, enum widget_arg arg,
		    const char *word, struct widget_args *args)
{
	switch (arg) {
	case ARG_TEXT:
		return read_text(call, &args->text, word);
	case ARG_END_TEXT:
		return read_text(call, &args->end_text, word);
	case ARG_ICON:
		return read_icon(call, &args->text, word);
	case ARG_DIRECTION:
		args->numbers[arg] = (uint8_t)*word;
		return *word && strchr(type->directions, *word)
			       ? 0
			       : call_refuse(call, "Invalid direction");
	default:
		args->numbers[arg] = token_leading_number(word);
		if (isdigit((uint8_t)*word) || arg == ARG_AMOUNT || arg == ARG_SPEED) {
			return 0;
		}
		return call_refuse(call, "Invalid %s", arg == ARG_DIGIT ? "number" : "coordinates");
	}
}

static int read_args(struct call *call, const struct screen_widget_type *type,
		     struct widget_args *args)
{
	int count = call->count - 2;
	int most = 0;
	int result = 0;

	while (type->args[most]) {
		most++;
	}
	if (count > most || count < most - type->optional_args) {
		return call_refuse(call, "Wrong number of arguments");
	}
	for (int i = 0; i < count && result == 0; i++) {
		result = read_arg(call, type, type->args[i], call->args[2 + i], args);
	}
	return result;
}

static int swap_args(struct screen *screen, struct screen_widget *widget, struct widget_args *args,
		     struct error *error)
{
	struct widget_args before = widget->args;

	widget->args = *args;
	*args = before;
	return screen_paint(screen, widget, error);
}

static int run_widget_set(struct call *call)
{
	struct screen_widget *widget = screen_find_widget(call->screen, call->args[1]);
	struct widget_args args = { .numbers = { [ARG_LEFT] = 1, [ARG_TOP] = 1 } };

	if (!widget) {
		return call_refuse(call, "Unknown widget id");
	}
	int result = read_args(call, widget->type, &args);

	/* Without room for the new parts, the old ones come back. */
	if (result == 0 && (result = swap_args(call->screen, widget, &args, &call->error)) < 0) {
		swap_args(call->screen, widget, &args, &(struct error){ 0 });
	}
	client_release(call->client, args.text.chars);
	client_release(call->client, args.end_text.chars);
	showing_refresh(call->client->server);
	return result;
}

static int run_widget_add(struct call *call)
{
	const struct screen_widget_type *type = screen_widget_types;
	struct screen_widget *frame = NULL;

	while (type->name && strcmp(type->name, call->args[2]) != 0) {
		type++;
	}
	if (!type->name) {
		return call_refuse(call, "Invalid widget type");
	}
	if (call->count > 3 && strcmp(token_without_dash(call->args[3]), "in") == 0) {
		if (call->count == 4) {
			return call_refuse(call, "Specify a frame to place widget in");
		}
		frame = screen_find_widget(call->screen, call->args[4]);
		if (!frame || !frame->type->is_frame) {
			return call_refuse(call, "Error finding frame");
		}
	}
	/* LCDd accepts an id twice, and goes on using the first. */
	if (screen_find_widget(call->screen, call->args[1])) {
		return 0;
	}
	return screen_add_widget(call->screen, call->args[1], type, frame, &call->error);
}

static int run_widget_del(struct call *call)
{
	struct screen_widget *widget = screen_find_widget(call->screen, call->args[1]);

	if (!widget) {
		return call_refuse(call, "Invalid widget id");
	}
	screen_remove_widget(call->screen, widget);
	screen_repaint(call->screen);
	showing_refresh(call->client->server);
	return 0;
}

const struct command widget_commands[] = {
	{ "widget_set", run_widget_set, 3, ANY_COUNT, "SCREEN WIDGET ARGUMENT...",
	  .no_screen = "Unknown screen id" },
	{ "widget_add", run_widget_add, 3, 5, "SCREEN WIDGET TYPE [-in FRAME]",
	  .no_screen = "Invalid screen id" },
	{ "widget_del", run_widget_del, 2, 2, "SCREEN WIDGET", .no_screen = "Invalid screen id" },
	{ 0 },
};
