/* SPDX-License-Identifier: MIT */
/* A scene: what all owners have put on one display, composed into a frame. */
#pragma once

#include "scene/pages.h"

#define ALL_SCENES (~0U)

struct scene {
	struct registry *registry;
	size_t index; /* in the configuration */
	unsigned bit; /* stands for it in a set of scenes, and stays through a reload */
	const struct display_config *config;
	uint64_t version; /* the registry's, when this scene last changed */
	bool drawn;       /* a client has drawn, so the start text is gone */
	int64_t woken_ms; /* when the backlight's time-out last started */
	struct pages pages;
};

struct scene *scene_new(struct registry *registry, int64_t now_ms);
void scene_free(struct scene *scene);

static inline const struct geometry *scene_geometry(const struct scene *scene)
{
	return &scene->config->module.geometry;
}

/*
 * Removes what has expired, turns the page if it is time, and draws. Sets `next_ms` to when the
 * frame will change by itself, or NEVER. Returns 0 or -ENOMEM.
 */
int scene_compose(struct scene *scene, int64_t now_ms, struct frame *frame, int64_t *next_ms);

/* Turns the last frame into the one to leave behind. */
void scene_compose_exit(struct scene *scene, struct frame *frame);

/* Restarts the backlight's time-out, and returns whether it had run out. */
bool scene_wake(struct scene *scene, int64_t now_ms);

void scene_step_page(struct scene *scene, int direction, int64_t now_ms);
