/* SPDX-License-Identifier: MIT */
#include "scene/rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/view.h"

#define DIGITS "0123456789"

/* What the widgets with a place of their own leave of each line of dots. */
struct lines {
	int count;
	int free_run[BITMAP_MAX_SIDE + 1]; /* how many lines are free from here on */
	int longest_run;                   /* of those that start on a cell */
};

/* As strcmp(), but "disk9" comes before "disk10". */
static int compare_names(const char *first, const char *second)
{
	const char *a = first;
	const char *b = second;

	while (*a || *b) {
		size_t a_digits = strspn(a, DIGITS);
		size_t b_digits = strspn(b, DIGITS);
		size_t length = 1;

		if (a_digits && b_digits) {
			size_t a_zeros = strspn(a, "0");
			size_t b_zeros = strspn(b, "0");

			if (a_digits - a_zeros != b_digits - b_zeros) {
				return COMPARE(a_digits - a_zeros, b_digits - b_zeros);
			}
			a += a_zeros;
			b += b_zeros;
			length = a_digits - a_zeros;
		}
		int order = memcmp(a, b, length);

		if (order) {
			return order;
		}
		a += length;
		b += length;
	}
	return strcmp(first, second);
}

static int compare_rows(const void *a, const void *b)
{
	return compare_names(((const struct row *)a)->name, ((const struct row *)b)->name);
}

const struct row *rows_find(const struct rows *rows, const char *name)
{
	struct row like;

	snprintf(like.name, sizeof(like.name), "%s", name);
	return rows->count ? bsearch(&like, rows->all, rows->count, sizeof(like), compare_rows)
			   : NULL;
}

void rows_finish(struct rows *rows)
{
	free(rows->all);
}

/* The lines that a widget needs, which unlike its cover do not move with a number. */
static struct box needed_lines(const struct view *view)
{
	bool by_content = view->widget->kind->own_height && view->options->h.value == UNSET;

	return by_content ? view->cover : view->clip;
}

static void find_lines(struct lines *lines, const struct geometry *geometry,
		       const struct view *views, size_t count)
{
	bool taken[BITMAP_MAX_SIDE] = { false };

	*lines = (struct lines){ .count = geometry->height };
	for (size_t i = 0; i < count; i++) {
		const struct widget_options *options = views[i].options;
		struct box box = needed_lines(&views[i]);

		/* The marks lie beside the lines. */
		if (!*options->row && options->prio <= 0 &&
		    box.x < geometry->width - geometry->mark_width) {
			memset(taken + box.y, true, box.h);
		}
	}
	for (int y = lines->count; y-- > 0;) {
		lines->free_run[y] = taken[y] ? 0 : lines->free_run[y + 1] + 1;
		if (y % PATTERN_HEIGHT == 0) {
			lines->longest_run = MAX(lines->longest_run, lines->free_run[y]);
		}
	}
}

/* A client cannot know how many lines the rows have. */
static void fit_wrapped(struct view *view, int room)
{
	int line = view->pen.line.height;

	if (room && view->options->wrap && view->h.value == UNSET) {
		view->box.h = MIN(view->box.h, MAX((room - view->box.y) / line, 1) * line);
		view_measure(view);
	}
}

/* Fills `rows`, which has space for a row for each widget in one. */
static void collect(struct rows *rows, int room, const struct view *views, size_t count)
{
	size_t mentions = 0;

	for (const struct view *view = views; view < views + count; view++) {
		const char *name = view->options->row;

		if (!*name) {
			continue;
		}
		struct view fitted = *view;

		fit_wrapped(&fitted, room);
		struct box box = needed_lines(&fitted);
		struct row *row = &rows->all[mentions++];

		/* A row keeps its line while it has nothing to say. */
		*row = (struct row){ .height = box.w ? box.y + box.h
						     : view->box.y + view->pen.line.height };
		snprintf(row->name, sizeof(row->name), "%s", name);
	}
	qsort(rows->all, mentions, sizeof(*rows->all), compare_rows);
	for (size_t i = 0; i < mentions; i++) {
		struct row *last = rows->count ? &rows->all[rows->count - 1] : NULL;

		if (last && compare_rows(last, &rows->all[i]) == 0) {
			last->height = MAX(last->height, rows->all[i].height);
		} else {
			rows->all[rows->count++] = rows->all[i];
		}
	}
}

/* The first place from `y` on that holds a row, or -1. One of whole cells keeps to the cells. */
static int find_place(const struct lines *lines, int height, int y)
{
	int step = height % PATTERN_HEIGHT ? 1 : PATTERN_HEIGHT;

	for (y = roundup(y, step); y < lines->count; y += step) {
		if (lines->free_run[y] >= height) {
			return y;
		}
	}
	return -1;
}

/* Gives a place to as many rows from `first` on as fit, and returns the first that is left. */
static size_t stack(struct rows *rows, const struct lines *lines, size_t first)
{
	for (int y = 0; first < rows->count; first++) {
		struct row *row = &rows->all[first];

		if (row->visibility != NO_ROOM) {
			row->y = find_place(lines, row->height, y);
			if (row->y < 0) {
				break;
			}
			y = row->y + row->height;
		}
	}
	return first;
}

static const char *name_before(const struct rows *rows, size_t index)
{
	return index > 0 && index < rows->count ? rows->all[index - 1].name : "";
}

/* The start of the last screenful, counted from the top, that starts before `end`. */
static size_t screenful_before(struct rows *rows, const struct lines *lines, size_t end)
{
	size_t start = 0;

	for (size_t next; (next = stack(rows, lines, start)) < end;) {
		start = next;
	}
	return start;
}

/* If all that followed `after_row` have gone, the last screenful stands in. */
static size_t find_first(struct rows *rows, const struct lines *lines, const char *after_row)
{
	if (!rows->overflow || !*after_row) {
		return 0;
	}
	for (size_t i = 0; i < rows->count; i++) {
		if (rows->all[i].visibility != NO_ROOM &&
		    compare_names(rows->all[i].name, after_row) > 0) {
			return i;
		}
	}
	return screenful_before(rows, lines, rows->count);
}

static void lay_out(struct rows *rows, const struct lines *lines, const struct rows *before,
		    const char *after_row, int64_t now_ms)
{
	for (size_t i = 0; i < rows->count; i++) {
		rows->all[i].visibility =
			find_place(lines, rows->all[i].height, 0) < 0 ? NO_ROOM : WAITING;
	}
	rows->overflow = stack(rows, lines, 0) < rows->count;
	size_t first = find_first(rows, lines, after_row);

	rows->is_first = first == 0;
	rows->previous =
		name_before(rows, screenful_before(rows, lines, first ? first : rows->count));
	size_t end = stack(rows, lines, first);

	rows->next = name_before(rows, end);
	for (struct row *row = rows->all + first; row < rows->all + end; row++) {
		if (row->visibility == WAITING) {
			const struct row *was = rows_find(before, row->name);

			row->visibility = VISIBLE;
			row->in_view_ms =
				was && was->visibility == VISIBLE ? was->in_view_ms : now_ms;
		}
	}
}

static void move_into(const struct row *row, struct view *view)
{
	if (row->visibility != VISIBLE) {
		view->visibility = row->visibility;
		return;
	}
	fit_wrapped(view, row->height);
	view->box.y += row->y;
	view->since_ms = MAX(view->since_ms, row->in_view_ms);
	view_measure(view);
}

int rows_arrange(struct rows *rows, struct view *views, size_t count, const char *after_row,
		 int64_t now_ms)
{
	struct rows fresh = { .next = "", .previous = "", .is_first = true };
	size_t mentions = 0;

	for (size_t i = 0; i < count; i++) {
		mentions += *views[i].options->row != '\0';
	}
	if (mentions) {
		struct lines lines;

		fresh.all = reallocarray(NULL, mentions, sizeof(*fresh.all));
		if (!fresh.all) {
			return -ENOMEM;
		}
		find_lines(&lines, views->geometry, views, count);
		collect(&fresh, lines.longest_run, views, count);
		lay_out(&fresh, &lines, rows, after_row, now_ms);
	}
	rows_finish(rows);
	*rows = fresh;
	for (size_t i = 0; i < count; i++) {
		const char *name = views[i].options->row;

		if (*name) {
			move_into(rows_find(rows, name), &views[i]);
		}
	}
	return 0;
}
