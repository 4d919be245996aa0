/* SPDX-License-Identifier: MIT */
/* Takes a registry from one configuration to the next, and to its end. */
#pragma once

#include "scene/registry.h"

struct prepared {
	struct scene *scenes[CONFIG_MAX_DISPLAYS];
	struct fonts fonts;
};

/*
 * A change has two steps, and only the first can fail. It finds or makes a scene for each display;
 * one that keeps its name keeps its items. `config` must outlive its use here.
 */
int registry_prepare(struct registry *registry, const struct config *config,
		     struct prepared *prepared, int64_t now_ms, struct error *error);
void registry_configure(struct registry *registry, const struct prepared *prepared);

void registry_finish(struct registry *registry);
