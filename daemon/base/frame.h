/* SPDX-License-Identifier: MIT */
/*
 * A frame: all that a module shows, as a plain value. It has no pointers and no padding, so
 * frames are copied by assignment and compared with memcmp.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define PATTERN_WIDTH 5
#define PATTERN_HEIGHT 8

#define FRAME_MAX_CELLS (21 * 8)
#define FRAME_MAX_WIDTH 128
#define FRAME_MAX_HEIGHT 64

/* 5x8 dots as CGRAM holds them: the top row first, and bit 4 on the left. */
struct pattern {
	uint8_t rows[PATTERN_HEIGHT];
};

/* What put a cell there. The glyph allocator weighs this when slots run short. */
enum cell_kind {
	CELL_TEXT,  /* `ch` says it all, and `pattern` is zero */
	CELL_GLYPH, /* a client's own pattern for `ch` */
	CELL_BAR,   /* from here on `pattern` says it all, and `ch` is zero */
	CELL_BIG,
	CELL_GRAPH,
	CELL_BITMAP,
};

struct cell {
	uint32_t ch;
	uint32_t kind;
	struct pattern pattern;
};

enum backlight {
	BACKLIGHT_OFF,
	BACKLIGHT_HALF,
	BACKLIGHT_ON,
};

enum cursor {
	CURSOR_OFF,
	CURSOR_LINE,  /* an underline */
	CURSOR_BLOCK, /* a blinking block */
	CURSOR_BLINK, /* an underline, and whatever the controller can blink with it */
};

#define CONTRAST_MAX 3
#define CONTRAST_DEFAULT 1

struct frame {
	/* Dot modules: a word for each column of the glass, with the top dot in bit 0. */
	uint64_t dots[FRAME_MAX_WIDTH];
	/* Character modules: row by row, `cols` to a row. Dot drivers ignore it. */
	struct cell cells[FRAME_MAX_CELLS];
	uint8_t backlight;
	uint8_t contrast;
	uint8_t power;
	uint8_t invert; /* `dots` is inverted already, and drivers ignore this */
	uint8_t cursor; /* on a dot module it is in `dots` already */
	uint8_t cursor_x;
	uint8_t cursor_y;
	uint8_t padding;
};

struct geometry {
	bool dots; /* each dot can be set; otherwise only cells */
	int cols;
	int rows;
	int width; /* in dots */
	int height;
	int cell_width; /* dots from one cell to the next: 5 where the gap is in the glass, or 6 */
	int mark_width; /* columns at the right edge that are marks, apart from the picture */
};
