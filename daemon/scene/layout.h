/* SPDX-License-Identifier: MIT */
/* The layout of a scene at one moment: where each widget lies, and how much of it can be seen. */
#pragma once

#include "scene/view.h"

/* It is good until any item changes. */
struct layout {
	struct scene *scene;
	int64_t now_ms;
	struct owned *items; /* all that the scene has, but for widgets whose time is up */
	size_t item_count;
	struct frame settings; /* those that hold; it has no picture */
	bool black;            /* they let nothing be seen */

	/* Of one page: the showing one, unless these two are pointed elsewhere. */
	const struct turn *turn;
	struct rows *rows;
	struct view *views; /* from the lowest to the highest */
	size_t count;
	int hiding_prio; /* the widgets from this priority up hide all below; or INT_MIN */
	int64_t next_ms; /* when time alone will change it */
};

/* Collects the items. Returns 0 or -ENOMEM, and either way it may be finished. */
int layout_init(struct layout *layout, struct scene *scene, int64_t now_ms);
void layout_finish(struct layout *layout);

/* Lays out the page and the screenful of `turn`. Returns 0 or -ENOMEM. */
int layout_page(struct layout *layout);

/* For any widget of the scene, in view or not. */
struct view layout_describe(const struct layout *layout, struct owned widget);
