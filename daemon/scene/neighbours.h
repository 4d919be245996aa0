/* SPDX-License-Identifier: MIT */
/* Keeps a widget with overlap=no off those beside and below it. */
#pragma once

#include "scene/arrange.h"

/* Each is compared with every widget in every frame, so there is a limit. */
#define MAX_NEIGHBOURS 256

struct neighbours {
	struct neighbour {
		struct box box;
		int prio;
	} list[MAX_NEIGHBOURS];
	size_t count;
};

/* From the widgets of the showing page. Finds none if no widget would ask. */
void neighbours_find(struct neighbours *neighbours, const struct scene *scene,
		     const struct owned *widgets, size_t count, int64_t now_ms);

/* Sets the placement's `right` and `bottom`. */
void neighbours_limit(const struct neighbours *neighbours, struct owned widget,
		      struct placement *placement, int64_t now_ms);
