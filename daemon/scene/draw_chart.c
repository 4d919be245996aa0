/* SPDX-License-Identifier: MIT */
#include <math.h>

#include "scene/draw.h"
#include "scene/widget.h"

/* How many of `length` dots stand for `value`. Halving first keeps the differences finite. */
static int scale_value(double value, double min, double max, int length)
{
	double span = max / 2 - min / 2;
	double share = span > 0 ? (value / 2 - min / 2) / span : 0;

	return (int)lround(CLAMP(share, 0, 1) * length);
}

/* A bar measured in cells leaves the gap that text leaves, so that neighbours stay apart. A mark is
 * whole. */
static struct box bar_body(const struct drawing *drawing)
{
	const struct widget_options *options = drawing->options;
	const struct geometry *geometry = drawing->canvas->geometry;
	struct box body = drawing->box;

	if (body.x >= geometry->width - geometry->mark_width) {
		return body;
	}
	if (geometry->dots && options->direction == DIRECTION_RIGHT && !options->h.in_dots) {
		body.h--;
	}
	if (geometry->dots && options->direction == DIRECTION_UP && !options->w.in_dots) {
		body.w -= geometry->cell_width - PATTERN_WIDTH;
	}
	return body;
}

/* Draws the outline of `body`, and returns the room inside. */
static struct box draw_border(struct canvas *canvas, struct box body)
{
	int inset = MIN(body.w, body.h) > 4 ? 2 : 1;

	canvas_erase(canvas, body);
	canvas_fill(canvas, body);
	canvas_erase(canvas, (struct box){ body.x + 1, body.y + 1, body.w - 2, body.h - 2 });
	return (struct box){ body.x + inset, body.y + inset, body.w - 2 * inset,
			     body.h - 2 * inset };
}

void draw_bar(struct drawing *drawing)
{
	const struct widget_options *options = drawing->options;
	double value = *(const double *)drawing->content;
	double min = isnan(options->min) ? BAR_DEFAULT_MIN : options->min;
	double max = isnan(options->max) ? BAR_DEFAULT_MAX : options->max;
	struct box body = bar_body(drawing);
	struct box covered = drawing->box;
	bool border = options->border && drawing->canvas->geometry->dots && MIN(body.w, body.h) > 2;

	if (border) {
		canvas_erase(drawing->canvas, covered);
		body = draw_border(drawing->canvas, body);
	}
	if (options->direction == DIRECTION_RIGHT) {
		body.w = covered.w = scale_value(value, min, max, body.w);
	} else {
		int height = scale_value(value, min, max, body.h);

		body.y = covered.y = body.y + body.h - height;
		body.h = covered.h = height;
	}
	if (!border) {
		drawing_cover(drawing, covered);
	}
	canvas_fill(drawing->canvas, body);
}

void draw_graph(struct drawing *drawing)
{
	const struct widget_options *options = drawing->options;
	const struct box box = drawing->box;
	int step = drawing->canvas->geometry->dots ? 1 : PATTERN_WIDTH;
	int count = MIN((int)drawing->count, box.w / step);
	const double *samples = (const double *)drawing->content + drawing->count - count;
	int left = box.x + box.w - count * step;
	double lowest = 0;
	double highest = -INFINITY;

	for (int i = 0; i < count; i++) {
		lowest = fmin(lowest, samples[i]);
		highest = fmax(highest, samples[i]);
	}
	double min = isnan(options->min) ? lowest : options->min;
	double max = isnan(options->max) ? highest : options->max;

	drawing_cover(drawing, (struct box){ left, box.y, count * step, box.h });
	for (int i = 0; i < count; i++) {
		int height = scale_value(samples[i], min, max, box.h);

		canvas_fill(drawing->canvas,
			    (struct box){ left + i * step, box.y + box.h - height, step, height });
	}
}

void draw_bitmap(struct drawing *drawing)
{
	const struct bitmap dots = { drawing->widget->width, drawing->widget->height,
				     (uint8_t *)drawing->content };
	const struct box box = { drawing->box.x, drawing->box.y, dots.width, dots.height };

	drawing_cover(drawing, box);
	canvas_bitmap(drawing->canvas, box.x, box.y, &dots, (struct scale){ 1, 1 });
}
