/* SPDX-License-Identifier: MIT */
/* Rows: widgets that leave their height on the display to the daemon. */
#pragma once

#include "scene/item.h"

struct view;

struct row {
	char name[NAME_SIZE];
	int y; /* in dots, while it is shown */
	int height;
	enum visibility visibility;
	int64_t in_view_ms;
};

/* Those of one page. */
struct rows {
	struct row *all; /* in their order */
	size_t count;
	bool overflow; /* they take more than one screenful */
	/* Where the neighbouring screenfuls start, as `after_row` below. They go round. */
	const char *next;
	const char *previous;
	bool is_first;
};

/*
 * Moves the widgets in rows among `views`, which are all that the page has, to the lines that
 * the others leave. The screenful starts after the row `after_row`, so that none is skipped when
 * rows come and go. Returns 0, or -ENOMEM with nothing changed.
 */
int rows_arrange(struct rows *rows, struct view *views, size_t count, const char *after_row,
		 int64_t now_ms);

void rows_finish(struct rows *rows);

/* NULL if the page has no such row. */
const struct row *rows_find(const struct rows *rows, const char *name);
