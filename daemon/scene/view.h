/* SPDX-License-Identifier: MIT */
/* A view: a widget as it is laid out at one moment, and all that its kind needs to draw it. */
#pragma once

#include "scene/kind.h"
#include "scene/pen.h"

#define BLINK_MS 500

/* A box for each row of text on the glass. */
#define GROUND_MAX_BOXES 128

/* What a widget erases to draw on. The boxes do not overlap. */
struct ground {
	struct box boxes[GROUND_MAX_BOXES];
	int count;
	bool clipped; /* it has more than fits */
};

struct view {
	struct owned owned; /* its owner lends glyphs, and may be NULL */
	const struct geometry *geometry;
	const struct widget *widget;
	const struct widget_options *options;
	const void *content;
	size_t content_size;
	struct pen pen;
	struct canvas *canvas; /* while it is drawn */

	struct length x, y, w, h; /* as in `options`, but resolved */
	struct box box;   /* as far as it may reach, in dots, which can be beyond the glass */
	struct box clip;  /* what of that is on the glass */
	struct box cover; /* around its ground */
	bool transparent;
	enum visibility visibility;
	bool takes_keys; /* those that it wants, as more than half of it lies open */

	int64_t since_ms; /* when it came into view */
	int64_t now_ms;
	int64_t next_ms; /* lowered by whatever moves */
};

/* Puts a widget where its own options say, and measures it. */
void view_init(struct view *view, struct owned widget, int64_t since_ms, int64_t now_ms);

/* Measures it again, after a change to its `box`. */
void view_measure(struct view *view);

void view_ground(struct view *view, struct ground *ground);

/* For one with a `clip`. Returns when it will next look different. */
int64_t view_draw(struct view view, struct canvas canvas);

static inline bool view_shows(const struct view *view)
{
	return view->visibility < COVERED;
}

/* Whether something that blinks is dark now. Lowers `next_ms` to its next change. */
bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms);

static inline bool has_caption(const struct widget_options *options)
{
	return *options->label || *options->unit || *options->value;
}

/* Adds `drawn`, or the widget's whole width beside that if `w` was given. */
void ground_add(struct ground *ground, const struct view *view, struct box drawn);

/* Where something `size` dots long starts in `room`, rounded down to a multiple of `grid`. */
int align_offset(enum align align, int size, int room, int grid);
