/* SPDX-License-Identifier: MIT */
/* A frame: all that a module shows. And what the scene may know of a module. */
#pragma once

#include "base/color.h"
#include "common/bitmap.h"
#include "common/cell.h"
#include "common/level.h"

/* What the largest glass could hold. Frames themselves are only as large as their own. */
#define FRAME_MAX_COLS (BITMAP_MAX_SIDE / PATTERN_WIDTH)
#define FRAME_MAX_ROWS (BITMAP_MAX_SIDE / PATTERN_HEIGHT)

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

struct geometry {
	bool dots;   /* each dot can be set; otherwise only cells */
	bool colors; /* and each can have a colour of its own */
	int cols;
	int rows;
	int width; /* in dots */
	int height;
	int cell_width; /* dots from one cell to the next: 5 where the gap is in the glass, or 6 */
	int mark_width; /* columns at the right edge that are marks, apart from the picture */
};

/* Makes it that of an unbroken glass of dots. */
void geometry_set_dots(struct geometry *geometry, int width, int height);

/* As it is seen when the picture is turned by a multiple of 90 degrees. */
struct geometry geometry_rotated(const struct geometry *geometry, unsigned degrees);

/* What else a module can do, as it is wired. */
struct capabilities {
	int backlight_levels; /* off included; 0 if it cannot be switched */
	int contrast_levels;  /* 0 if it cannot be set */
	bool glows; /* the dots give the light, so with the backlight off the glass is black */
	bool oled;  /* `backlight` is the current through the dots, and off is sleep */
};

#define FRAME_MAX_PAIRS 256

/* Each dot has a pair of colours, and `dots` says which of the two it shows. */
struct frame_colors {
	uint32_t pair_count;
	struct color_pair pairs[FRAME_MAX_PAIRS]; /* the first is COLOR_DEFAULT twice */
	uint8_t indices[];                        /* into `pairs`, a dot each, row by row */
};

struct frame {
	uint8_t backlight; /* like `contrast`, on one of the module's levels */
	uint8_t contrast;
	uint8_t power;
	uint8_t invert; /* `dots` is inverted already, and drivers ignore this */
	uint8_t cursor; /* on a dot module it is in `dots` already */
	uint8_t cursor_x;
	uint8_t cursor_y;
	/* Those were the settings, and this is the picture. */
	struct bitmap dots; /* 0x0 on a character module */
	struct cell *cells; /* row by row; on a dot module only a note of what the dots spell */
	size_t cell_count;
	struct frame_colors *colors; /* NULL unless the geometry has colours */
};

/* Makes a cleared frame, or returns -ENOMEM. Either way, and when zeroed, it may be finished. */
int frame_init(struct frame *frame, const struct geometry *geometry);
void frame_finish(struct frame *frame);

/* Zeroes the settings and the picture, and leaves only the first pair of colours. */
void frame_clear(struct frame *frame);

void frame_copy_settings(struct frame *to, const struct frame *from);

/* Both frames must be of one geometry, except that `from` may have no cells. */
void frame_copy(struct frame *to, const struct frame *from);
void frame_copy_dots(struct frame *to, const struct frame *from); /* with their colours */
bool frame_equal(const struct frame *a, const struct frame *b);

/* The rest is only for a frame with `colors`. */

/* Returns the index of `pair`, which it adds if need be; or of the nearest, if there is no room. */
uint8_t frame_add_pair(struct frame *frame, struct color_pair pair);

/* The indices of the dots in row `y`. */
static inline uint8_t *frame_color_row(const struct frame *frame, int y)
{
	return frame->colors->indices + (size_t)frame->dots.width * (size_t)y;
}

static inline struct color_pair frame_pair_at(const struct frame *frame, int x, int y)
{
	return frame->colors->pairs[frame_color_row(frame, y)[x]];
}
