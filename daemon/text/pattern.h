/* SPDX-License-Identifier: MIT */
/* Compares patterns, and turns them into bitmaps. */
#pragma once

#include <string.h>

#include "base/frame.h"

#define PATTERN_DOTS (PATTERN_WIDTH * PATTERN_HEIGHT)

/* What pattern_bits() gives with every dot lit. */
#define PATTERN_FULL_BITS UINT64_C(0x1f1f1f1f1f1f1f1f)

/* All rows in one word, in no promised order. */
static inline uint64_t pattern_bits(const struct pattern *pattern)
{
	uint64_t bits;

	memcpy(&bits, pattern->rows, sizeof(bits));
	return bits;
}

static inline bool pattern_equal(const struct pattern *a, const struct pattern *b)
{
	return pattern_bits(a) == pattern_bits(b);
}

static inline int pattern_lit_dots(const struct pattern *pattern)
{
	return __builtin_popcountll(pattern_bits(pattern));
}

/* The number of dots that differ. */
static inline int pattern_distance(const struct pattern *a, const struct pattern *b)
{
	return __builtin_popcountll(pattern_bits(a) ^ pattern_bits(b));
}

/* The bitmap borrows `bytes`. */
static inline struct bitmap pattern_bitmap(const struct pattern *pattern,
					   uint8_t bytes[PATTERN_HEIGHT])
{
	for (int y = 0; y < PATTERN_HEIGHT; y++) {
		bytes[y] = (uint8_t)(pattern->rows[y] << (8 - PATTERN_WIDTH));
	}
	return (struct bitmap){ PATTERN_WIDTH, PATTERN_HEIGHT, bytes };
}
