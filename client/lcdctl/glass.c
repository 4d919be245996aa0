/* SPDX-License-Identifier: MIT */
#include "glass.h"

#include <stdlib.h>
#include <string.h>

#include "encoding.h"

static bool has(const struct lcdmux_line *line, const char *key, const char *value)
{
	return strcmp(lcdmux_line_string(line, key, ""), value) == 0;
}

static int bounded(const struct lcdmux_line *line, const char *key, int min, int max)
{
	int64_t value = lcdmux_line_int(line, key, min);

	return (int)MAX(min, MIN(value, max));
}

static void parse_display(const struct lcdmux_line *line, struct display *display)
{
	*display = (struct display){
		.online = has(line, "state", "online"),
		.dots = has(line, "kind", "dots"),
		.cols = bounded(line, "cols", 1, GLASS_MAX_COLS),
		.rows = bounded(line, "rows", 1, GLASS_MAX_ROWS),
		.width = bounded(line, "width", GLYPH_WIDTH, GLASS_MAX_WIDTH),
		.height = bounded(line, "height", CELL_HEIGHT, GLASS_MAX_HEIGHT),
		.cell_width = bounded(line, "cell_width", GLYPH_WIDTH, GLASS_MAX_WIDTH),
	};
	snprintf(display->name, NAME_SIZE, "%s", lcdmux_line_string(line, "name", ""));
	snprintf(display->model, NAME_SIZE, "%s", lcdmux_line_string(line, "model", ""));
	snprintf(display->rom, NAME_SIZE, "%s", lcdmux_line_string(line, "rom", ""));
}

int displays_read(struct lcdmux *lcd, const char *name, struct display **displays, size_t *count)
{
	int result = lcdmux_request(lcd, "displays");
	const struct lcdmux_reply *reply = lcdmux_last_reply(lcd);
	size_t lines = 0;

	while (lcdmux_reply_data(reply, lines)) {
		lines++;
	}
	*displays = tool_alloc(lines * sizeof(**displays));
	*count = 0;
	for (size_t i = 0; i < lines; i++) {
		if (!name || has(lcdmux_reply_data(reply, i), "name", name)) {
			parse_display(lcdmux_reply_data(reply, i), &(*displays)[(*count)++]);
		}
	}
	return result;
}

int display_read(struct lcdmux *lcd, const char *name, struct display *display)
{
	struct display *displays;
	size_t count;
	int result = displays_read(lcd, name, &displays, &count);

	if (count > 0) {
		*display = displays[0];
	} else {
		/* The daemon has the better words for a display that it lacks. */
		parse_display(NULL, display);
		result = result < 0 ? result : lcdmux_request(lcd, "dump");
	}
	free(displays);
	return result;
}

int display_picture_width(const struct display *display)
{
	bool gaps = display->cell_width == GLYPH_WIDTH;

	return gaps ? display->width - display->width % GLYPH_WIDTH : display->width;
}

static void parse_cells(const char *row, uint32_t *cells)
{
	for (int x = 0; x < GLASS_MAX_COLS; x++) {
		cells[x] = *row ? utf8_next(&row) : ' ';
	}
}

static void parse_dots(const char *row, bool *dots)
{
	for (int x = 0; x < GLASS_MAX_WIDTH; x += 4) {
		char digit[2] = { *row };
		long bits = strtol(digit, NULL, 16);

		for (int bit = 0; bit < 4; bit++) {
			dots[x + bit] = bits & (8 >> bit);
		}
		row += *row != '\0';
	}
}

static void parse_settings(const struct lcdmux_line *ok, struct glass *glass)
{
	bool powered = !has(ok, "power", "off");

	glass->light = LIGHT_OFF;
	if (powered && !has(ok, "backlight", "off")) {
		glass->light = has(ok, "backlight", "half") ? LIGHT_HALF : LIGHT_ON;
	}
	glass->cursor = CURSOR_OFF;
	if (powered && !glass->display.dots && !has(ok, "cursor", "off")) {
		glass->cursor = has(ok, "cursor", "block") ? CURSOR_BLOCK : CURSOR_LINE;
	}
	glass->cursor_x = bounded(ok, "cursor_x", 0, GLASS_MAX_COLS - 1);
	glass->cursor_y = bounded(ok, "cursor_y", 0, GLASS_MAX_ROWS - 1);
}

int glass_read(struct lcdmux *lcd, struct glass *glass, bool dots)
{
	int result = dots ? lcdmux_request(lcd, "dump dots display=%s", glass->display.name)
			  : lcdmux_request(lcd, "dump display=%s", glass->display.name);
	const struct lcdmux_reply *reply = lcdmux_last_reply(lcd);
	bool powered = !has(lcdmux_reply_ok(reply), "power", "off");

	for (int y = 0; y < (dots ? GLASS_MAX_HEIGHT : GLASS_MAX_ROWS); y++) {
		const char *row = powered ? lcdmux_line_word(lcdmux_reply_data(reply, y)) : "";

		if (dots) {
			parse_dots(row, glass->dots[y]);
		} else {
			parse_cells(row, glass->cells[y]);
		}
	}
	parse_settings(lcdmux_reply_ok(reply), glass);
	return result;
}
