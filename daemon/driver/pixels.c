/* SPDX-License-Identifier: MIT */
#include "driver/pixels.h"

#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"

int pixels_init(struct pixels *pixels, const struct raster *raster, const struct geometry *geometry)
{
	struct geometry without_cells = *geometry;

	without_cells.cols = 0;
	pixels->raster = raster;
	pixels->changed = (struct bitmap){ geometry->width, geometry->height, NULL };
	pixels->changed.bytes = calloc(1, bitmap_size(&pixels->changed));
	if (frame_init(&pixels->frame, &without_cells) < 0 || !pixels->changed.bytes) {
		pixels_finish(pixels);
		return -ENOMEM;
	}
	return 0;
}

void pixels_finish(struct pixels *pixels)
{
	frame_finish(&pixels->frame);
	free(pixels->changed.bytes);
	pixels->changed.bytes = NULL;
}

static uint32_t channel(uint8_t level, struct pixel_field field)
{
	uint64_t most = (UINT64_C(1) << field.length) - 1;

	return (uint32_t)((level * most + UINT8_MAX / 2) / UINT8_MAX << field.offset);
}

static unsigned brightness(uint32_t color)
{
	return 3 * (color >> 16) + 6 * (color >> 8 & UINT8_MAX) + (color & UINT8_MAX);
}

/* With one bit, the brighter of the two colours is white. */
static uint32_t value_of(const struct pixel_format *format, uint32_t color, uint32_t other)
{
	if (format->depth == 1) {
		return (brightness(color) > brightness(other)) != format->one_is_black;
	}
	uint32_t value = channel(color >> 16, format->red) | channel(color >> 8, format->green) |
			 channel(color, format->blue) | channel(UINT8_MAX, format->alpha);

	return format->high_byte_first ? htobe16(value) : value;
}

static void choose_values(struct pixels *pixels, const struct frame *frame)
{
	const struct frame_colors *colors = frame->colors;

	for (unsigned i = 0; i < (colors ? colors->pair_count : 1); i++) {
		struct color_pair pair = { COLOR_DEFAULT, COLOR_DEFAULT };

		pair = raster_resolve(pixels->raster, colors ? colors->pairs[i] : pair);
		if (!pixels->lit) {
			pair = (struct color_pair){ COLOR_BLACK, COLOR_BLACK };
		}
		pixels->values[2 * i] = value_of(&pixels->format, pair.ground, pair.ink);
		pixels->values[2 * i + 1] = value_of(&pixels->format, pair.ink, pair.ground);
	}
}

void pixels_set_format(struct pixels *pixels, const struct pixel_format *format)
{
	pixels->format = *format;
	choose_values(pixels, &pixels->frame);
}

static uint32_t dot_value(const uint32_t *values, const struct frame *frame, int x, int y)
{
	size_t pair = frame->colors ? frame_color_row(frame, y)[x] : 0;

	return values[2 * pair + bitmap_get(&frame->dots, x, y)];
}

static uint32_t margin_value(const struct pixels *pixels)
{
	return pixels->values[pixels->frame.invert != 0];
}

static bool is_same_row(const struct frame *a, const struct frame *b, int y)
{
	return memcmp(bitmap_row(&a->dots, y), bitmap_row(&b->dots, y), bitmap_stride(&a->dots)) ==
		       0 &&
	       (!a->colors ||
		memcmp(frame_color_row(a, y), frame_color_row(b, y), a->dots.width) == 0);
}

/* A pair's index may differ from one frame to the next, so only what shows is compared. */
bool pixels_take(struct pixels *pixels, const struct frame *frame, bool lit)
{
	uint32_t old_values[2 * FRAME_MAX_PAIRS];
	uint32_t old_margin = margin_value(pixels);

	memcpy(old_values, pixels->values, sizeof(old_values));
	pixels->lit = lit;
	choose_values(pixels, frame);
	bool same_values = memcmp(old_values, pixels->values, sizeof(old_values)) == 0;

	memset(pixels->changed.bytes, 0, bitmap_size(&pixels->changed));
	for (int y = 0; y < frame->dots.height; y++) {
		if (same_values && is_same_row(&pixels->frame, frame, y)) {
			continue;
		}
		for (int x = 0; x < frame->dots.width; x++) {
			if (dot_value(old_values, &pixels->frame, x, y) !=
			    dot_value(pixels->values, frame, x, y)) {
				bitmap_set(&pixels->changed, x, y, true);
			}
		}
	}
	frame_copy_settings(&pixels->frame, frame);
	frame_copy_dots(&pixels->frame, frame);
	return margin_value(pixels) != old_margin;
}

int pixels_row_at(const struct pixels *pixels, unsigned y)
{
	struct area dots = raster_dots_area(pixels->raster);

	return y < dots.y || y >= dots.y + dots.height
		       ? -1
		       : (int)((y - dots.y) / raster_zoom(pixels->raster));
}

static void put_pixels(uint8_t *line, size_t first, size_t end, unsigned depth, uint32_t value)
{
	for (size_t x = first; x < end; x++) {
		if (depth == 1) {
			line[x / 8] = (line[x / 8] & ~(1 << x % 8)) | value << x % 8;
		} else if (depth == 16) {
			memcpy(line + 2 * x, &(uint16_t){ value }, 2);
		} else {
			memcpy(line + 4 * x, &value, 4);
		}
	}
}

static void render_line(const struct pixels *pixels, struct area area, int row, uint8_t *line,
			size_t first)
{
	struct area dots = raster_dots_area(pixels->raster);
	unsigned zoom = raster_zoom(pixels->raster);
	unsigned depth = pixels->format.depth;
	unsigned left = MAX(area.x, dots.x);
	unsigned right = MIN(area.x + area.width, dots.x + dots.width);

	put_pixels(line, first, first + area.width, depth, margin_value(pixels));
	for (unsigned x = left, column = (left - dots.x) / zoom; row >= 0 && x < right; column++) {
		unsigned end = MIN(dots.x + (column + 1) * zoom, right);

		put_pixels(line, first + x - area.x, first + end - area.x, depth,
			   dot_value(pixels->values, &pixels->frame, column, row));
		x = end;
	}
}

void pixels_render(const struct pixels *pixels, struct area area, struct lines lines)
{
	for (unsigned i = 0; i < area.height; i++) {
		uint8_t *line = lines.bytes + i * lines.length;
		int row = pixels_row_at(pixels, area.y + i);

		if (i > 0 && row == pixels_row_at(pixels, area.y + i - 1)) {
			memcpy(line, line - lines.length, lines.length);
		} else {
			render_line(pixels, area, row, line, lines.first);
		}
	}
}
