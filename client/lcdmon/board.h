/* SPDX-License-Identifier: MIT */
/* The widgets that one lcdmon keeps up to date, and the sources that they show. */
#pragma once

#include "metric.h"

#define BOARD_MOST 24
#define PLACE_SIZE 96

enum form {
	FORM_TEXT,
	FORM_BAR,
	FORM_GRAPH,
	FORM_BIG
};

struct widget {
	const struct source *source; /* NULL for a label alone */
	enum form form;
	const char *label;
	char place[PLACE_SIZE]; /* options, with a blank between each and the next */
};

struct board {
	const char *root;
	struct source sources[BOARD_MOST];
	size_t source_count;
	struct widget widgets[BOARD_MOST];
	size_t widget_count;
};

struct shape {
	bool dots;
	int cols;
	int rows;
	int width; /* in dots */
	int height;
};

/* The board's source with these settings, which is made and sampled if it is new. */
struct source *board_source(struct board *board, const char *metric, const char *subject,
			    enum direction direction);

void board_add(struct board *board, const struct source *source, enum form form, const char *label,
	       const char *place, ...) __attribute__((format(printf, 5, 6)));

/* Fills an empty board with a dashboard for a display of this shape. */
void board_lay_out(struct board *board, const struct shape *shape);

/* Draws every widget in one frame, adding `options` to each. Returns a library call's result. */
int board_draw(const struct board *board, struct lcdmux *lcd, int ttl_ms,
	       const char *const *options);
