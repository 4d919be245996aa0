/* SPDX-License-Identifier: MIT */
/* The tall forms of digits and of the signs that go with them, at any height. */
#pragma once

#include "scene/canvas.h"

/* The proportions of a digit, in dots. */
struct figure {
	int width;
	int height;
	int stem;   /* the width of an upright */
	int rung;   /* the height of a level stroke */
	int middle; /* where the middle rung starts */
	int gap;    /* between two digits */
	int point;  /* the width of a colon or a full stop, with the room beside it */
	int corner; /* what is cut off each outer corner */
	int ring;   /* the size of a degree sign */
	int slash;  /* the width of a slash or a percent sign */
};

/* For `room` dots of height. With `spare_row` a dot module leaves the last blank, as text does. */
struct figure figure_for(const struct geometry *geometry, int room, bool spare_row);

/* In these `ch` is a digit, a blank or one of :.,-+/%°CF. */
int figure_width(const struct figure *figure, uint32_t ch);
void figure_draw(struct canvas *canvas, const struct figure *figure, int x, int y, uint32_t ch);
