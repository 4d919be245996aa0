/* SPDX-License-Identifier: MIT */
#include "base/raster.h"

#include "common/util.h"

/* The most that 16 bits a pixel move a colour: half a step of red, of green and of blue. */
#define ROUNDING_DISTANCE (4 + 2 + 4)

unsigned raster_zoom(const struct raster *raster)
{
	unsigned least = DIV_ROUND_UP(MAX(raster->width, raster->height), BITMAP_MAX_SIDE);
	unsigned most = MIN(raster->width, raster->height) / RASTER_MIN_PIXELS;

	return MIN(raster->zoom ? raster->zoom : least, most);
}

struct area raster_dots_area(const struct raster *raster)
{
	unsigned zoom = raster_zoom(raster);
	unsigned width = MIN(raster->width / zoom, BITMAP_MAX_SIDE) * zoom;
	unsigned height = MIN(raster->height / zoom, BITMAP_MAX_SIDE) * zoom;

	return (struct area){ (raster->width - width) / 2, (raster->height - height) / 2, width,
			      height };
}

void raster_fit(const struct raster *raster, struct geometry *geometry)
{
	struct area dots = raster_dots_area(raster);
	unsigned zoom = raster_zoom(raster);

	geometry_set_dots(geometry, (int)(dots.width / zoom), (int)(dots.height / zoom));
}

static bool look_alike(uint32_t a, uint32_t b)
{
	return a == b || color_distance(a, b) <= ROUNDING_DISTANCE;
}

void raster_read(const struct raster *raster, struct frame *glass,
		 uint32_t (*color_at)(const void *source, unsigned x, unsigned y),
		 const void *source)
{
	struct area dots = raster_dots_area(raster);
	unsigned zoom = raster_zoom(raster);
	uint32_t last_color = COLOR_DEFAULT;
	uint8_t index = 0;

	for (int y = 0; y < glass->dots.height; y++) {
		for (int x = 0; x < glass->dots.width; x++) {
			uint32_t color = color_at(source, dots.x + x * zoom, dots.y + y * zoom);

			if (color != last_color) {
				index = frame_add_pair(glass, (struct color_pair){ color, color });
				last_color = color;
			}
			frame_color_row(glass, y)[x] = index;
			bitmap_set(&glass->dots, x, y, !look_alike(color, raster->background));
		}
	}
}

static uint32_t shown_color(const struct raster *raster, struct color_pair pair, bool lit)
{
	pair = raster_resolve(raster, pair);
	return lit ? pair.ink : pair.ground;
}

void raster_recognize(const struct raster *raster, struct frame *glass, const struct frame *wanted)
{
	const struct frame_colors table = *glass->colors;

	*glass->colors = *wanted->colors;
	for (int y = 0; y < glass->dots.height; y++) {
		uint8_t *indices = frame_color_row(glass, y);

		for (int x = 0; x < glass->dots.width; x++) {
			uint32_t seen = shown_color(raster, table.pairs[indices[x]],
						    bitmap_get(&glass->dots, x, y));
			struct color_pair pair = frame_pair_at(wanted, x, y);
			bool lit = bitmap_get(&wanted->dots, x, y);

			indices[x] = frame_color_row(wanted, y)[x];
			if (look_alike(seen, shown_color(raster, pair, lit))) {
				bitmap_set(&glass->dots, x, y, lit);
			} else if (look_alike(seen, shown_color(raster, pair, !lit))) {
				bitmap_set(&glass->dots, x, y, !lit);
			} else {
				indices[x] =
					frame_add_pair(glass, (struct color_pair){ seen, seen });
			}
		}
	}
}
