/* SPDX-License-Identifier: MIT */
/* Decides what is in view on a scene: which page, and which screenful of its rows. */
#pragma once

#include "scene/layout.h"

/* Turns the page if it is time, and lays it out. Returns as layout_init(). */
int scene_arrange(struct scene *scene, int64_t now_ms, struct layout *layout);

/* Asks for the next screenful or page, or with -1 for the one before. */
void scene_step_page(struct scene *scene, int direction);

/* The highest widget that wants a key and is enough to be seen. `item` is NULL for none. */
struct owned scene_key_taker(struct scene *scene, const char *key, int64_t now_ms);
