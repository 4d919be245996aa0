/* SPDX-License-Identifier: MIT */
/*
 * On cells the digits, the colon and the full stop need up to eight glyph slots. So the other signs
 * are made of the same patterns, or of characters that a ROM has.
 */
#include "scene/figure.h"

#include "common/util.h"

enum segment {
	TOP = BIT(0),
	UPPER_RIGHT = BIT(1),
	LOWER_RIGHT = BIT(2),
	BOTTOM = BIT(3),
	LOWER_LEFT = BIT(4),
	UPPER_LEFT = BIT(5),
	MIDDLE = BIT(6),
	LEFT = UPPER_LEFT | LOWER_LEFT,
	RIGHT = UPPER_RIGHT | LOWER_RIGHT,
	RUNGS = TOP | MIDDLE | BOTTOM,
};

/* The digit 1 is drawn apart: as two segments it would sit far to the right. */
static const uint8_t digits[10] = {
	[0] = TOP | BOTTOM | LEFT | RIGHT,
	[2] = RUNGS | UPPER_RIGHT | LOWER_LEFT,
	[3] = RUNGS | RIGHT,
	[4] = MIDDLE | UPPER_LEFT | RIGHT,
	[5] = RUNGS | UPPER_LEFT | LOWER_RIGHT,
	[6] = RUNGS | LEFT | LOWER_RIGHT,
	[7] = TOP | RIGHT,
	[8] = RUNGS | LEFT | RIGHT,
	[9] = RUNGS | UPPER_LEFT | RIGHT,
};

/* Uprights are whole cells and rungs lie along cell edges, so few glyph slots are needed. */
static struct figure figure_for_cells(int height)
{
	int rung = height > 2 * PATTERN_HEIGHT ? 3 : 2;
	bool odd = height / PATTERN_HEIGHT % 2;

	return (struct figure){
		.width = 3 * PATTERN_WIDTH,
		.height = height,
		.stem = PATTERN_WIDTH,
		.rung = rung,
		.middle = height / 2 - (odd ? rung - 1 : rung),
		.gap = PATTERN_WIDTH,
		.point = PATTERN_WIDTH,
		.ring = PATTERN_WIDTH,
		.slash = height / PATTERN_HEIGHT * PATTERN_WIDTH,
	};
}

static struct figure figure_for_dots(const struct geometry *geometry, int room, int height)
{
	int stroke = MAX((height + 2) / 8, 1);
	struct figure figure = {
		.width = MAX(room * 9 / 16, 3),
		.height = height,
		.stem = stroke,
		.rung = stroke,
		.middle = (height - stroke) / 2,
		.gap = stroke,
		.point = 3 * stroke,
		.corner = MIN(stroke / 2, PATTERN_HEIGHT),
		.ring = MAX(room / 3, 3),
	};

	/* Where the glass has gaps, a digit takes two whole cells and punctuation one. */
	if (geometry->cell_width == PATTERN_WIDTH && room == 2 * PATTERN_HEIGHT) {
		figure.width = 2 * PATTERN_WIDTH - 2;
		figure.point = PATTERN_WIDTH + figure.gap;
		figure.ring = PATTERN_WIDTH - figure.gap;
	}
	figure.slash = figure.width;
	return figure;
}

struct figure figure_for(const struct geometry *geometry, int room, bool spare_row)
{
	return geometry->dots ? figure_for_dots(geometry, room, room - spare_row)
			      : figure_for_cells(room);
}

int figure_width(const struct figure *figure, uint32_t ch)
{
	switch (ch) {
	case ':':
	case '.':
	case ',':
		return figure->point;
	case '/':
	case '%':
		return figure->slash;
	case U'°':
		return figure->ring;
	default:
		return figure->width;
	}
}

static void draw_segments(struct canvas *canvas, const struct figure *f, int x, int y, unsigned lit)
{
	int upper = f->middle + f->rung;
	int lower = f->height - f->middle;
	/* On cells the lower uprights start below the middle rung, to fill whole cells. */
	int skip = canvas->geometry->dots || upper % PATTERN_HEIGHT ? 0 : f->rung;
	int right = x + f->width - f->stem;
	const struct box segments[] = {
		{ x, y, f->width, f->rung },
		{ right, y, f->stem, upper },
		{ right, y + f->middle + skip, f->stem, lower - skip },
		{ x, y + f->height - f->rung, f->width, f->rung },
		{ x, y + f->middle + skip, f->stem, lower - skip },
		{ x, y, f->stem, upper },
		{ x, y + f->middle, f->width, f->rung },
	};

	for (size_t i = 0; i < ARRAY_SIZE(segments); i++) {
		if (lit & BIT(i)) {
			canvas_fill(canvas, segments[i]);
		}
	}
}

/* Rounds the corners where the outline turns. */
static void cut_corners(struct canvas *canvas, const struct figure *f, int x, int y, unsigned lit)
{
	int middle_end = f->middle + f->rung - 1;
	const struct {
		unsigned meeting, absent;
		bool right;
		int y, down;
	} corners[] = {
		{ TOP | UPPER_LEFT | UPPER_RIGHT, 0, false, 0, 1 },
		{ TOP | UPPER_LEFT | LOWER_LEFT, 0, false, 0, 1 },
		{ TOP | UPPER_RIGHT | BOTTOM, 0, true, 0, 1 },
		{ BOTTOM | LOWER_LEFT | LOWER_RIGHT, 0, false, f->height - 1, -1 },
		{ BOTTOM | LOWER_RIGHT, 0, true, f->height - 1, -1 },
		{ RUNGS | UPPER_LEFT | UPPER_RIGHT, LOWER_LEFT, false, middle_end, -1 },
		{ RUNGS | LOWER_LEFT, UPPER_LEFT, false, f->middle, 1 },
		{ RUNGS | UPPER_RIGHT, LOWER_RIGHT, true, middle_end, -1 },
		{ RUNGS | LOWER_RIGHT, UPPER_RIGHT, true, f->middle, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(corners); i++) {
		if ((lit & (corners[i].meeting | corners[i].absent)) != corners[i].meeting) {
			continue;
		}
		for (int row = 0, cut = f->corner; cut > 0; row++, cut--) {
			canvas_erase(canvas,
				     (struct box){ corners[i].right ? x + f->width - cut : x,
						   y + corners[i].y + row * corners[i].down, cut,
						   1 });
		}
	}
}

static void draw_point(struct canvas *canvas, const struct figure *f, int x, int y, uint32_t ch)
{
	int size = f->rung;
	int left = x + (f->point - size) / 2;
	/* On cells both dots of a colon lie alike in their cells, and share a slot. */
	int upper = canvas->geometry->dots
			    ? f->height / 3 - size / 2
			    : (f->height / PATTERN_HEIGHT - 1) / 3 * PATTERN_HEIGHT + 3;
	int lower = f->height - upper - size + (canvas->geometry->dots ? 0 : size - 2);

	if (ch == '.') {
		canvas_fill(canvas, (struct box){ left, y + f->height - size, size, size });
	} else {
		canvas_fill(canvas, (struct box){ left, y + upper, size, size });
		canvas_fill(canvas, (struct box){ left, y + lower, size, size });
	}
}

static void draw_rounded(struct canvas *canvas, const struct figure *f, int x, int y, unsigned lit)
{
	draw_segments(canvas, f, x, y, lit);
	cut_corners(canvas, f, x, y, lit);
}

static void draw_one(struct canvas *canvas, const struct figure *f, int x, int y)
{
	int stem_x = (f->width - f->stem + 1) / 2;
	int flag = canvas->geometry->dots ? MIN(f->stem + f->corner, stem_x) : stem_x;

	canvas_fill(canvas, (struct box){ x + stem_x, y, f->stem, f->height });
	canvas_fill(canvas, (struct box){ x + stem_x - flag, y, flag, f->rung });
	draw_segments(canvas, f, x, y, BOTTOM);
}

static void draw_plus(struct canvas *canvas, const struct figure *f, int x, int y)
{
	int arm = (f->width - f->stem) / 2;
	struct box upright = { x + arm, y + f->middle - arm, f->stem, 2 * arm + f->rung };

	if (!canvas->geometry->dots) {
		int inset = (f->height / PATTERN_HEIGHT - 2) / 2 * PATTERN_HEIGHT;

		upright.y = y + inset;
		upright.h = f->height - 2 * inset;
	}
	canvas_fill(canvas, upright);
	canvas_fill(canvas, (struct box){ x, y + f->middle, 2 * arm + f->stem, f->rung });
}

static void put_cell(struct canvas *canvas, int x, int y, uint32_t ch)
{
	canvas_put_cell(canvas, x, y, &(struct cell){ .ch = ch });
}

/* A small, square zero. */
static void draw_ring(struct canvas *canvas, int x, int y, int size)
{
	int stroke = MAX((size + 1) / 4, 1);
	const struct figure ring = {
		.width = size,
		.height = size,
		.stem = stroke,
		.rung = stroke,
		.middle = (size - stroke) / 2,
		.corner = size > 3 ? MIN((stroke + 1) / 2, PATTERN_HEIGHT) : 0,
	};

	draw_rounded(canvas, &ring, x, y, digits[0]);
}

/* A stroke from the top right of `box` to its bottom left, `stroke` dots wide in each row. */
static void draw_slant(struct canvas *canvas, struct box box, int stroke)
{
	const struct box seen = box_intersect(box, canvas->clip);

	for (int y = seen.y; y < seen.y + seen.h; y++) {
		int64_t above_bottom = box.y + box.h - 1 - y;
		int x = (int)((2 * above_bottom + 1) * (box.w - stroke + 1) / (2 * (int64_t)box.h));

		canvas_fill(canvas, (struct box){ box.x + x, y, stroke, 1 });
	}
}

static void draw_sign_in_dots(struct canvas *canvas, const struct figure *f, int x, int y,
			      uint32_t ch)
{
	int ring = f->slash * 4 / 9;
	int tail = (f->stem - 1) / 2;

	if (ch == U'°') {
		draw_ring(canvas, x, y, f->ring);
	} else if (ch == ',') {
		x += (f->point - f->stem) / 2;
		y += f->height - 2 * f->rung;
		canvas_fill(canvas, (struct box){ x, y, f->stem, f->rung });
		draw_slant(canvas, (struct box){ x - tail, y + f->rung, f->stem + tail, f->rung },
			   (f->stem + 1) / 2);
	} else {
		if (ch == '%') {
			draw_ring(canvas, x, y, ring);
			draw_ring(canvas, x + f->slash - ring, y + f->height - ring, ring);
		}
		draw_slant(canvas, (struct box){ x, y, f->slash, f->height },
			   ch == '%' ? f->stem - f->stem / 3 : f->stem);
	}
}

static void draw_sign_in_cells(struct canvas *canvas, const struct figure *f, int x, int y,
			       uint32_t ch)
{
	int last_row = y + f->height - PATTERN_HEIGHT;
	int last_column = x + f->slash - PATTERN_WIDTH;

	if (ch == U'°' || ch == ',') {
		put_cell(canvas, x, ch == ',' ? last_row : y, ch);
		return;
	}
	if (ch == '%') {
		put_cell(canvas, x, y, 'O');
		put_cell(canvas, last_column, last_row, 'O');
	}
	for (; y < canvas->clip.y + canvas->clip.h && y <= last_row; y += PATTERN_HEIGHT) {
		put_cell(canvas, last_column, y, '/');
		last_column -= PATTERN_WIDTH;
	}
}

void figure_draw(struct canvas *canvas, const struct figure *f, int x, int y, uint32_t ch)
{
	switch (ch) {
	case ' ':
		break;
	case ':':
	case '.':
		draw_point(canvas, f, x, y, ch);
		break;
	case '-':
		draw_segments(canvas, f, x, y, MIDDLE);
		break;
	case '+':
		draw_plus(canvas, f, x, y);
		break;
	case ',':
	case '/':
	case '%':
	case U'°':
		(canvas->geometry->dots ? draw_sign_in_dots : draw_sign_in_cells)(canvas, f, x, y,
										  ch);
		break;
	case 'C':
		draw_rounded(canvas, f, x, y, TOP | LEFT | BOTTOM);
		break;
	case 'F':
		draw_segments(canvas, f, x, y, TOP | LEFT | MIDDLE);
		break;
	case '1':
		draw_one(canvas, f, x, y);
		break;
	default:
		draw_rounded(canvas, f, x, y, digits[ch - '0']);
	}
}
