/* SPDX-License-Identifier: MIT */
/* The arrays that generate.py makes from data/. They hold no pointers, so no page is copied. */
#pragma once

#include <stddef.h>

#include "common/cell.h"
#include "common/text/rom.h"

#define ROM_MAX_CHARS 384

struct rom_table {
	uint32_t decoded[256];
	uint32_t chars[ROM_MAX_CHARS]; /* ascending: all that the ROM shows, look-alikes included */
	uint8_t codes[ROM_MAX_CHARS];  /* the code of each */
	size_t count;
};

extern const struct rom_table rom_tables[];

/* Ascending, and printable ASCII comes first. */
extern const uint32_t font_chars[];
extern const struct pattern font_patterns[];
extern const size_t font_char_count;

/* For each distinct pattern, in memcmp's order, the index of its lowest character. */
extern const uint16_t font_by_pattern[];
extern const size_t font_pattern_count;

extern const uint32_t stand_in_from[]; /* ascending */
extern const uint32_t stand_in_to[];
extern const size_t stand_in_count;

/* The index of `ch` among ascending `chars`, of which there is at least one; or -1. */
static inline int table_find(const uint32_t *chars, size_t count, uint32_t ch)
{
	size_t low = 0;

	for (; count > 1; count -= count / 2) {
		low += chars[low + count / 2] <= ch ? count / 2 : 0;
	}
	return chars[low] == ch ? (int)low : -1;
}
