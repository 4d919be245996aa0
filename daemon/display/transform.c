/* SPDX-License-Identifier: MIT */
#include "display/transform.h"

#include <string.h>

#include "common/util.h"

static struct point drift_of(struct transform transform)
{
	static const struct point loop[] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };

	return loop[transform.drifts % ARRAY_SIZE(loop)];
}

static struct point place_on_glass(struct transform transform, const struct bitmap *glass, int x,
				   int y)
{
	struct point turned = bitmap_turn(transform.degrees, glass, x, y);

	return (struct point){
		transform.mirror & MIRROR_X ? glass->width - 1 - turned.x : turned.x,
		transform.mirror & MIRROR_Y ? glass->height - 1 - turned.y : turned.y,
	};
}

static void copy_color(struct frame *to, struct point at, const struct frame *from, int x, int y)
{
	frame_color_row(to, at.y)[at.x] = frame_color_row(from, y)[x];
}

void transform_apply(struct transform transform, const struct frame *picture, struct frame *glass)
{
	struct point drift = drift_of(transform);
	bool background = picture->invert;

	frame_copy_settings(glass, picture);
	if (picture->colors) {
		*glass->colors = *picture->colors;
	}
	for (int y = 0; y < picture->dots.height; y++) {
		for (int x = 0; x < picture->dots.width; x++) {
			struct point to = place_on_glass(transform, &glass->dots, x, y);
			bool vacated = x < drift.x || y < drift.y;

			bitmap_set(&glass->dots, to.x, to.y,
				   vacated ? background
					   : bitmap_get(&picture->dots, x - drift.x, y - drift.y));
			if (picture->colors) {
				copy_color(glass, to, picture, MAX(x - drift.x, 0),
					   MAX(y - drift.y, 0));
			}
		}
	}
}

/* The dots that have drifted off keep their colours, under new indices. */
static void adopt_pairs(struct frame *picture, const struct frame *glass, struct point drift)
{
	const struct frame_colors old = *picture->colors;
	int width = picture->dots.width;
	int height = picture->dots.height;

	*picture->colors = *glass->colors;
	for (int y = 0; y < height; y++) {
		uint8_t *indices = frame_color_row(picture, y);

		for (int x = y < height - drift.y ? width - drift.x : 0; x < width; x++) {
			indices[x] =
				glass->power ? frame_add_pair(picture, old.pairs[indices[x]]) : 0;
		}
	}
}

void transform_undo(struct transform transform, const struct frame *glass, struct frame *picture)
{
	struct point drift = drift_of(transform);

	frame_copy_settings(picture, glass);
	if (!glass->power) {
		memset(picture->dots.bytes, 0, bitmap_size(&picture->dots));
	}
	if (picture->colors) {
		adopt_pairs(picture, glass, drift);
	}
	for (int y = drift.y; y < picture->dots.height; y++) {
		for (int x = drift.x; x < picture->dots.width; x++) {
			struct point from = place_on_glass(transform, &glass->dots, x, y);

			bitmap_set(&picture->dots, x - drift.x, y - drift.y,
				   bitmap_get(&glass->dots, from.x, from.y));
			if (picture->colors) {
				copy_color(picture, (struct point){ x - drift.x, y - drift.y },
					   glass, from.x, from.y);
			}
		}
	}
}
