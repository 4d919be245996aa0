/* SPDX-License-Identifier: MIT */
#include "driver/windows.h"

#include "common/util.h"

/* The changed dots of an area, as they lie along one of its axes. */
struct spread {
	unsigned first;
	unsigned length;
	unsigned gap; /* the longest stretch without any */
	unsigned cut; /* the length before that stretch, or else half of all */
};

struct survey {
	unsigned count;
	struct spread across;
	struct spread down;
};

static struct spread spread_of(const bool *used, unsigned first, unsigned end)
{
	struct spread spread = { 0 };

	for (unsigned i = first; i < end; i++) {
		if (!used[i]) {
			continue;
		}
		if (spread.length == 0) {
			spread.first = i;
		} else if (i - spread.first - spread.length > spread.gap) {
			spread.gap = i - spread.first - spread.length;
			spread.cut = spread.length;
		}
		spread.length = i + 1 - spread.first;
	}
	spread.cut = spread.gap ? spread.cut : spread.length / 2;
	return spread;
}

static struct survey survey_area(const struct bitmap *changed, struct area area)
{
	bool columns[BITMAP_MAX_SIDE] = { false };
	bool rows[BITMAP_MAX_SIDE] = { false };
	unsigned count = 0;

	for (unsigned y = area.y; y < area.y + area.height; y++) {
		for (unsigned x = area.x; x < area.x + area.width; x++) {
			if (bitmap_get(changed, x, y)) {
				columns[x] = true;
				rows[y] = true;
				count++;
			}
		}
	}
	return (struct survey){ count, spread_of(columns, area.x, area.x + area.width),
				spread_of(rows, area.y, area.y + area.height) };
}

/* Along the gap that saves the most dots. Without any, across the longer side. */
static void cut_in_two(const struct survey *survey, struct area *first, struct area *second)
{
	unsigned saved_across = survey->across.gap * survey->down.length;
	unsigned saved_down = survey->down.gap * survey->across.length;

	if (saved_across != saved_down ? saved_across > saved_down
				       : survey->across.length > survey->down.length) {
		first->width = survey->across.cut;
		second->x += first->width;
		second->width -= first->width;
	} else {
		first->height = survey->down.cut;
		second->y += first->height;
		second->height -= first->height;
	}
}

/*
 * Adds one window around the changes in `area`, or else those of its two parts if they cost less,
 * and returns the cost. It leaves at most `limit` windows in all, which also bounds its depth.
 */
/* NOLINTNEXTLINE(misc-no-recursion) */
static unsigned cover(struct windows *windows, const struct bitmap *changed, unsigned overhead,
		      struct area area, size_t limit)
{
	struct survey survey = survey_area(changed, area);
	struct area whole = { survey.across.first, survey.down.first, survey.across.length,
			      survey.down.length };
	unsigned size = whole.width * whole.height;
	size_t before = windows->count;

	if (survey.count == 0) {
		return 0;
	}
	if (size - survey.count > overhead && limit - before >= 2) {
		struct area first = whole;
		struct area second = whole;

		cut_in_two(&survey, &first, &second);
		unsigned cost = cover(windows, changed, overhead, first, limit - 1);

		cost += cover(windows, changed, overhead, second, limit);
		if (cost < size + overhead) {
			return cost;
		}
	}
	windows->areas[before] = whole;
	windows->count = before + 1;
	return size + overhead;
}

void windows_plan(struct windows *windows, const struct bitmap *changed, unsigned overhead)
{
	windows->count = 0;
	cover(windows, changed, overhead, (struct area){ 0, 0, changed->width, changed->height },
	      WINDOWS_MAX);
}
