/* SPDX-License-Identifier: MIT */
/* Composes a scene into a frame. */
#pragma once

#include "scene/arrange.h"

/*
 * Removes what has expired, chooses the page, lays it out and draws. Sets `next_ms` to when
 * the frame will change by itself, or NEVER. Returns 0 or -ENOMEM.
 */
int scene_compose(struct scene *scene, int64_t now_ms, struct frame *frame, int64_t *next_ms);

/* Makes the last frame into the one to leave behind. */
void scene_compose_exit(struct scene *scene, struct frame *frame);
