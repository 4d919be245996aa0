/* SPDX-License-Identifier: MIT */
/* The `bar` and `graph` widgets, which show numbers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "scene/caption.h"

#define BAR_DEFAULT_MIN 0
#define BAR_DEFAULT_MAX 100

/* A graph holds this many samples, or one for each dot of a wider glass. */
#define GRAPH_SAMPLES 128

struct range {
	double min;
	double max;
};

static int parse(char *const *args, struct widget_value *value, struct error *error)
{
	int result = parse_number(args[0], &value->number);

	if (result < 0) {
		return error_set(error, result, "\"%.64s\" is not a number such as 42 or -0.5",
				 args[0]);
	}
	return 0;
}

/* A gap is kept as NAN, which draws nothing and counts for no bound. */
static int parse_sample(char *const *args, struct widget_value *value, struct error *error)
{
	value->number = NAN;
	return strcmp(args[0], "-") == 0 ? 0 : parse(args, value, error);
}

/* The newest samples of `old`, if there is one, followed by `sample`: at most `most` in all. */
static struct content append(const struct item *old, double sample, size_t most)
{
	size_t kept = old ? MIN(old->content_size / sizeof(sample), most - 1) : 0;
	double *samples = calloc(kept + 1, sizeof(sample));

	if (samples) {
		if (old) {
			memcpy(samples, old->content + old->content_size - kept * sizeof(sample),
			       kept * sizeof(sample));
		}
		samples[kept] = sample;
	}
	return (struct content){ samples, (kept + 1) * sizeof(sample) };
}

static void save(const struct item *item, struct evbuffer *out)
{
	double first = *(const double *)(const void *)item->content;

	if (isnan(first)) {
		evbuffer_add(out, "-", 1);
	} else {
		evbuffer_add_printf(out, "%.17g", first);
	}
}

static struct range range_or(const struct widget_options *options, double min, double max)
{
	return (struct range){ isnan(options->min) ? min : options->min,
			       isnan(options->max) ? max : options->max };
}

static int check_range(struct range range, struct error *error)
{
	if (range.min >= range.max) {
		return error_set(error, -ERANGE, "min (%g) must be below max (%g)", range.min,
				 range.max);
	}
	return 0;
}

/* How many of `length` dots stand for `value`. Halving first keeps the differences finite. */
static int scale_value(double value, struct range range, int length)
{
	double span = range.max / 2 - range.min / 2;
	double share = span > 0 && !isnan(value) ? (value / 2 - range.min / 2) / span : 0;

	return (int)lround(CLAMP(share, 0, 1) * length);
}

/* A bar measured in cells leaves the gap that text leaves, so that neighbours stay apart. A mark is
 * whole. */
static struct box bar_body(const struct drawing *drawing)
{
	const struct widget_options *options = drawing->options;
	const struct geometry *geometry = drawing->geometry;
	struct box body = drawing->box;

	if (body.x >= geometry->width - geometry->mark_width) {
		return body;
	}
	if (geometry->dots && options->direction == DIRECTION_RIGHT &&
	    options->h.unit != UNIT_DOTS) {
		body.h--;
	}
	if (geometry->dots && options->direction == DIRECTION_UP && options->w.unit != UNIT_DOTS) {
		body.w -= geometry->cell_width - PATTERN_WIDTH;
	}
	return body;
}

static bool has_border(const struct drawing *drawing, struct box body)
{
	return drawing->options->border && drawing->geometry->dots && MIN(body.w, body.h) > 2;
}

static struct box shrink(struct box box, int by)
{
	return (struct box){ box.x + by, box.y + by, box.w - 2 * by, box.h - 2 * by };
}

/* The part of `box` that the bar's value fills. */
static struct box filled_part(const struct drawing *drawing, struct box box)
{
	struct range range = range_or(drawing->options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX);
	double value = *(const double *)drawing->content;

	if (drawing->options->direction == DIRECTION_RIGHT) {
		box.w = scale_value(value, range, box.w);
	} else {
		int height = scale_value(value, range, box.h);

		box.y += box.h - height;
		box.h = height;
	}
	return box;
}

static void measure_bar(struct drawing *drawing)
{
	bool whole = has_caption(drawing->options) || has_border(drawing, bar_body(drawing));

	drawing_cover(drawing, whole ? drawing->box : filled_part(drawing, drawing->box));
}

static void draw_bar(struct drawing *drawing)
{
	const struct widget_options *options = drawing->options;

	if (has_caption(options)) {
		struct range range = range_or(options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX);

		drawing->box = caption_draw(drawing, *(const double *)drawing->content, range.min,
					    range.max);
		if (options->direction == DIRECTION_UP && options->w.value == UNSET) {
			drawing->box.w = MIN(drawing->box.w, drawing->geometry->cell_width);
		}
	}
	struct box body = bar_body(drawing);

	if (has_border(drawing, body)) {
		for (int far = 0; far < 2; far++) {
			canvas_fill(drawing->canvas,
				    (struct box){ body.x, body.y + far * (body.h - 1), body.w, 1 });
			canvas_fill(drawing->canvas,
				    (struct box){ body.x + far * (body.w - 1), body.y, 1, body.h });
		}
		body = shrink(body, MIN(body.w, body.h) > 4 ? 2 : 1);
	}
	canvas_fill(drawing->canvas, filled_part(drawing, body));
}

static int check_bar(const struct widget_value *value UNUSED, const struct widget_options *options,
		     struct error *error)
{
	return check_range(range_or(options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX), error);
}

static struct content store_bar(const struct item *old UNUSED, const struct widget_value *value,
				const struct geometry *geometry UNUSED)
{
	return append(NULL, value->number, 1);
}

const struct widget_kind bar_kind = {
	.name = "bar",
	.takes = TAKES_FONT | TAKES_RANGE | TAKES_DIRECTION,
	.cell_kind = CELL_BAR,
	.rows = 1,
	.holds_place = true,
	.parse = parse,
	.check = check_bar,
	.store = store_bar,
	.measure = measure_bar,
	.draw = draw_bar,
	.save = save,
};

static int sample_width(const struct drawing *drawing)
{
	return drawing->geometry->dots ? 1 : PATTERN_WIDTH;
}

static struct box samples_box(const struct drawing *drawing)
{
	struct box box = drawing->box;
	int step = sample_width(drawing);
	int width = MIN((int)(drawing->content_size / sizeof(double)), box.w / step) * step;

	return (struct box){ box.x + box.w - width, box.y, width, box.h };
}

static void measure_graph(struct drawing *drawing)
{
	drawing_cover(drawing, has_caption(drawing->options) ? drawing->box : samples_box(drawing));
}

static void draw_graph(struct drawing *drawing)
{
	const double *end =
		(const double *)drawing->content + drawing->content_size / sizeof(double);

	if (has_caption(drawing->options)) {
		drawing->box = caption_draw(drawing, end[-1], drawing->options->min,
					    drawing->options->max);
		/* It stands on the baseline of its label, clear of the line below. */
		drawing->box.h -= drawing->geometry->dots && drawing->options->h.unit != UNIT_DOTS;
	}
	const struct box box = samples_box(drawing);
	int step = sample_width(drawing);
	int count = box.w / step;
	const double *samples = end - count;
	double lowest = 0;
	double highest = -INFINITY;

	for (int i = 0; i < count; i++) {
		lowest = fmin(lowest, samples[i]);
		highest = fmax(highest, samples[i]);
	}
	struct range range = range_or(drawing->options, lowest, highest);

	for (int i = 0; i < count; i++) {
		int height = scale_value(samples[i], range, box.h);

		canvas_fill(drawing->canvas,
			    (struct box){ box.x + i * step, box.y + box.h - height, step, height });
	}
}

static int check_graph(const struct widget_value *value UNUSED,
		       const struct widget_options *options, struct error *error)
{
	return check_range(range_or(options, NAN, NAN), error);
}

static struct content store_graph(const struct item *old, const struct widget_value *value,
				  const struct geometry *geometry)
{
	return append(old, value->number, MAX(GRAPH_SAMPLES, geometry->dots ? geometry->width : 0));
}

const struct widget_kind graph_kind = {
	.name = "graph",
	.takes = TAKES_FONT | TAKES_RANGE,
	.cell_kind = CELL_GRAPH,
	.holds_place = true,
	.has_samples = true,
	.parse = parse_sample,
	.check = check_graph,
	.store = store_graph,
	.measure = measure_graph,
	.draw = draw_graph,
	.save = save,
};
