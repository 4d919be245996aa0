/* SPDX-License-Identifier: MIT */
#include "base/raster.h"

#include "common/util.h"

unsigned raster_zoom(const struct raster *raster)
{
	unsigned least = DIV_ROUND_UP(MAX(raster->width, raster->height), BITMAP_MAX_SIDE);
	unsigned most = MIN(raster->width, raster->height) / RASTER_MIN_PIXELS;

	return MIN(raster->zoom ? raster->zoom : least, most);
}

void raster_fit(const struct raster *raster, struct geometry *geometry)
{
	unsigned zoom = raster_zoom(raster);

	geometry_set_dots(geometry, (int)MIN(raster->width / zoom, BITMAP_MAX_SIDE),
			  (int)MIN(raster->height / zoom, BITMAP_MAX_SIDE));
}
