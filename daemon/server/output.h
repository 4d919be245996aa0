/* SPDX-License-Identifier: MIT */
/* One scene's way to its display: a frame is composed only when the display can take one. */
#pragma once

#include "display/display.h"
#include "scene/scene.h"

struct output {
	struct hub *hub;
	struct scene *scene;
	struct display *display;
	LIST_ENTRY(output) link;
	struct display_status status; /* as last polled */

	struct event *timer;
	bool due;     /* time alone has changed the frame */
	bool resting; /* the timer runs for the rest after composing */
	uint64_t rest_until_ns;
	struct page_key page; /* as last announced */

	struct frame frame; /* the last that was posted */
	uint64_t posted;    /* how many were */
	/* Versions of the stage. */
	uint64_t composed_version;
	uint64_t shown_version;
	uint64_t chore_version;
};

/* The caller sets `scene`. */
struct output *output_new(struct hub *hub, const struct display_config *config);

/* Parts it from its scene and tells the worker to end. */
void output_stop(struct output *output, bool farewell);
void output_free(struct output *output);

void output_flush(struct output *output);

/* Fetches the worker's status and announces what has changed. */
void output_poll(struct output *output);

void output_repair(struct output *output);
int output_inject(struct output *output, enum sim_fault fault, uint64_t seed);

/* A module counts as online until an attempt has failed. */
static inline bool output_offline(const struct output *output)
{
	return output->status.attempted && !output->status.online;
}

/* Whether the glass shows all changes, and the worker has done all chores, up to `version`. */
bool output_has_shown(const struct output *output, uint64_t version);
bool output_has_done_chores(const struct output *output, uint64_t version);
