/* SPDX-License-Identifier: MIT */
/* Maps the cells of one controller to ROM codes and its glyph slots. */
#pragma once

#include <stddef.h>

#include "base/frame.h"
#include "common/text/rom.h"

#define CHARMAP_MAX_CELLS 80
#define CHARMAP_MAX_SLOTS 8

/* What a controller holds. */
struct charmap {
	enum rom rom;  /* as configured */
	enum rom page; /* the table in use: never ROM_MELT */
	size_t cell_count;
	size_t slot_count;
	uint8_t codes[CHARMAP_MAX_CELLS]; /* in the frame's order; below slot_count, a slot */
	struct pattern slots[CHARMAP_MAX_SLOTS];
	unsigned loaded; /* a bit for each slot whose pattern is known */
};

/* Blank cells, and no slot loaded. */
void charmap_init(struct charmap *map, enum rom rom, size_t cell_count, size_t slot_count);

/*
 * Plans the way from `now` to showing `cells`. No cell shows a wrong glyph in passing if the
 * driver goes in this order: the codes of `between`; the page and slots of `next`; the codes of
 * `next`. When page and visible slots stay as they are, `between` has the codes of `now`.
 */
void charmap_plan(const struct charmap *now, const struct cell *cells, struct charmap *between,
		  struct charmap *next);

/* What `map` shows: CELL_TEXT with the ROM's character, or CELL_BITMAP with a slot's pattern. */
void charmap_read(const struct charmap *map, struct cell *cells);
