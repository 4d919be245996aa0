/* SPDX-License-Identifier: MIT */
#include "common/bitmap.h"

#include <string.h>

void bitmap_to_columns(const struct bitmap *bitmap, uint64_t *columns)
{
	memset(columns, 0, (size_t)bitmap->width * sizeof(*columns));
	for (int y = 0; y < bitmap->height; y++) {
		const uint8_t *row = bitmap_row(bitmap, y);

		for (int x = 0; x < bitmap->width; x += 8) {
			for (unsigned bits = row[x / 8]; bits; bits &= bits - 1) {
				columns[x + 7 - __builtin_ctz(bits)] |= UINT64_C(1) << y;
			}
		}
	}
}

void bitmap_from_columns(struct bitmap *bitmap, const uint64_t *columns)
{
	memset(bitmap->bytes, 0, bitmap_size(bitmap));
	for (int x = 0; x < bitmap->width; x++) {
		for (uint64_t bits = columns[x]; bits && __builtin_ctzll(bits) < bitmap->height;
		     bits &= bits - 1) {
			bitmap_set(bitmap, x, __builtin_ctzll(bits), true);
		}
	}
}

struct point bitmap_turn(unsigned degrees, const struct bitmap *glass, int x, int y)
{
	switch (degrees) {
	case 90:
		return (struct point){ glass->width - 1 - y, x };
	case 180:
		return (struct point){ glass->width - 1 - x, glass->height - 1 - y };
	case 270:
		return (struct point){ y, glass->height - 1 - x };
	default:
		return (struct point){ x, y };
	}
}
