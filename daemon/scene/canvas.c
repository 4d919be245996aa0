/* SPDX-License-Identifier: MIT */
#include "scene/canvas.h"

#include <string.h>

#include "common/util.h"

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

struct box box_to_cells(struct box box)
{
	int x = box.x - box.x % PATTERN_WIDTH;
	int y = box.y - box.y % PATTERN_HEIGHT;

	return (struct box){ x, y, roundup(box.x + box.w, PATTERN_WIDTH) - x,
			     roundup(box.y + box.h, PATTERN_HEIGHT) - y };
}

void dots_change(struct bitmap dots, struct box box, bool clear, bool flip)
{
	for (int x = box.x, end; x < box.x + box.w; x = end) {
		end = MIN(x - x % 8 + 8, box.x + box.w);
		uint8_t mask = (uint8_t)((BIT(end - x) - 1) << (-end & 7));
		uint8_t kept = clear ? ~mask : UINT8_MAX;
		uint8_t flipped = flip ? mask : 0;

		for (int y = box.y; y < box.y + box.h; y++) {
			uint8_t *byte = &bitmap_row(&dots, y)[x / 8];

			*byte = (*byte & kept) ^ flipped;
		}
	}
}

static void paint(struct canvas *canvas, struct box box, bool clear, bool flip)
{
	dots_change(canvas->frame->dots, box, clear, flip);
	for (int y = box.y; canvas->frame->colors && y < box.y + box.h; y++) {
		memset(frame_color_row(canvas->frame, y) + box.x, canvas->pair, box.w);
	}
}

static struct cell *cell_at(const struct canvas *canvas, int x, int y)
{
	const struct geometry *geometry = canvas->geometry;

	return &canvas->frame
			->cells[y / PATTERN_HEIGHT * geometry->cols + x / geometry->cell_width];
}

struct canvas canvas_on(const struct geometry *geometry, struct frame *frame)
{
	struct canvas canvas = { geometry, frame, .clip = glass_box(geometry), .kind = CELL_TEXT };

	if (!geometry->dots) {
		canvas_erase(&canvas, canvas.clip);
	}
	return canvas;
}

void canvas_color(struct canvas *canvas, struct color_pair pair)
{
	canvas->pair = canvas->frame->colors ? frame_add_pair(canvas->frame, pair) : 0;
}

void canvas_erase(struct canvas *canvas, struct box box)
{
	box = box_intersect(box, canvas->clip);
	if (canvas->geometry->dots) {
		paint(canvas, box, true, false);
		return;
	}
	box = box_to_cells(box);
	for (int y = box.y; y < box.y + box.h; y += PATTERN_HEIGHT) {
		for (int x = box.x; x < box.x + box.w; x += PATTERN_WIDTH) {
			*cell_at(canvas, x, y) = (struct cell){ .ch = ' ' };
		}
	}
}

static void ink_cell(struct canvas *canvas, int x, int y)
{
	struct cell *cell = cell_at(canvas, x, y);

	if (cell->kind != canvas->kind) {
		*cell = (struct cell){ .kind = canvas->kind };
	}
	cell->pattern.rows[y % PATTERN_HEIGHT] |= BIT(PATTERN_WIDTH - 1 - x % PATTERN_WIDTH);
}

void canvas_fill(struct canvas *canvas, struct box box)
{
	box = canvas->dry ? (struct box){ 0 } : box_intersect(box, canvas->clip);
	if (canvas->geometry->dots) {
		paint(canvas, box, true, true);
		return;
	}
	for (int y = box.y; y < box.y + box.h; y++) {
		for (int x = box.x; x < box.x + box.w; x++) {
			ink_cell(canvas, x, y);
		}
	}
}

/* Copies a byte at a time. `seen` is the part of the bitmap's box to ink. */
static void add_dots(struct bitmap dots, int x, int y, struct bitmap bitmap, struct box seen)
{
	for (int left = seen.x, end; left < seen.x + seen.w; left = end) {
		end = MIN(left - left % 8 + 8, seen.x + seen.w);
		int first = left - x;
		int last = end - 1 - x;

		for (int top = seen.y; top < seen.y + seen.h; top++) {
			const uint8_t *row = bitmap_row(&bitmap, top - y);
			unsigned bits = (row[first / 8] << 8 | row[last / 8]) >> (7 - last % 8);

			bitmap_row(&dots, top)[left / 8] |= (bits & (BIT(end - left) - 1))
							    << (-end & 7);
		}
	}
}

void canvas_bitmap(struct canvas *canvas, int x, int y, const struct bitmap *bitmap,
		   struct scale scale)
{
	struct box whole = { x, y, bitmap->width * scale.across, bitmap->height * scale.down };
	struct box seen = box_intersect(whole, canvas->clip);

	if (canvas->dry || !seen.w) {
		return;
	}
	if (canvas->geometry->dots && !canvas->frame->colors && scale.across == 1 &&
	    scale.down == 1) {
		add_dots(canvas->frame->dots, x, y, *bitmap, seen);
		return;
	}
	int columns = DIV_ROUND_UP(seen.x + seen.w - x, scale.across);

	/* Each run of dots is one box. */
	for (int row = (seen.y - y) / scale.down; y + row * scale.down < seen.y + seen.h; row++) {
		for (int start = 0, end; start < columns; start = end + 1) {
			for (end = start; end < columns && bitmap_get(bitmap, end, row); end++) {
			}
			if (end > start) {
				canvas_fill(canvas, (struct box){ x + start * scale.across,
								  y + row * scale.down,
								  (end - start) * scale.across,
								  scale.down });
			}
		}
	}
}

void canvas_invert(struct canvas *canvas, struct box box)
{
	paint(canvas, box_intersect(box, canvas->clip), false, true);
}

void canvas_put_cell(struct canvas *canvas, int x, int y, const struct cell *cell)
{
	const struct geometry *geometry = canvas->geometry;
	bool on_grid = x % geometry->cell_width == 0 && y % PATTERN_HEIGHT == 0 &&
		       x / geometry->cell_width < geometry->cols &&
		       y / PATTERN_HEIGHT < geometry->rows;

	if (on_grid && !canvas->dry && box_intersect((struct box){ x, y, 1, 1 }, canvas->clip).w) {
		*cell_at(canvas, x, y) = *cell;
	}
}
