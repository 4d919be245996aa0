/* SPDX-License-Identifier: MIT */
#include "scene/caption.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/text.h"

#define NUMBER_SIZE 16

/* To three digits, but with all of those before the point. A blank unit stands for none. */
static struct span shape_number(double number, const char *unit)
{
	char text[NUMBER_SIZE + NAME_SIZE];
	double size = fabs(number);

	unit = unit[strspn(unit, " ")] ? unit : "";
	if (isnan(number)) {
		return text_shape_span("--");
	}
	if (size >= 99.95 && size < 1e9) {
		snprintf(text, sizeof(text), "%.0f%s", number, unit);
	} else {
		snprintf(text, sizeof(text), "%.*g%s", size < 1 ? 2 : 3, size > 0 ? number : 0,
			 unit);
	}
	return text_shape_span(text);
}

static int bound_width(const struct view *view, double bound)
{
	if (isnan(bound) || *view->options->value || !*view->options->unit) {
		return 0;
	}
	struct span text = shape_number(bound, view->options->unit);
	int width = pen_width(&view->pen, text);

	free((void *)text.chars);
	return width;
}

struct box caption_draw(const struct view *view, double value, double min, double max)
{
	const struct widget_options *options = view->options;
	const struct pen *pen = &view->pen;
	int cell = view->geometry->cell_width;
	int gap = cell == PATTERN_WIDTH ? cell : cell / 2;
	int grid = pen_keeps_cells(pen) ? cell : 1;
	struct box box = view->box;
	int y = box.y + align_offset(ALIGN_CENTER, pen->line.height, box.h, PATTERN_HEIGHT);
	int room = view->clip.w - view->clip.w % grid;
	struct span label = text_shape_span(options->label);
	struct span shown = *options->value || !*options->unit ? text_shape_span(options->value)
							       : shape_number(value, options->unit);
	int width = MIN(pen_width(pen, shown), room);
	/* In a proportional font too, each character has the room of a digit. */
	int steady = pen_count_letters(pen, shown) * pen_width(pen, (struct span){ U"0", 1 });
	int widest = MAX(MAX(width, steady), MAX(bound_width(view, min), bound_width(view, max)));
	int label_room = room - width - (width ? gap : 0);
	/* An ellipsis alone is no label. */
	bool labelled = label.count && label_room >= MIN(pen_width(pen, label), 2 * cell);
	int left = labelled ? text_draw_cut(view, label, label_room, box.x, y) + gap : box.x;
	int right = widest ? box.x + room - widest - gap : box.x + view->clip.w;

	text_draw_cut(view, shown, width, box.x + room - width, y);
	free((void *)label.chars);
	free((void *)shown.chars);
	box.x = left;
	box.w = MAX(right - box.x, 0);
	return box;
}
