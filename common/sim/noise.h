/* SPDX-License-Identifier: MIT */
/* What power-on and interference leave in a controller. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "common/random.h"

static inline bool noise_bit(uint64_t *seed)
{
	return random_below(seed, 2);
}

static inline uint8_t noise_byte(uint64_t *seed)
{
	return random_below(seed, 256);
}

static inline void noise_fill(uint8_t *bytes, size_t count, uint64_t *seed)
{
	for (size_t i = 0; i < count; i++) {
		bytes[i] = noise_byte(seed);
	}
}

/* Changes the first byte and about a quarter of the others. */
static inline void noise_garble(uint8_t *bytes, size_t count, uint64_t *seed)
{
	for (size_t i = 0; i < count; i++) {
		if (i == 0 || random_below(seed, 4) == 0) {
			bytes[i] ^= 1 + random_below(seed, 255);
		}
	}
}
