/* SPDX-License-Identifier: MIT */
/* A small generator whose sequence follows from its seed, so that a simulated fault repeats. */
#pragma once

#include <stdint.h>

/* Returns a number below `bound` and advances `state`, for which any seed will do. */
static inline uint32_t random_below(uint64_t *state, uint32_t bound)
{
	/* Knuth's MMIX constants. The low bits of such a generator are weak, so use the high. */
	*state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (uint32_t)(((*state >> 32) * bound) >> 32);
}
