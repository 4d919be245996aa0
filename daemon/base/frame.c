/* SPDX-License-Identifier: MIT */
#include "base/frame.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define SETTINGS_SIZE offsetof(struct frame, dots)

void geometry_set_dots(struct geometry *geometry, int width, int height)
{
	geometry->dots = true;
	geometry->cell_width = PATTERN_WIDTH + 1;
	geometry->cols = width / geometry->cell_width;
	geometry->rows = height / PATTERN_HEIGHT;
	geometry->width = width;
	geometry->height = height;
}

struct geometry geometry_rotated(const struct geometry *geometry, unsigned degrees)
{
	struct geometry turned = *geometry;

	if (degrees % 180) {
		geometry_set_dots(&turned, geometry->height, geometry->width);
	}
	return turned;
}

/* The dots follow the cells in one block. */
static size_t picture_size(const struct frame *frame)
{
	return frame->cell_count * sizeof(struct cell) + bitmap_size(&frame->dots);
}

static size_t colors_size(const struct frame *frame)
{
	return sizeof(*frame->colors) + (size_t)frame->dots.width * frame->dots.height;
}

int frame_init(struct frame *frame, const struct geometry *geometry)
{
	*frame = (struct frame){ .cell_count = (size_t)geometry->cols * geometry->rows };
	if (geometry->dots) {
		frame->dots.width = geometry->width;
		frame->dots.height = geometry->height;
	}
	frame->cells = malloc(picture_size(frame) + 1);
	frame->colors = geometry->colors ? malloc(colors_size(frame)) : NULL;
	if (!frame->cells || (geometry->colors && !frame->colors)) {
		return -ENOMEM;
	}
	frame->dots.bytes = (uint8_t *)&frame->cells[frame->cell_count];
	frame_clear(frame);
	return 0;
}

void frame_finish(struct frame *frame)
{
	free(frame->cells);
	free(frame->colors);
	frame->cells = NULL;
	frame->colors = NULL;
}

void frame_clear(struct frame *frame)
{
	memset(frame, 0, SETTINGS_SIZE);
	memset(frame->cells, 0, picture_size(frame));
	if (frame->colors) {
		memset(frame->colors, 0, colors_size(frame));
		frame_add_pair(frame, (struct color_pair){ COLOR_DEFAULT, COLOR_DEFAULT });
	}
}

void frame_copy_settings(struct frame *to, const struct frame *from)
{
	memcpy(to, from, SETTINGS_SIZE);
}

void frame_copy_dots(struct frame *to, const struct frame *from)
{
	memcpy(to->dots.bytes, from->dots.bytes, bitmap_size(&from->dots));
	if (from->colors) {
		memcpy(to->colors, from->colors, colors_size(from));
	}
}

void frame_copy(struct frame *to, const struct frame *from)
{
	frame_copy_settings(to, from);
	memcpy(to->cells, from->cells, from->cell_count * sizeof(struct cell));
	frame_copy_dots(to, from);
}

bool frame_equal(const struct frame *a, const struct frame *b)
{
	return memcmp(a, b, SETTINGS_SIZE) == 0 &&
	       memcmp(a->cells, b->cells, picture_size(a)) == 0 &&
	       (!a->colors || memcmp(a->colors, b->colors, colors_size(a)) == 0);
}

/* A frame does not know the display's own colours, and takes them for the usual ones. */
static unsigned pair_distance(struct color_pair a, struct color_pair b)
{
	const struct color_pair usual = { COLOR_WHITE, COLOR_BLACK };

	a = color_resolve(a, usual);
	b = color_resolve(b, usual);
	return color_distance(a.ink, b.ink) + color_distance(a.ground, b.ground);
}

uint8_t frame_add_pair(struct frame *frame, struct color_pair pair)
{
	struct frame_colors *colors = frame->colors;
	unsigned least = UINT_MAX;
	uint8_t nearest = 0;

	for (unsigned i = 0; i < colors->pair_count; i++) {
		if (colors->pairs[i].ink == pair.ink && colors->pairs[i].ground == pair.ground) {
			return (uint8_t)i;
		}
	}
	if (colors->pair_count < FRAME_MAX_PAIRS) {
		colors->pairs[colors->pair_count] = pair;
		return (uint8_t)colors->pair_count++;
	}
	for (unsigned i = 0; i < FRAME_MAX_PAIRS; i++) {
		unsigned distance = pair_distance(colors->pairs[i], pair);

		if (distance < least) {
			least = distance;
			nearest = (uint8_t)i;
		}
	}
	return nearest;
}
