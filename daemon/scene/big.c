/* SPDX-License-Identifier: MIT */
/* The `big` widget: digits several rows tall. */
#include <string.h>

#include "scene/text.h"

#define BIG_MAX_CHARS 64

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

/* The proportions of a digit, in dots. */
struct figure {
	int width;
	int height;
	int stem;   /* the width of an upright */
	int rung;   /* the height of a level stroke */
	int middle; /* where the middle rung starts */
	int gap;    /* between two digits */
	int point;  /* the width of a colon or a full stop, with the room beside it */
	int corner; /* what is cut off each outer corner */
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
	};
}

static struct figure figure_for_dots(const struct drawing *drawing, int room)
{
	int height = drawing->options->h.in_dots ? room : room - 1;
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
	};

	/* Where the glass has gaps, a digit takes two whole cells and punctuation one. */
	if (drawing->geometry->cell_width == PATTERN_WIDTH && room == 2 * PATTERN_HEIGHT) {
		figure.width = 2 * PATTERN_WIDTH - 2;
		figure.point = PATTERN_WIDTH + figure.gap;
	}
	return figure;
}

static bool is_point(uint32_t ch)
{
	return ch == ':' || ch == '.';
}

/* A point stands in the gap between two digits, and widens it if need be. */
static int advance(const struct figure *figure, const uint32_t *chars, size_t i, size_t count)
{
	if (is_point(chars[i])) {
		return figure->point;
	}
	return figure->width + (i + 1 < count && !is_point(chars[i + 1]) ? figure->gap : 0);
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

static void draw_character(struct canvas *canvas, const struct figure *f, int x, int y, uint32_t ch)
{
	if (is_point(ch)) {
		draw_point(canvas, f, x, y, ch);
	} else if (ch == '-') {
		draw_segments(canvas, f, x, y, MIDDLE);
	} else if (ch == '1') {
		int stem_x = (f->width - f->stem + 1) / 2;
		int flag = canvas->geometry->dots ? MIN(f->stem + f->corner, stem_x) : stem_x;

		canvas_fill(canvas, (struct box){ x + stem_x, y, f->stem, f->height });
		canvas_fill(canvas, (struct box){ x + stem_x - flag, y, flag, f->rung });
		draw_segments(canvas, f, x, y, BOTTOM);
	} else if (ch != ' ') {
		draw_segments(canvas, f, x, y, digits[ch - '0']);
		cut_corners(canvas, f, x, y, digits[ch - '0']);
	}
}

static bool is_too_low(const struct drawing *drawing)
{
	return !drawing->geometry->dots && drawing->box.h <= PATTERN_HEIGHT;
}

static struct figure figure_for(const struct drawing *drawing)
{
	return drawing->geometry->dots ? figure_for_dots(drawing, drawing->box.h)
				       : figure_for_cells(drawing->box.h);
}

static struct box measure(struct drawing *drawing)
{
	if (is_too_low(drawing)) {
		return text_measure(drawing);
	}
	const struct figure figure = figure_for(drawing);
	const struct span text = text_of(drawing);
	bool gaps = drawing->geometry->cell_width == PATTERN_WIDTH;
	struct box box = drawing->box;

	box.w = 0;
	for (int i = 0; i < text.count; i++) {
		box.w += advance(&figure, text.chars, i, text.count);
	}
	box.x += align_offset(drawing->options->align, box.w, drawing->box.w,
			      gaps ? PATTERN_WIDTH : 1);
	return box;
}

static void draw(struct drawing *drawing)
{
	if (is_too_low(drawing)) {
		text_draw(drawing);
		return;
	}
	const struct figure figure = figure_for(drawing);
	const struct span text = text_of(drawing);

	for (int i = 0, x = measure(drawing).x; i < text.count && x < drawing->geometry->width;
	     i++) {
		draw_character(drawing->canvas, &figure, x, drawing->box.y, text.chars[i]);
		x += advance(&figure, text.chars, i, text.count);
	}
}

static int check(const struct widget_value *value, const struct widget_options *options UNUSED,
		 struct error *error)
{
	if (value->text[strspn(value->text, "0123456789:.- ")]) {
		return error_set(error, -ERANGE, "big shows only digits, blanks and :.-");
	}
	if (strlen(value->text) > BIG_MAX_CHARS) {
		return error_set(error, -ENOSPC, "big takes at most %d characters", BIG_MAX_CHARS);
	}
	return 0;
}

const struct widget_kind big_kind = {
	.name = "big",
	.takes = TAKES_ALIGN,
	.cell_kind = CELL_BIG,
	.rows = 2,
	.parse = text_parse,
	.check = check,
	.store = text_store,
	.lay_out = text_lay_out,
	.measure = measure,
	.draw = draw,
	.save = text_save,
};
