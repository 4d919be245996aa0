/* SPDX-License-Identifier: MIT */
/* The `big` widget: digits several rows tall, and words at normal size on their baseline. */
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "scene/figure.h"
#include "scene/text.h"
#include "text/font.h"

#define BIG_MAX_CHARS 64

struct piece {
	struct span letter;
	uint32_t tall; /* the character whose tall form shows it, or 0 */
	int x;         /* from the start of the line */
};

struct line {
	struct figure figure;
	struct pen pen;
	struct piece pieces[BIG_MAX_CHARS];
	int count;
	struct box box;
};

static bool is_among(uint32_t ch, const char *ascii)
{
	return ch > 0 && ch <= '~' && strchr(ascii, (int)ch);
}

/*
 * Signs and blanks go with what they stand among: tall in "-1/2", and not in "km/h". Of letters
 * only those of °C and °F are tall, so that no word has two sizes. `before` is the last piece
 * that was no blank, and `next` is 0 at the end.
 */
static uint32_t tall_form(const struct piece *before, uint32_t ch, uint32_t next)
{
	static const char digits[] = "0123456789";
	bool in_word = before && !before->tall;

	ch = ch == U'−' ? '-' : ch == U'С' ? 'C' : ch; /* the minus sign, and Cyrillic Es */
	if (ch == 'C' || ch == 'F') {
		return before && before->tall == U'°' ? ch : 0;
	}
	if (ch == ' ') {
		return !in_word && (!next || is_among(next, "0123456789:.-+ ")) ? ch : 0;
	}
	if (ch == U'°' || is_among(ch, ":.,-+/%")) {
		return !in_word || is_among(next, digits) ? ch : 0;
	}
	return is_among(ch, digits) ? ch : 0;
}

/* Whether a piece brings the room beside it. On cells the gap between two cells does for text. */
static bool needs_no_gap(const struct geometry *geometry, uint32_t tall)
{
	return is_among(tall, ":.,") || (!geometry->dots && (!tall || tall == U'°' || tall == '/'));
}

static bool has_gap(const struct geometry *geometry, uint32_t left, uint32_t right)
{
	/* Text fills its cells, and where the glass has gaps the next digit must start on one. */
	if (!left && (!right || geometry->cell_width == PATTERN_WIDTH)) {
		return false;
	}
	return !needs_no_gap(geometry, left) && !needs_no_gap(geometry, right);
}

static void place_pieces(struct line *line, struct span text)
{
	const struct piece *before = NULL;

	for (line->box.w = 0; text.count > 0 && line->count < BIG_MAX_CHARS; line->count++) {
		struct piece *piece = &line->pieces[line->count];

		piece->letter = pen_take(&line->pen, &text);
		piece->tall = tall_form(before, *piece->letter.chars, text.count ? *text.chars : 0);
		if (line->count > 0 && has_gap(line->pen.geometry, piece[-1].tall, piece->tall)) {
			line->box.w += line->figure.gap;
		}
		piece->x = line->box.w;
		line->box.w += piece->tall ? figure_width(&line->figure, piece->tall)
					   : pen_width(&line->pen, piece->letter);
		before = *piece->letter.chars == ' ' ? before : piece;
	}
}

/* On the baseline, or as far above it as keeps the tail of a g in the box. */
static int text_y(const struct line *line)
{
	int baseline = line->figure.height;

	if (!line->pen.geometry->dots) {
		return line->box.y + baseline - PATTERN_HEIGHT;
	}
	for (const struct piece *piece = line->pieces; piece < line->pieces + line->count;
	     piece++) {
		int depth = piece->tall ? 0 : pen_depth(&line->pen, piece->letter);

		baseline = MIN(baseline, line->box.h - depth);
	}
	return line->box.y + baseline - line->pen.line.baseline;
}

static void lay_out(const struct view *view, struct line *line)
{
	const struct geometry *geometry = view->geometry;

	line->figure = figure_for(geometry, view->box.h, view->h.unit != UNIT_DOTS);
	line->pen = view->pen;
	line->count = 0;
	line->box = view->box;
	if (line->pen.line.height > line->box.h) {
		line->pen.font.face = NULL;
		line->pen.line.baseline = FONT_ASCENT;
		line->pen.line.height = PATTERN_HEIGHT;
	}
	place_pieces(line, text_of(view));
	line->box.x += align_offset(view->options->align, line->box.w, view->box.w,
				    geometry->cell_width == PATTERN_WIDTH ? PATTERN_WIDTH : 1);
}

/* Returns false where normal text must do: in one row of cells, or to keep what would be cut. */
static bool lay_out_tall(const struct view *view, struct line *line)
{
	if (!view->geometry->dots && view->box.h <= PATTERN_HEIGHT) {
		return false;
	}
	lay_out(view, line);
	return !view->options->ellipsis || line->box.w <= view->clip.w;
}

static void measure(struct view *view, struct ground *ground)
{
	struct line line;

	if (lay_out_tall(view, &line)) {
		ground_add(ground, view, line.box);
	} else {
		text_measure(view, ground);
	}
}

static void draw(struct view *view)
{
	struct line line;

	if (!lay_out_tall(view, &line)) {
		text_draw(view);
		return;
	}
	int y = text_y(&line);

	for (int i = 0; i < line.count; i++) {
		const struct piece *piece = &line.pieces[i];
		int x = line.box.x + piece->x;

		if (!piece->tall) {
			pen_draw(&line.pen, view->canvas, x, y, piece->letter);
		} else if (x < view->geometry->width) {
			figure_draw(view->canvas, &line.figure, x, line.box.y, piece->tall);
		}
	}
}

static int check(const struct widget_value *value, const struct widget_options *options UNUSED,
		 struct error *error)
{
	struct span text = text_shape_span(value->text);
	bool one_row = !text.count || !wmemchr((const void *)text.chars, '\n', text.count);

	free((void *)text.chars);
	if (!one_row) {
		return error_set(error, -ERANGE, "big shows one row; use a widget for each");
	}
	if (text.count > BIG_MAX_CHARS) {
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
	.find_rows = text_find_rows,
	.measure = measure,
	.draw = draw,
	.save = text_save,
};
