/* SPDX-License-Identifier: MIT */
/* A frame as the pixels of a TFT or a frame buffer. Each dot is a square of them. */
#pragma once

#include "base/raster.h"

struct pixel_field {
	unsigned offset;
	unsigned length;
};

struct pixel_format {
	unsigned depth;       /* 1, 16 or 32. With one bit the leftmost pixel is bit 0. */
	bool one_is_black;    /* with one bit */
	bool high_byte_first; /* with 16; otherwise bytes are in the processor's order */
	struct pixel_field red, green, blue, alpha;
};

struct pixels {
	const struct raster *raster;
	struct pixel_format format;
	struct frame frame;                   /* the one last taken, without its cells */
	bool lit;                             /* otherwise all is black */
	uint32_t values[2 * FRAME_MAX_PAIRS]; /* for each pair, of a dark dot and a lit one */
	struct bitmap changed; /* the dots that look different from the frame before */
};

/* `pixels` starts out zeroed. Returns 0 or -ENOMEM. */
int pixels_init(struct pixels *pixels, const struct raster *raster,
		const struct geometry *geometry);
void pixels_finish(struct pixels *pixels);

void pixels_set_format(struct pixels *pixels, const struct pixel_format *format);

/* Returns whether the margin around the dots has changed too. */
bool pixels_take(struct pixels *pixels, const struct frame *frame, bool lit);

/* The row of dots that a line of pixels shows, or -1 in the margin. */
int pixels_row_at(const struct pixels *pixels, unsigned y);

/* Memory for pixels: lines of `length` bytes, which are filled from pixel `first` on. */
struct lines {
	uint8_t *bytes;
	size_t length;
	size_t first;
};

void pixels_render(const struct pixels *pixels, struct area area, struct lines lines);
