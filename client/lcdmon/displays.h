/* SPDX-License-Identifier: MIT */
/* The daemon's displays, and their sizes. */
#pragma once

#include "image.h"

/* An empty list is all zeros, and any other is for free(). */
struct displays {
	struct display *list;
	size_t count;
	size_t preferred;   /* the index of the one that is meant where none is named */
	struct lcdmux *lcd; /* for measuring, or NULL where nothing may be drawn */
};

/* Returns whether the daemon answered. The preferred display stays so while it is there. */
bool displays_update(struct displays *displays, struct lcdmux *lcd);

/* Without a name, the preferred one. NULL if there is no such display. */
const struct display *displays_find(const struct displays *displays, const char *name);

/* The dots that a letter takes with the `font` and `scale` among `options`. */
struct size displays_measure(const struct displays *displays, const struct display *display,
			     const char *const *options);
