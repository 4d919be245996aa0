/* SPDX-License-Identifier: MIT */
/* A picture of one bit a dot, laid out as in the protocol. It borrows its bytes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BITMAP_MAX_SIDE 256
#define BITMAP_MAX_BYTES (BITMAP_MAX_SIDE / 8 * BITMAP_MAX_SIDE)

struct bitmap {
	int width;
	int height;
	uint8_t *bytes; /* row by row from the top, high bit left, rows padded to bytes */
};

static inline size_t bitmap_stride(const struct bitmap *bitmap)
{
	return ((size_t)bitmap->width + 7) / 8;
}

static inline size_t bitmap_size(const struct bitmap *bitmap)
{
	return bitmap_stride(bitmap) * (size_t)bitmap->height;
}

static inline uint8_t *bitmap_row(const struct bitmap *bitmap, int y)
{
	return bitmap->bytes + bitmap_stride(bitmap) * (size_t)y;
}

static inline bool bitmap_get(const struct bitmap *bitmap, int x, int y)
{
	return bitmap_row(bitmap, y)[x / 8] & 0x80 >> x % 8;
}

static inline void bitmap_set(struct bitmap *bitmap, int x, int y, bool lit)
{
	uint8_t *byte = &bitmap_row(bitmap, y)[x / 8];

	*byte = (uint8_t)(lit ? *byte | 0x80 >> x % 8 : *byte & ~(0x80 >> x % 8));
}

/*
 * To and from a word for each column, with the top dot in bit 0, which is how a controller of up
 * to 64 lines holds a picture.
 */
void bitmap_to_columns(const struct bitmap *bitmap, uint64_t *columns);
void bitmap_from_columns(struct bitmap *bitmap, const uint64_t *columns);

struct point {
	int x;
	int y;
};

/* Where a dot of a picture lies on `glass`, when that shows it turned clockwise. */
struct point bitmap_turn(unsigned degrees, const struct bitmap *glass, int x, int y);
