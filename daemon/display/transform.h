/* SPDX-License-Identifier: MIT */
/* Between a picture as clients know it and the dots of the glass: `rotate`, `mirror`, `drift`. */
#pragma once

#include "base/frame.h"
#include "config/module.h"

struct transform {
	unsigned degrees; /* clockwise */
	enum mirror mirror;
	unsigned drifts; /* how often the picture has moved; it goes round a square of four dots */
};

/* A picture that has drifted loses its last column or row, and gets background at the first. */
void transform_apply(struct transform transform, const struct frame *picture, struct frame *glass);

/* The way back. Dots that have drifted off the glass stay as they are in `picture`. */
void transform_undo(struct transform transform, const struct frame *glass, struct frame *picture);
