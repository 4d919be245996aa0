/* SPDX-License-Identifier: MIT */
/* Paints a module as it looks on the desk: board, bezel, lit glass and dots. */
#pragma once

#include "snapshot.h"

struct rendering {
	int width;
	int height;
	uint8_t *pixels; /* red, green, blue and alpha, row by row from the top */
};

/* The kinds of glass, NULL-terminated. */
extern const char *const render_glasses[];

/* `glass` is one of those, or -1 for the usual one. `pitch` is the pixels from one dot to the next.
 * The caller frees the pixels. */
struct rendering render_module(const struct snapshot *snapshot, int glass, int pitch);
