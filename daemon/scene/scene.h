/* SPDX-License-Identifier: MIT */
/* A scene: what all owners have put on one display. */
#pragma once

#include "config/config.h"
#include "scene/pages.h"
#include "scene/rows.h"

#define ALL_SCENES (~0U)

struct scene {
	struct registry *registry;
	size_t index;        /* in the configuration */
	unsigned bit;        /* stands for it in a set of scenes, and stays through a reload */
	unsigned generation; /* of the configuration that brought it, as a bit is used again */
	const struct display_config *config;
	struct geometry geometry; /* the display's, which the configuration may not know */
	uint64_t version;         /* the registry's, when this scene last changed */
	bool drawn;               /* a client has drawn, so the start text is gone */
	int64_t added_ms;
	int64_t woken_ms; /* when a key or a client last lit it */
	bool night;
	struct pages pages;
	struct rows rows;
	int steps;             /* that the page keys have asked for; negative for back */
	uint64_t steps_serial; /* a `show` after this overrides them */
};
