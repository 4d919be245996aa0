/* SPDX-License-Identifier: MIT */
/*
 * A painter puts the scene's own widgets on a screen's page. It works in layers, one for each of
 * LCDproc's widgets, and painting a layer replaces all the parts that the layer had.
 */
#pragma once

#include "scene/canvas.h"
#include "scene/owner.h"
#include "server/lcdproc/encoding.h"

/* Where the cells of a screen or a frame lie on the display. */
struct viewport {
	int x, y;        /* of its first cell, which may have scrolled out of sight */
	int width;       /* of the window that it is seen through */
	struct box clip; /* in cells */
};

struct painter {
	struct edit edit;
	const struct geometry *geometry;
	const char *page;
	int64_t tick;
	int64_t *next_tick; /* lowered by whatever moves */
	struct viewport view;

	const char *keys; /* that the next parts take while they can be seen, or NULL */
	uint64_t layer;
	int depth; /* a greater one lies on top */
	int parts; /* that the layer has so far; a later one lies on top */

	int result; /* negative once a part has found no room */
	struct error *error;
};

/* Ends the layer, and removes the parts that it had beyond the new ones. */
void painter_end(struct painter *painter);

/* Whether any of these cells can be seen. Places count from 0 in the view, here and below. */
bool painter_sees(const struct painter *painter, struct box box);

/* Narrows the view to `window`, behind which `height` rows move up and jump back. */
void painter_enter(struct painter *painter, struct box window, int height, int speed);

/*
 * How many steps something has taken that takes one in `speed` ticks, or with a negative speed
 * that many in each. The screen will be painted again for the next.
 */
int64_t painter_steps(struct painter *painter, int speed);

/* Asks for the screen to be painted again that many ticks from now. */
void painter_again_in(struct painter *painter, int64_t ticks);

/* Cuts `text` into rows as wide as `box`. Cells after its end stay as they are. */
void painter_text(struct painter *painter, struct box box, struct cells text);
void painter_row(struct painter *painter, int x, int y, struct cells text);
void painter_char(struct painter *painter, int x, int y, uint32_t ch);

/* Blanks the cells of `box`, and fills them from the left or the bottom. */
void painter_bar(struct painter *painter, struct box box, enum direction direction, int dots,
		 bool border);

/* A digit three cells wide, or a colon one wide. */
void painter_big(struct painter *painter, int x, char ch);

/* A text in the bottom right corner of every page, for a moment. */
void painter_notice(const struct edit *edit, const char *text);
