/* SPDX-License-Identifier: MIT */
/*
 * A pen measures and draws shaped text: as cells, or as dots in some font and scale. It goes by
 * letters: a letter is a character with those after it that the pen puts in the same place.
 */
#pragma once

#include "scene/canvas.h"
#include "scene/owner.h"

struct span {
	const uint32_t *chars;
	int count;
};

struct pen {
	const struct geometry *geometry;
	const struct owner *owner; /* for its glyphs; may be NULL */
	struct font font;
	struct scale scale;
	struct {
		int capitals; /* where they begin, in dots from the top */
		int baseline;
		int height;
	} line;
};

void pen_init(struct pen *pen, const struct scene *scene, const struct owner *owner,
	      const struct widget_options *options);

/* Whether every letter is as wide as a cell. */
bool pen_keeps_cells(const struct pen *pen);

/* These take the first or the last letter off `text`, which must not be empty. */
struct span pen_take(const struct pen *pen, struct span *text);
struct span pen_take_last(const struct pen *pen, struct span *text);

int pen_count_letters(const struct pen *pen, struct span text);
int pen_width(const struct pen *pen, struct span text);

/* How far the dots of `letter`, without its marks, reach below the baseline. */
int pen_depth(const struct pen *pen, struct span letter);

/* Draws on ground that the caller has erased, as far as the clip. Returns the x that it reached. */
int pen_draw(const struct pen *pen, struct canvas *canvas, int x, int y, struct span text);
