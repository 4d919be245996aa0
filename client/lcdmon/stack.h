/* SPDX-License-Identifier: MIT */
/*
 * Stacks lines down a display in order of importance, and lets those that find no room take turns
 * in the last. Each widget is written as in a dashboard file, and gets a box that it cannot leave.
 */
#pragma once

#include "call.h"
#include "displays.h"

enum line_kind {
	LINE_TEXT,
	LINE_GAUGE,   /* a percentage, which has a bar if there is room */
	LINE_FOLDED,  /* an address in pieces, which unlike one that scrolls is read at a glance */
	LINE_HEADING, /* twice as tall, with `right` and the temperature beside it */
	LINE_RULE,
	LINE_GRAPH,
};

/* A call, and another at the right edge whose width includes the blank before it. */
struct line {
	const char *left;
	const char *right;
	int right_cols;
	enum line_kind kind;
	int lines_below; /* a graph takes what these will leave */
};

/* Each list ends with NULL, and only `lines` must be there. */
struct stacks {
	const struct line *const *top; /* these take turns in the first line */
	const struct line *const *lines;
	const struct line *const *right_half;
};

void stacks_add(struct dashboard *dashboard, const struct call *call, const struct display *display,
		const struct stacks *stacks);
