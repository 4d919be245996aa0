/* SPDX-License-Identifier: MIT */
/*
 * Big digits for glass that has gaps between its cells. The scene's own fill their three cells, and
 * LCDproc's clients put them side by side, where they would run together.
 */
#pragma once

#include "base/frame.h"

#define DIGIT_COLS 3
#define DIGIT_MAX_ROWS 4
#define DIGIT_MAX_BYTES                                                                            \
	(DIV_ROUND_UP(DIGIT_COLS * PATTERN_WIDTH, 8) * DIGIT_MAX_ROWS * PATTERN_HEIGHT)

/* Draws a digit, or in the first cell a colon, 2 or 4 rows tall. All together need six glyphs. */
void digit_draw(struct bitmap *blank, char ch);
