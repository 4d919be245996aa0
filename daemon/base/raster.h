/* SPDX-License-Identifier: MIT */
/* The pixels of a frame buffer, and how dots are laid on them. */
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

/* The zoom in use, which always leaves room for a cell. */
unsigned raster_zoom(const struct raster *raster);

/* Gives `geometry` as many dots as fit, up to the largest bitmap. */
void raster_fit(const struct raster *raster, struct geometry *geometry);
