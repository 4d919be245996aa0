/* SPDX-License-Identifier: MIT */
#include "scene/canvas.h"

#include <string.h>

#include "base/util.h"

struct box box_intersect(struct box a, struct box b)
{
	int x = MAX(a.x, b.x);
	int y = MAX(a.y, b.y);
	int w = MIN(a.x + a.w, b.x + b.w) - x;
	int h = MIN(a.y + a.h, b.y + b.h) - y;

	return w > 0 && h > 0 ? (struct box){ x, y, w, h } : (struct box){ 0 };
}

struct box box_around(struct box a, struct box b)
{
	if (!a.w || !b.w) {
		return a.w ? a : b;
	}
	int x = MIN(a.x, b.x);
	int y = MIN(a.y, b.y);

	return (struct box){ x, y, MAX(a.x + a.w, b.x + b.w) - x, MAX(a.y + a.h, b.y + b.h) - y };
}

/* The bits of a column that a box on the glass takes. */
static uint64_t column_mask(struct box box)
{
	return box.h ? UINT64_MAX >> (FRAME_MAX_HEIGHT - box.h) << box.y : 0;
}

static struct cell *cell_at(const struct canvas *canvas, int x, int y)
{
	const struct geometry *geometry = canvas->geometry;

	return &canvas->frame
			->cells[y / PATTERN_HEIGHT * geometry->cols + x / geometry->cell_width];
}

void canvas_init(struct canvas *canvas, const struct geometry *geometry, struct frame *frame)
{
	struct box glass = { 0, 0, geometry->width, geometry->height };

	*canvas = (struct canvas){ .geometry = geometry, .frame = frame, .clip = glass };
	memset(frame->dots, 0, sizeof(frame->dots));
	memset(frame->cells, 0, sizeof(frame->cells));
	canvas_erase(canvas, glass);
}

void canvas_begin(struct canvas *canvas, struct box clip, enum cell_kind kind, bool dry)
{
	struct box glass = { 0, 0, canvas->geometry->width, canvas->geometry->height };

	canvas->clip = box_intersect(clip, glass);
	canvas->covered = (struct box){ 0 };
	canvas->kind = kind;
	canvas->dry = dry;
}

void canvas_erase(struct canvas *canvas, struct box box)
{
	box = box_intersect(box, canvas->clip);
	if (canvas->geometry->dots) {
		canvas->covered = box_around(canvas->covered, box);
		for (int x = box.x; x < box.x + box.w; x++) {
			canvas->frame->dots[x] &= ~column_mask(box);
		}
		return;
	}
	for (int y = box.y - box.y % PATTERN_HEIGHT; y < box.y + box.h; y += PATTERN_HEIGHT) {
		for (int x = box.x - box.x % PATTERN_WIDTH; x < box.x + box.w; x += PATTERN_WIDTH) {
			*cell_at(canvas, x, y) = (struct cell){ .ch = ' ' };
			canvas->covered =
				box_around(canvas->covered,
					   (struct box){ x, y, PATTERN_WIDTH, PATTERN_HEIGHT });
		}
	}
}

static void ink_column(struct canvas *canvas, int x, uint64_t bits)
{
	if (canvas->dry) {
		return;
	}
	if (canvas->geometry->dots) {
		canvas->frame->dots[x] |= bits;
		return;
	}
	for (; bits; bits &= bits - 1) {
		int y = __builtin_ctzll(bits);
		struct cell *cell = cell_at(canvas, x, y);

		if (cell->kind != canvas->kind) {
			*cell = (struct cell){ .kind = canvas->kind };
		}
		cell->pattern.rows[y % PATTERN_HEIGHT] |=
			BIT(PATTERN_WIDTH - 1 - x % PATTERN_WIDTH);
	}
}

void canvas_fill(struct canvas *canvas, struct box box)
{
	box = box_intersect(box, canvas->clip);
	for (int x = box.x; x < box.x + box.w; x++) {
		ink_column(canvas, x, column_mask(box));
	}
}

void canvas_column(struct canvas *canvas, int x, int y, uint64_t bits)
{
	const struct box clip = canvas->clip;

	if (x >= clip.x && x < clip.x + clip.w && y > -FRAME_MAX_HEIGHT && y < FRAME_MAX_HEIGHT) {
		ink_column(canvas, x, (y < 0 ? bits >> -y : bits << y) & column_mask(clip));
	}
}

void canvas_invert(struct canvas *canvas, struct box box)
{
	box = box_intersect(box, canvas->clip);
	for (int x = box.x; x < box.x + box.w; x++) {
		canvas->frame->dots[x] ^= column_mask(box);
	}
}

void canvas_put_cell(struct canvas *canvas, int x, int y, const struct cell *cell)
{
	const struct geometry *geometry = canvas->geometry;
	bool on_grid = x % geometry->cell_width == 0 && y % PATTERN_HEIGHT == 0 &&
		       x / geometry->cell_width < geometry->cols;

	if (on_grid && !canvas->dry && box_intersect((struct box){ x, y, 1, 1 }, canvas->clip).w) {
		*cell_at(canvas, x, y) = *cell;
	}
}
