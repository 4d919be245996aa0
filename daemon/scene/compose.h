/* SPDX-License-Identifier: MIT */
/* Composes a scene into a frame. */
#pragma once

#include "scene/arrange.h"

/*
 * Removes what has expired, moves to the next page if it is time, and draws. Sets `next_ms` to when
 * the frame will change by itself, or NEVER. Returns 0 or -ENOMEM.
 */
int scene_compose(struct scene *scene, int64_t now_ms, struct frame *frame, int64_t *next_ms);

/* Makes the last frame into the one to leave behind. */
void scene_compose_exit(struct scene *scene, struct frame *frame);

/*
 * The highest menu that is in view, unless another widget covers all of it or the display is
 * switched off. `item` is NULL for none.
 */
struct owned scene_top_menu(struct scene *scene, int64_t now_ms);

/* Restarts the backlight's time-out, and returns whether it had run out. */
bool scene_wake(struct scene *scene, int64_t now_ms);
