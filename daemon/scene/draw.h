/* SPDX-License-Identifier: MIT */
/* Where a widget lies, and what its kind needs to draw it there. */
#pragma once

#include "scene/kind.h"
#include "scene/pen.h"

#define BLINK_MS 500

/* A box for each row of text on the glass. */
#define GROUND_MAX_BOXES 128

enum visibility {
	VISIBLE,
	CLIPPED,
	PARTLY_COVERED,
	/* From here on nothing of it shows. */
	COVERED,
	OUTSIDE,
	NO_ROOM,
	WAITING, /* for the turn of its row */
	OTHER_PAGE,
	EXPIRED,
	DARK,
};

/* A widget as it is laid out. Boxes are in dots. */
struct placement {
	struct owned widget; /* its owner lends glyphs, and may be NULL */
	struct box box;      /* as far as it may reach, which can be beyond the glass */
	struct box clip;     /* what of that is on the glass */
	struct box cover;    /* around its ground */
	struct line_metrics line;
	int64_t since_ms; /* when it came into view */
	int64_t until_ms; /* when it will have another ground */
	bool transparent;
	enum visibility visibility;
	bool takes_keys; /* those that it wants, as enough of it is to be seen */
};

/* What a widget erases to draw on. The boxes do not overlap. */
struct ground {
	struct box boxes[GROUND_MAX_BOXES];
	int count;
};

/* The rest of this structure is for the kinds. */
struct drawing {
	struct canvas *canvas; /* NULL while measuring */
	const struct geometry *geometry;
	const struct widget *widget;
	const struct widget_options *options; /* `resolved` */
	struct widget_options resolved;       /* with its place from the top left corner */
	const void *content;
	size_t content_size;
	struct pen pen;
	struct box box;
	struct box clip;
	struct ground *ground;
	bool clipped; /* measuring has found more than fits */
	int64_t since_ms;
	int64_t now_ms;
	int64_t next_ms; /* lowered by whatever moves */
};

/* Puts a widget where its own options say, and measures it. */
void placement_init(struct placement *placement, struct owned widget, int64_t since_ms,
		    int64_t now_ms);

/* Measures it again, after a change to its `box`. */
void placement_measure(struct placement *placement, int64_t now_ms);

void placement_ground(const struct placement *placement, int64_t now_ms, struct ground *ground);

/* Returns when the widget will next look different. */
int64_t placement_draw(const struct placement *placement, struct canvas *canvas, int64_t now_ms);

/* For a kind that has a focus. */
struct box placement_focus(const struct placement *placement, int64_t now_ms);

static inline bool placement_shows(const struct placement *placement)
{
	return placement->visibility < COVERED;
}

static inline const struct widget_options *placement_options(const struct placement *placement)
{
	return &placement->widget.item->widget.options;
}

/* Whether something that blinks is dark now. Lowers `next_ms` to its next change. */
bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms);

static inline bool has_caption(const struct widget_options *options)
{
	return *options->label || *options->unit || *options->value;
}

/* Adds to its ground `drawn`, or the widget's whole width beside that if `w` was given. */
void drawing_cover(struct drawing *drawing, struct box drawn);

/* Where something `size` dots long starts in `room`, rounded down to a multiple of `grid`. */
int align_offset(enum align align, int size, int room, int grid);
