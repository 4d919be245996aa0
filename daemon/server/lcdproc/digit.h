/* SPDX-License-Identifier: MIT */
/*
 * Big digits for glass that has gaps between its cells. The scene's own fill their three cells, and
 * LCDproc's clients put them side by side, where they would run together.
 */
#pragma once

#include "base/frame.h"

#define DIGIT_COLS 3
#define DIGIT_MAX_ROWS 4
#define DIGIT_ROW_BYTES 2

/* A bitmap as the scene takes it. */
struct digit {
	uint8_t bits[DIGIT_MAX_ROWS * PATTERN_HEIGHT][DIGIT_ROW_BYTES];
};

/* A digit, or in the first cell a colon, that is 2 or 4 rows tall. All together need six glyphs. */
struct digit digit_draw(char ch, int rows);
