/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/digit.h"

#include "scene/canvas.h"

#define STROKE 3

/* Clockwise from the top, and last the middle, as on any seven-segment display. */
static const char *const lit_segments[] = { "abcdef", "bc",     "abdeg", "abcdg",   "bcfg",
					    "acdfg",  "acdefg", "abc",   "abcdefg", "abcdfg" };

static void fill(struct bitmap *digit, struct box box)
{
	for (int y = box.y; y < box.y + box.h; y++) {
		for (int x = box.x; x < box.x + box.w; x++) {
			bitmap_set(digit, x, y, true);
		}
	}
}

/* Rungs keep to the middle cells and uprights to the outer ones, so that few patterns arise. */
void digit_draw(struct bitmap *blank, char ch)
{
	int half = blank->height / 2;
	int rung = half > PATTERN_HEIGHT ? STROKE : STROKE - 1;
	int left = PATTERN_WIDTH - STROKE;
	int right = 2 * PATTERN_WIDTH;
	const struct box segments[] = {
		{ PATTERN_WIDTH, 0, PATTERN_WIDTH, rung },
		{ right, 0, STROKE, half },
		{ right, half, STROKE, half },
		{ PATTERN_WIDTH, 2 * half - rung, PATTERN_WIDTH, rung },
		{ left, half, STROKE, half },
		{ left, 0, STROKE, half },
		{ PATTERN_WIDTH, half - rung, PATTERN_WIDTH, rung },
	};

	if (ch == ':') {
		fill(blank, (struct box){ 1, half - PATTERN_HEIGHT + STROKE, STROKE, rung });
		fill(blank, (struct box){ 1, half + STROKE, STROKE, rung });
		return;
	}
	for (const char *segment = lit_segments[ch - '0']; *segment; segment++) {
		fill(blank, segments[*segment - 'a']);
	}
}
