/* SPDX-License-Identifier: MIT */
/* A display as the daemon reports it, and where options put a widget on it. */
#pragma once

#include "common/bitmap.h"
#include "tool.h"

#define NAME_SIZE 65
#define CELL_HEIGHT 8
#define GLYPH_WIDTH 5

#define MAX_COLS (BITMAP_MAX_SIDE / GLYPH_WIDTH)
#define MAX_ROWS (BITMAP_MAX_SIDE / CELL_HEIGHT)

struct display {
	char name[NAME_SIZE];
	char model[NAME_SIZE];
	char rom[NAME_SIZE];
	bool online;
	bool dots;
	bool colors;
	bool oled;
	bool glows; /* its dots are light on black */
	int cols;
	int rows;
	int width;
	int height;
	int cell_width;
	int line_height; /* of its font */
};

/* A field of any reply: whether it has this value; and as a number from `min` to `max`. */
bool line_has(const struct lcdmux_line *line, const char *key, const char *value);
int line_bounded(const struct lcdmux_line *line, const char *key, int min, int max);

/* A length in the reply to `widgets`, along a side whose cells have that many dots. */
int line_dots(const struct lcdmux_line *line, const char *key, int cell);

/* From a line of the reply to `displays`. */
struct display display_parse(const struct lcdmux_line *line);

/* From all of that reply, for free(). */
struct display *display_parse_all(const struct lcdmux_reply *reply, size_t *count);

/* The columns of dots that make the picture; MT-12S2 has its marks to the right of them. */
int display_picture_width(const struct display *display);

/* In dots from the top left, or from that of its row. A size that is not given, like any value that
 * the daemon will refuse, is 0. */
struct place {
	int x;
	int y;
	int w;
	int h;
};

struct place place_read(const struct display *display, const char *const *options);
