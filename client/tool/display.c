/* SPDX-License-Identifier: MIT */
#include "display.h"

#include <stdio.h>
#include <string.h>

#include "common/length.h"

bool line_has(const struct lcdmux_line *line, const char *key, const char *value)
{
	return strcmp(lcdmux_line_string(line, key, ""), value) == 0;
}

int line_bounded(const struct lcdmux_line *line, const char *key, int min, int max)
{
	int64_t value = lcdmux_line_int(line, key, min);

	return (int)CLAMP(value, min, max);
}

int line_dots(const struct lcdmux_line *line, const char *key, int cell)
{
	struct length length;

	return length_parse(lcdmux_line_string(line, key, "1"), &length) < 0
		       ? 0
		       : length_dots((struct axis){ .cell = cell }, length);
}

struct display display_parse(const struct lcdmux_line *line)
{
	struct display display = {
		.online = line_has(line, "state", "online"),
		.dots = line_has(line, "kind", "dots"),
		.colors = line_has(line, "colors", "yes"),
		.oled = line_has(line, "glass", "oled"),
		.glows = line_has(line, "glows", "yes"),
		.cols = line_bounded(line, "cols", 1, MAX_COLS),
		.rows = line_bounded(line, "rows", 1, MAX_ROWS),
		.width = line_bounded(line, "width", 1, BITMAP_MAX_SIDE),
		.height = line_bounded(line, "height", 1, BITMAP_MAX_SIDE),
		.cell_width = line_bounded(line, "cell_width", GLYPH_WIDTH, BITMAP_MAX_SIDE),
		.line_height = (int)lcdmux_line_int(line, "line_height", CELL_HEIGHT),
	};

	snprintf(display.name, NAME_SIZE, "%s", lcdmux_line_string(line, "name", ""));
	snprintf(display.model, NAME_SIZE, "%s", lcdmux_line_string(line, "model", ""));
	snprintf(display.rom, NAME_SIZE, "%s", lcdmux_line_string(line, "rom", ""));
	return display;
}

struct display *display_parse_all(const struct lcdmux_reply *reply, size_t *count)
{
	for (*count = 0; lcdmux_reply_data(reply, *count); ++*count) {
	}
	struct display *displays = tool_alloc(*count * sizeof(*displays));

	for (size_t i = 0; i < *count; i++) {
		displays[i] = display_parse(lcdmux_reply_data(reply, i));
	}
	return displays;
}

int display_picture_width(const struct display *display)
{
	bool gaps = display->cell_width == GLYPH_WIDTH;

	return gaps ? display->width - display->width % GLYPH_WIDTH : display->width;
}

static struct length read_length(const char *const *options, const char *key)
{
	struct length length;

	return length_parse(words_find(options, key, "0"), &length) == 0 ? length
									 : (struct length){ 0 };
}

struct place place_read(const struct display *display, const char *const *options)
{
	int cell = display->cell_width;
	int line = CLAMP(display->line_height, 1, BITMAP_MAX_SIDE);
	struct axis across = { display_picture_width(display), cell, display->dots ? line : cell,
			       cell == GLYPH_WIDTH };
	struct axis down = { display->height, CELL_HEIGHT, line, across.by_cells };
	struct length x = read_length(options, "x");
	struct length y = read_length(options, "y");
	struct length w = read_length(options, "w");
	struct length h = read_length(options, "h");

	length_resolve(across, &x, &w);
	length_resolve(down, &y, &h);
	return (struct place){ length_dots(across, x), length_dots(down, y), length_dots(across, w),
			       length_dots(down, h) };
}
