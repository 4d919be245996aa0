/* SPDX-License-Identifier: MIT */
/*
 * A painter puts the scene's own widgets on a screen's page. It works in layers, one for each of
 * LCDproc's widgets, and painting a layer replaces all that the layer had.
 */
#pragma once

#include "scene/canvas.h"
#include "server/lcdproc/screen.h"

/* No display has more columns. */
#define MAX_COLS 40

#define LAYER_MAX_PARTS 16

/* Where a layer's cells lie on the glass. */
struct view {
	int x, y;        /* of its first cell, which may have scrolled out of sight */
	int width;       /* of the window that it is seen through */
	struct box clip; /* in cells */
};

struct painter {
	struct screen *screen;
	const struct geometry *geometry;
	struct edit edit;
	int64_t tick;
	struct view view;

	uint64_t layer;
	int depth;
	int parts;

	int result; /* of the first part that found no room */
	struct error *error;
};

void painter_init(struct painter *painter, struct screen *screen, struct error *error);

/* Starts a layer, with the whole glass in view. A greater `depth` lies on top. */
void painter_begin(struct painter *painter, uint64_t layer, int depth);
void painter_end(struct painter *painter);

/* Removes the parts of a layer, from `first_part` on. */
void painter_erase(struct client *client, uint64_t layer, int first_part);

/* Whether any of these cells can be seen. Places count from 0 in the view, here and below. */
bool painter_sees(const struct painter *painter, struct box box);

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

/* Blanks the cells of `box`, and fills them from the left or the bottom. */
void painter_bar(struct painter *painter, struct box box, enum direction direction, int dots,
		 bool border);

/* A digit three cells wide, or a colon one wide. */
void painter_big(struct painter *painter, int x, char ch);
