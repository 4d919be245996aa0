/* SPDX-License-Identifier: MIT */
#include "common/bitmap.h"

#include <string.h>

#include "common/util.h"

/* Mirrors a square of 8 by 8 dots in its diagonal: bit 8a + b goes to bit 8b + a. */
static uint64_t transpose(uint64_t square)
{
	static const uint64_t corners[] = { 0x00aa00aa00aa00aa, 0x0000cccc0000cccc, 0xf0f0f0f0 };

	for (int i = 0; i < 3; i++) {
		uint64_t differing = (square ^ square >> (7 << i)) & corners[i];

		square ^= differing | differing << (7 << i);
	}
	return square;
}

void bitmap_to_columns(const struct bitmap *bitmap, uint64_t *columns)
{
	memset(columns, 0, (size_t)bitmap->width * sizeof(*columns));
	for (int top = 0; top < bitmap->height; top += 8) {
		for (int left = 0; left < bitmap->width; left += 8) {
			uint64_t square = 0;

			for (int y = MIN(top + 8, bitmap->height); y-- > top;) {
				square = square << 8 | bitmap_row(bitmap, y)[left / 8];
			}
			square = transpose(square);
			for (int x = left; square && x < bitmap->width; x++, square <<= 8) {
				columns[x] |= square >> 56 << top;
			}
		}
	}
}

void bitmap_from_columns(struct bitmap *bitmap, const uint64_t *columns)
{
	for (int top = 0; top < bitmap->height; top += 8) {
		for (int left = 0; left < bitmap->width; left += 8) {
			uint64_t square = 0;

			for (int x = left; x < left + 8; x++) {
				square = square << 8 |
					 (x < bitmap->width ? (uint8_t)(columns[x] >> top) : 0);
			}
			square = transpose(square);
			for (int y = top; y < MIN(top + 8, bitmap->height); y++, square >>= 8) {
				bitmap_row(bitmap, y)[left / 8] = (uint8_t)square;
			}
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
