/* SPDX-License-Identifier: MIT */
/* Takes a registry from one configuration to the next, and to its end. */
#pragma once

#include "scene/registry.h"

/*
 * Takes over `fonts`, and goes over to their configuration, which must outlive its use here. A
 * display that keeps its name keeps its items. Each scene then needs scene_fit().
 */
void registry_configure(struct registry *registry, const struct fonts *fonts, int64_t now_ms);

/* Gives a scene its display's geometry, and withdraws what its items can no longer have. */
void scene_fit(struct scene *scene, const struct geometry *geometry);

void registry_finish(struct registry *registry);
