/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/paint.h"
#include "server/lcdproc/server.h"

#define MAX_ARGUMENTS 8

enum argument {
	ARG_NONE,
	ARG_LEFT,
	ARG_TOP,
	ARG_RIGHT,
	ARG_BOTTOM,
	ARG_WIDTH,
	ARG_HEIGHT,
	ARG_AMOUNT,
	ARG_DIGIT,
	ARG_DIRECTION,
	ARG_SPEED,
	ARG_ICON,
	ARG_TEXT,
	ARG_END_TEXT,
};

static const struct gadget_syntax {
	const char *name;
	enum argument arguments[MAX_ARGUMENTS];
	int optional; /* of the last arguments */
	const char *directions;
} syntaxes[GADGET_TYPE_COUNT] = {
	[GADGET_STRING] = { "string", .arguments = { ARG_LEFT, ARG_TOP, ARG_TEXT } },
	[GADGET_TITLE] = { "title", .arguments = { ARG_TEXT } },
	[GADGET_HBAR] = { "hbar", .arguments = { ARG_LEFT, ARG_TOP, ARG_AMOUNT } },
	[GADGET_VBAR] = { "vbar", .arguments = { ARG_LEFT, ARG_TOP, ARG_AMOUNT } },
	[GADGET_PBAR] = { "pbar",
			  { ARG_LEFT, ARG_TOP, ARG_WIDTH, ARG_AMOUNT, ARG_TEXT, ARG_END_TEXT },
			  .optional = 2 },
	[GADGET_ICON] = { "icon", .arguments = { ARG_LEFT, ARG_TOP, ARG_ICON } },
	[GADGET_NUM] = { "num", .arguments = { ARG_LEFT, ARG_DIGIT } },
	[GADGET_SCROLLER] = { "scroller",
			      { ARG_LEFT, ARG_TOP, ARG_RIGHT, ARG_BOTTOM, ARG_DIRECTION, ARG_SPEED,
				ARG_TEXT },
			      .directions = "hvm" },
	[GADGET_FRAME] = { "frame",
			   { ARG_LEFT, ARG_TOP, ARG_RIGHT, ARG_BOTTOM, ARG_WIDTH, ARG_HEIGHT,
			     ARG_DIRECTION, ARG_SPEED },
			   .directions = "hv" },
};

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

static int read_argument(struct call *call, const struct gadget_syntax *syntax, int index,
			 struct gadget_value *value)
{
	int *const places[] = {
		[ARG_LEFT] = &value->left,   [ARG_TOP] = &value->top,
		[ARG_RIGHT] = &value->right, [ARG_BOTTOM] = &value->bottom,
		[ARG_WIDTH] = &value->width, [ARG_HEIGHT] = &value->height,
	};
	const char *word = call->args[2 + index];
	enum argument argument = syntax->arguments[index];
	bool natural = isdigit((uint8_t)*word);

	switch (argument) {
	case ARG_NONE:
		return 0;
	case ARG_TEXT:
		return read_text(call, &value->text, word);
	case ARG_END_TEXT:
		return read_text(call, &value->end_text, word);
	case ARG_ICON:
		return read_icon(call, &value->text, word);
	case ARG_DIRECTION:
		value->direction = *word;
		return *word && strchr(syntax->directions, *word)
			       ? 0
			       : call_refuse(call, "Invalid direction");
	case ARG_SPEED:
		value->speed = token_leading_number(word);
		return 0;
	case ARG_AMOUNT:
	case ARG_DIGIT:
		value->amount = token_leading_number(word);
		return natural || argument == ARG_AMOUNT ? 0 : call_refuse(call, "Invalid number");
	default:
		*places[argument] = token_leading_number(word);
		return natural ? 0 : call_refuse(call, "Invalid coordinates");
	}
}

static int read_value(struct call *call, enum gadget_type type, struct gadget_value *value)
{
	const struct gadget_syntax *syntax = &syntaxes[type];
	int count = call->count - 2;
	int most = 0;
	int result = 0;

	while (most < MAX_ARGUMENTS && syntax->arguments[most]) {
		most++;
	}
	if (count > most || count < most - syntax->optional) {
		return call_refuse(call, "Wrong number of arguments");
	}
	for (int i = 0; i < count && result == 0; i++) {
		result = read_argument(call, syntax, i, value);
	}
	return result;
}

static void swap_value(struct gadget *gadget, struct gadget_value *value)
{
	struct gadget_value before = gadget->value;

	gadget->value = *value;
	*value = before;
}

int command_widget_set(struct call *call)
{
	struct screen *screen = screen_find(call->client, call->args[0]);
	struct gadget *gadget = screen ? gadget_find(screen, call->args[1]) : NULL;
	struct gadget_value value = { .given = true };

	if (!gadget) {
		return call_refuse(call, "Unknown %s id", screen ? "widget" : "screen");
	}
	int result = read_value(call, gadget->type, &value);

	if (result == 0) {
		swap_value(gadget, &value);
		result = paint_gadget(screen, gadget, &call->error);
		if (result < 0) {
			swap_value(gadget, &value);
			paint_gadget(screen, gadget, &(struct error){ 0 });
		}
		turn_refresh(call->client->server);
	}
	gadget_value_finish(call->client, &value);
	return result;
}

static int find_frame(struct call *call, const struct screen *screen, struct gadget **frame)
{
	*frame = NULL;
	if (call->count < 4 || strcmp(token_without_dash(call->args[3]), "in") != 0) {
		return 0;
	}
	if (call->count < 5) {
		return call_refuse(call, "Specify a frame to place widget in");
	}
	*frame = gadget_find(screen, call->args[4]);
	if (!*frame || (*frame)->type != GADGET_FRAME) {
		return call_refuse(call, "Error finding frame");
	}
	return 0;
}

int command_widget_add(struct call *call)
{
	struct screen *screen = screen_find(call->client, call->args[0]);
	enum gadget_type type = 0;
	struct gadget *frame;

	if (!screen) {
		return call_refuse(call, "Invalid screen id");
	}
	while (type < GADGET_TYPE_COUNT && strcmp(syntaxes[type].name, call->args[2]) != 0) {
		type++;
	}
	if (type == GADGET_TYPE_COUNT) {
		return call_refuse(call, "Invalid widget type");
	}
	int result = find_frame(call, screen, &frame);

	/* LCDd accepts an id twice, and goes on using the first. */
	if (result < 0 || gadget_find(screen, call->args[1])) {
		return result;
	}
	const struct gadget *gadget = gadget_new(screen, call->args[1], type, frame, &call->error);

	if (!gadget) {
		return -ENOSPC;
	}
	/* Those that come after it have moved up. */
	if (TAILQ_NEXT(gadget, link)) {
		paint_screen(screen, &call->error);
	}
	return 0;
}

int command_widget_del(struct call *call)
{
	struct screen *screen = screen_find(call->client, call->args[0]);
	struct gadget *gadget = screen ? gadget_find(screen, call->args[1]) : NULL;

	if (!gadget) {
		return call_refuse(call, "Invalid %s id", screen ? "widget" : "screen");
	}
	gadget_free(screen, gadget);
	paint_screen(screen, &call->error);
	turn_refresh(call->client->server);
	return 0;
}
