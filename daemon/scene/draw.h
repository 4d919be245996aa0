/* SPDX-License-Identifier: MIT */
/* Where a widget lies, and what its kind needs to draw it there. */
#pragma once

#include "scene/kind.h"
#include "scene/pen.h"

#define BLINK_MS 500

/* What a widget's row, page and neighbours have to say about it. */
struct placement {
	int top;          /* what its `y` counts from, in dots */
	int room;         /* the height from there that wrapped text may take; 0 for all */
	int64_t since_ms; /* when it came into view */
	int right;        /* where it must end, in dots; 0 for no limit */
	int bottom;
};

/* Returns when the widget will next look different. Its owner lends glyphs, and may be NULL. */
int64_t draw_widget(struct owned widget, struct placement placement, struct canvas *canvas,
		    int64_t now_ms);

/* What it covers, in dots. If that is nothing, where it lies. */
struct box draw_measure(struct owned widget, struct placement placement, int64_t now_ms);

/* A box as tall as the lines that it needs, which unlike its cover do not move with a number. */
struct box draw_extent(struct owned widget, int room, int64_t now_ms);

/* What its neighbours keep off: a text from its `x` to its end, and the whole place of the rest. */
struct box draw_outline(struct owned widget, struct placement placement, int64_t now_ms);

/* Whether something that blinks is dark now. Lowers `next_ms` to its next change. */
bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms);

/* The rest is for the kinds. */
struct drawing {
	struct canvas *canvas; /* NULL while measuring */
	const struct geometry *geometry;
	const struct widget *widget;
	const struct widget_options *options; /* `resolved` */
	struct widget_options resolved;       /* with its place from the top left corner */
	const void *content;
	size_t content_size;
	struct pen pen;
	struct box box;     /* as far as it may reach, which can be beyond the glass */
	struct box clip;    /* what of that is on the glass */
	struct box covered; /* what was erased for it */
	int64_t since_ms;
	int64_t now_ms;
	int64_t next_ms; /* lowered by whatever moves */
};

static inline bool has_caption(const struct widget_options *options)
{
	return *options->label || *options->unit || *options->value;
}

/* `drawn`, or the widget's whole width beside it if `w` was given. */
struct box drawing_widen(const struct drawing *drawing, struct box drawn);

/* Where something `size` dots long starts in `room`, rounded down to a multiple of `grid`. */
int align_offset(enum align align, int size, int room, int grid);
