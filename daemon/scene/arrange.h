/* SPDX-License-Identifier: MIT */
/* Decides what is in view on a scene: which page, and which screenful of its rows. */
#pragma once

#include "scene/draw.h"

/*
 * Moves the widgets of the showing page to the front of `items`, which are all that the scene has,
 * and sets `count` to their number. `next_ms` gets the end of the turn. Returns 0 or -ENOMEM.
 */
int scene_arrange(struct scene *scene, struct owned *items, size_t *count, int64_t now_ms,
		  int64_t *next_ms);

/* Returns whether a widget of the showing page is in view, as last arranged. */
bool scene_place(const struct scene *scene, const struct item *widget, struct placement *placement);

/* Asks for the next screenful or page, or with -1 for the one before. */
void scene_step_page(struct scene *scene, int direction);
