/* SPDX-License-Identifier: MIT */
/*
 * What widgets draw on. Everything is measured in dots, on either kind of module: on a character
 * module the dots go into the patterns of its cells, and erasing takes whole cells.
 */
#pragma once

#include "base/frame.h"

struct box {
	int x, y, w, h;
};

struct scale {
	int across;
	int down;
};

struct canvas {
	const struct geometry *geometry;
	struct frame *frame;
	struct box clip;
	enum cell_kind kind; /* of the cells that are inked */
	uint8_t pair;        /* the colours of what is inked or erased, in the frame */
	bool dry;            /* erases, but leaves no ink: the dark half of a blink */
};

#define glass_box(geometry) ((struct box){ 0, 0, (geometry)->width, (geometry)->height })

struct box box_intersect(struct box a, struct box b);
struct box box_around(struct box a, struct box b);

/* Grows a box on a character module to whole cells. */
struct box box_to_cells(struct box box);

/* In a box within `dots`, clears them if `clear`, and then flips them if `flip`. */
void dots_change(struct bitmap dots, struct box box, bool clear, bool flip);

/* `frame` must have been cleared. */
struct canvas canvas_on(const struct geometry *geometry, struct frame *frame);

/* For what follows. A frame of one colour ignores it. */
void canvas_color(struct canvas *canvas, struct color_pair pair);

void canvas_erase(struct canvas *canvas, struct box box);
void canvas_fill(struct canvas *canvas, struct box box);

/* Inks the lit dots of `bitmap`, whose corner lies at x, y. */
void canvas_bitmap(struct canvas *canvas, int x, int y, const struct bitmap *bitmap,
		   struct scale scale);

/* Dot modules only. */
void canvas_invert(struct canvas *canvas, struct box box);

/*
 * Puts a character into the cell whose corner is at x, y, if there is one. On a dot module that
 * only records what the dots there spell.
 */
void canvas_put_cell(struct canvas *canvas, int x, int y, const struct cell *cell);
