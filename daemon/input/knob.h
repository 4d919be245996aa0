/* SPDX-License-Identifier: MIT */
/* The levels of a rotary encoder's two lines become clicks. */
#pragma once

struct knob {
	int steps;   /* the edges to a click: 1, 2 or 4 */
	int detent;  /* a phase, of the four, in which it rests */
	int phase;   /* as last seen */
	int counted; /* steps since it left a detent; clockwise is up */
};

/* For a knob that is at rest. Bit 0 of `levels` is the first line. */
void knob_init(struct knob *knob, int steps, unsigned levels);

/* Returns 1 for a click clockwise, -1 for one anticlockwise, or 0. */
int knob_move(struct knob *knob, unsigned levels);
