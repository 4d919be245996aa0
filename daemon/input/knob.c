/* SPDX-License-Identifier: MIT */
#include "input/knob.h"

#include <stdlib.h>

#define PHASES 4

/* By the levels, which are a Gray code. The phase rises when the first line leads. */
static const int phases[PHASES] = { 0, 1, 3, 2 };

void knob_init(struct knob *knob, int steps, unsigned levels)
{
	*knob = (struct knob){ .steps = steps, .detent = phases[levels], .phase = phases[levels] };
}

int knob_move(struct knob *knob, unsigned levels)
{
	/* When both lines have changed, a step was missed, and either way may be right. */
	static const int moves[PHASES] = { 0, 1, 0, -1 };
	int counted = knob->counted + moves[(phases[levels] - knob->phase + PHASES) % PHASES];

	knob->phase = phases[levels];
	if ((knob->phase - knob->detent) % knob->steps != 0) {
		knob->counted = counted;
		return 0;
	}
	knob->counted = 0;
	/* Half of the steps tell the way, so a click outlives one that was missed. */
	if (2 * abs(counted) < knob->steps) {
		return 0;
	}
	return counted > 0 ? 1 : -1;
}
