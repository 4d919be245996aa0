/* SPDX-License-Identifier: MIT */
/* The `bar`, `bars` and `graph` widgets, which show numbers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "scene/caption.h"

#define BAR_DEFAULT_MIN 0
#define BAR_DEFAULT_MAX 100

#define SEPARATORS " \t;"

/* A graph holds this many samples, or one for each dot of a wider glass. */
#define GRAPH_SAMPLES 128

struct range {
	double min;
	double max;
};

static int parse_value(char *const *args, struct widget_value *value, struct error *error)
{
	int result = parse_number(args[0], &value->numbers[value->count++]);

	return result == 0 ? 0
			   : error_set(error, result,
				       "\"%.64s\" is not a number such as 42 or -0.5", args[0]);
}

/* A gap is kept as NAN, which draws nothing and counts for no bound. */
static int parse_sample(char *const *args, struct widget_value *value, struct error *error)
{
	if (strcmp(args[0], "-") != 0) {
		return parse_value(args, value, error);
	}
	value->numbers[value->count++] = NAN;
	return 0;
}

static int parse_samples(char *const *args, struct widget_value *value, struct error *error)
{
	char *rest = args[0];
	int result = 0;

	for (char *word; result == 0 && (word = strtok_r(rest, SEPARATORS, &rest));) {
		result = value->count < MAX_NUMBERS
				 ? parse_sample(&word, value, error)
				 : error_set(error, -ENOSPC, "bars takes at most %d numbers",
					     MAX_NUMBERS);
	}
	return value->count ? result
			    : error_set(error, -EINVAL, "bars needs numbers, as in \"10 50 30\"");
}

/* The new numbers, after as many of a graph's old ones as there is room for. */
static struct content store(const struct item *old, const struct widget_value *value,
			    const struct geometry *geometry)
{
	bool has_history = old && old->widget.kind->has_samples;
	size_t most = MAX(GRAPH_SAMPLES, geometry->dots ? geometry->width : 0) * sizeof(double);
	size_t size = value->count * sizeof(double);
	size_t added = has_history ? MIN(size, most) : size;
	size_t kept = has_history ? MIN(old->content_size, most - added) : 0;
	char *bytes = malloc(kept + added);

	if (bytes && kept) {
		memcpy(bytes, old->content + old->content_size - kept, kept);
	}
	if (bytes) {
		memcpy(bytes + kept, (const char *)value->numbers + size - added, added);
	}
	return (struct content){ bytes, kept + added };
}

static void save(const struct item *item, struct evbuffer *out)
{
	const double *numbers = (const void *)item->content;
	size_t count = item->widget.kind->has_samples ? 1 : item->content_size / sizeof(double);

	for (size_t i = 0; i < count; i++) {
		evbuffer_add(out, ";", i > 0);
		if (isnan(numbers[i])) {
			evbuffer_add(out, "-", 1);
		} else {
			evbuffer_add_printf(out, "%.17g", numbers[i]);
		}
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

/* Inks `box` in the colour that `value` calls for. With one colour, it blinks at `alarm`. */
static void fill_for(struct view *view, struct box box, double value)
{
	const struct widget_options *options = view->options;
	struct color_pair colors = options->colors;

	if (value >= options->alarm && !view->geometry->colors &&
	    draw_blink(0, view->now_ms, &view->next_ms)) {
		return;
	}
	colors.ink = value >= options->alarm  ? COLOR_RED
		     : value >= options->warn ? COLOR_AMBER
					      : colors.ink;
	canvas_color(view->canvas, colors);
	canvas_fill(view->canvas, box);
}

/* A bar measured in cells leaves the gap that text leaves, so that neighbours stay apart. A mark is
 * whole. */
static struct box bar_body(const struct view *view)
{
	const struct widget_options *options = view->options;
	const struct geometry *geometry = view->geometry;
	struct box body = view->box;

	if (body.x >= geometry->width - geometry->mark_width) {
		return body;
	}
	if (geometry->dots && options->direction == DIRECTION_RIGHT && view->h.unit != UNIT_DOTS) {
		body.h--;
	}
	if (geometry->dots && options->direction == DIRECTION_UP && view->w.unit != UNIT_DOTS) {
		body.w -= geometry->cell_width - PATTERN_WIDTH;
	}
	return body;
}

static bool has_border(const struct view *view, struct box body)
{
	return view->options->border && view->geometry->dots && MIN(body.w, body.h) > 2;
}

static struct box shrink(struct box box, int by)
{
	return (struct box){ box.x + by, box.y + by, box.w - 2 * by, box.h - 2 * by };
}

/* The part of `box` that the bar's value fills. */
static struct box filled_part(const struct view *view, struct box box)
{
	struct range range = range_or(view->options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX);
	double value = *(const double *)view->content;

	if (view->options->direction == DIRECTION_RIGHT) {
		box.w = scale_value(value, range, box.w);
	} else {
		int height = scale_value(value, range, box.h);

		box.y += box.h - height;
		box.h = height;
	}
	return box;
}

static void measure_bar(struct view *view, struct ground *ground)
{
	bool whole = has_caption(view->options) || has_border(view, bar_body(view));

	ground_add(ground, view, whole ? view->box : filled_part(view, view->box));
}

static void draw_bar(struct view *view)
{
	const struct widget_options *options = view->options;

	if (has_caption(options)) {
		struct range range = range_or(options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX);

		view->box =
			caption_draw(view, *(const double *)view->content, range.min, range.max);
		if (options->direction == DIRECTION_UP && view->w.value == UNSET) {
			view->box.w = MIN(view->box.w, view->geometry->cell_width);
		}
	}
	struct box body = bar_body(view);

	if (has_border(view, body)) {
		for (int far = 0; far < 2; far++) {
			canvas_fill(view->canvas,
				    (struct box){ body.x, body.y + far * (body.h - 1), body.w, 1 });
			canvas_fill(view->canvas,
				    (struct box){ body.x + far * (body.w - 1), body.y, 1, body.h });
		}
		body = shrink(body, MIN(body.w, body.h) > 4 ? 2 : 1);
	}
	fill_for(view, filled_part(view, body), *(const double *)view->content);
}

static int check_bar(const struct widget_value *value UNUSED, const struct widget_options *options,
		     struct error *error)
{
	return check_range(range_or(options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX), error);
}

const struct widget_kind bar_kind = {
	.name = "bar",
	.takes = TAKES_FONT | TAKES_RANGE | TAKES_DIRECTION,
	.cell_kind = CELL_BAR,
	.rows = 1,
	.holds_place = true,
	.parse = parse_value,
	.check = check_bar,
	.store = store,
	.measure = measure_bar,
	.draw = draw_bar,
	.save = save,
};

static int sample_width(const struct view *view)
{
	return view->geometry->dots ? 1 : PATTERN_WIDTH;
}

static struct box samples_box(const struct view *view)
{
	struct box box = view->box;
	int step = sample_width(view);
	int width = MIN((int)(view->content_size / sizeof(double)), box.w / step) * step;

	return (struct box){ box.x + box.w - width, box.y, width, box.h };
}

static void measure_graph(struct view *view, struct ground *ground)
{
	ground_add(ground, view, has_caption(view->options) ? view->box : samples_box(view));
}

/* Draws the caption, if there is one. The chart stands on its baseline, clear of the line below. */
static void make_room_for_caption(struct view *view, double value, struct range range)
{
	if (has_caption(view->options)) {
		view->box = caption_draw(view, value, range.min, range.max);
		view->box.h -= view->geometry->dots && view->h.unit != UNIT_DOTS;
	}
}

static struct box column(struct box box, int x, int width, double value, struct range range)
{
	int height = scale_value(value, range, box.h);

	return (struct box){ box.x + x, box.y + box.h - height, width, height };
}

static void draw_graph(struct view *view)
{
	const double *end = (const double *)view->content + view->content_size / sizeof(double);

	make_room_for_caption(view, end[-1], range_or(view->options, NAN, NAN));
	const struct box box = samples_box(view);
	int step = sample_width(view);
	int count = box.w / step;
	const double *samples = end - count;
	double lowest = 0;
	double highest = -INFINITY;

	for (int i = 0; i < count; i++) {
		lowest = fmin(lowest, samples[i]);
		highest = fmax(highest, samples[i]);
	}
	struct range range = range_or(view->options, lowest, highest);

	/* An alarm that is over keeps its colour, but does not blink. */
	for (int i = 0; i < count; i++) {
		fill_for(view, column(box, i * step, step, samples[i], range),
			 view->geometry->colors ? samples[i] : end[-1]);
	}
}

static int check_graph(const struct widget_value *value UNUSED,
		       const struct widget_options *options, struct error *error)
{
	return check_range(range_or(options, NAN, NAN), error);
}

const struct widget_kind graph_kind = {
	.name = "graph",
	.takes = TAKES_FONT | TAKES_RANGE,
	.cell_kind = CELL_GRAPH,
	.holds_place = true,
	.has_samples = true,
	.parse = parse_sample,
	.check = check_graph,
	.store = store,
	.measure = measure_graph,
	.draw = draw_graph,
	.save = save,
};

/* Where there are more numbers than columns, each bar shows the highest of its share of them. */
static void draw_bars(struct view *view)
{
	const double *values = view->content;
	const struct range range = range_or(view->options, BAR_DEFAULT_MIN, BAR_DEFAULT_MAX);
	int count = (int)(view->content_size / sizeof(double));
	int step = sample_width(view);
	double mean = 0;

	for (int i = 0; i < count; i++) {
		mean += values[i] / count;
	}
	make_room_for_caption(view, mean, range);
	int bars = MIN(count, view->box.w / step);

	for (int bar = 0, i = 0; bar < bars; bar++) {
		int pitch = view->box.w / step / bars;
		double value = NAN;

		for (; i < (bar + 1) * count / bars; i++) {
			value = fmax(value, values[i]);
		}
		fill_for(view,
			 column(view->box, bar * pitch * step, (pitch - (pitch > 2)) * step, value,
				range),
			 value);
	}
}

const struct widget_kind bars_kind = {
	.name = "bars",
	.takes = TAKES_FONT | TAKES_RANGE,
	.cell_kind = CELL_GRAPH,
	.holds_place = true,
	.parse = parse_samples,
	.check = check_bar,
	.store = store,
	.draw = draw_bars,
	.save = save,
};
