/* SPDX-License-Identifier: MIT */
#include "base/frame.h"

#include <errno.h>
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

int frame_init(struct frame *frame, const struct geometry *geometry)
{
	*frame = (struct frame){ .cell_count = (size_t)geometry->cols * geometry->rows };
	if (geometry->dots) {
		frame->dots.width = geometry->width;
		frame->dots.height = geometry->height;
	}
	frame->cells = malloc(picture_size(frame) + 1);
	if (!frame->cells) {
		return -ENOMEM;
	}
	frame->dots.bytes = (uint8_t *)&frame->cells[frame->cell_count];
	frame_clear(frame);
	return 0;
}

void frame_finish(struct frame *frame)
{
	free(frame->cells);
	frame->cells = NULL;
}

void frame_clear(struct frame *frame)
{
	memset(frame, 0, SETTINGS_SIZE);
	memset(frame->cells, 0, picture_size(frame));
}

void frame_copy_settings(struct frame *to, const struct frame *from)
{
	memcpy(to, from, SETTINGS_SIZE);
}

void frame_copy(struct frame *to, const struct frame *from)
{
	frame_copy_settings(to, from);
	memcpy(to->cells, from->cells, picture_size(from));
}

bool frame_equal(const struct frame *a, const struct frame *b)
{
	return memcmp(a, b, SETTINGS_SIZE) == 0 && memcmp(a->cells, b->cells, picture_size(a)) == 0;
}
