/* SPDX-License-Identifier: MIT */
/* The daemon's displays, and their sizes. */
#pragma once

#include "tool.h"

#define CELL_HEIGHT 8

struct display {
	char name[65];
	bool is_dots; /* and with no gaps between cells, so that a widget can go anywhere */
	int cols;
	int rows;
	int width; /* these three in dots */
	int height;
	int cell_width;
};

/* An empty list is all zeros. */
struct displays {
	struct display *list;
	size_t count;
	size_t preferred; /* the index of the one that is meant where none is named */
};

/*
 * Asks the daemon, and returns 1 if anything has changed, 0 if not, or a negative errno. The
 * preferred display stays so for as long as it is there.
 */
int displays_update(struct displays *displays, struct lcdmux *lcd);

/* Without a name, the preferred one. NULL if there is no such display. */
const struct display *displays_find(const struct displays *displays, const char *name);

void displays_finish(struct displays *displays);
