/* SPDX-License-Identifier: MIT */
/* Where a widget lies, and what its kind needs to draw it there. */
#pragma once

#include "scene/kind.h"
#include "scene/pen.h"

#define BLINK_MS 500

/* Returns when the widget will next look different. Its owner lends glyphs, and may be NULL. */
int64_t draw_widget(struct owned widget, struct canvas *canvas, int64_t now_ms);

/* What it covers, in dots. If that is nothing, where it lies. */
struct box draw_measure(struct owned widget, int64_t now_ms);

/* Whether something that blinks is dark now. Lowers `next_ms` to its next change. */
bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms);

/* The rest is for the kinds. */
struct drawing {
	struct canvas *canvas; /* NULL while measuring */
	const struct geometry *geometry;
	const struct widget *widget;
	const struct widget_options *options;
	const void *content;
	size_t content_size;
	struct pen pen;
	struct box box;     /* as far as it may reach, which can be beyond the glass */
	struct box clip;    /* what of that is on the glass */
	struct box covered; /* what was erased for it */
	int64_t now_ms;
	int64_t next_ms; /* lowered by whatever moves */
};

/* `drawn`, or the widget's whole width beside it if `w` was given. */
struct box drawing_widen(const struct drawing *drawing, struct box drawn);

/* Where something `size` dots long starts in `room`, rounded down to a multiple of `grid`. */
int align_offset(enum align align, int size, int room, int grid);
