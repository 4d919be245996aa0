/* SPDX-License-Identifier: MIT */
/* The pixels of a TFT or a frame buffer, and how dots are laid on them. */
#pragma once

#include "base/frame.h"

/* Each way. The least holds one cell, however it is turned. */
#define RASTER_MIN_PIXELS 8
#define RASTER_MAX_PIXELS 8192

struct raster {
	unsigned width;
	unsigned height;
	unsigned zoom; /* pixels to a dot each way; 0: the least at which dots fill it */
	uint32_t foreground;
	uint32_t background;
};

struct area {
	unsigned x, y, width, height;
};

/* Puts the foreground and the background in place of COLOR_DEFAULT. */
static inline struct color_pair raster_resolve(const struct raster *raster, struct color_pair pair)
{
	return color_resolve(pair, (struct color_pair){ raster->foreground, raster->background });
}

/* The zoom in use, which always leaves room for a cell. */
unsigned raster_zoom(const struct raster *raster);

/* Gives `geometry` as many dots as fit, up to the largest bitmap. */
void raster_fit(const struct raster *raster, struct geometry *geometry);

/* The pixels that those dots cover, in the middle. The rest is the margin. */
struct area raster_dots_area(const struct raster *raster);

/*
 * Fills a cleared frame from pixels. Each dot gets its colour as both ink and ground, and is lit
 * unless that is the background.
 */
void raster_read(const struct raster *raster, struct frame *glass,
		 uint32_t (*color_at)(const void *source, unsigned x, unsigned y),
		 const void *source);

/*
 * A pixel does not say whether it is ink or ground, and may have lost a few bits. So each dot of
 * `glass` that looks like either colour of its pair in `wanted` becomes that one.
 */
void raster_recognize(const struct raster *raster, struct frame *glass, const struct frame *wanted);
