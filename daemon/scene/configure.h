/* SPDX-License-Identifier: MIT */
/* Takes a registry from one configuration to the next, and to its end. */
#pragma once

#include "scene/registry.h"

/*
 * Takes over `fonts`, and goes over to their configuration, which must outlive its use here. A
 * display that keeps its name keeps its items.
 */
void registry_configure(struct registry *registry, const struct fonts *fonts, int64_t now_ms);

void registry_finish(struct registry *registry);
