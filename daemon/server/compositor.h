/* SPDX-License-Identifier: MIT */
/* The compositor joins each scene to its display, and tells observers what happens on them. */
#pragma once

#include "scene/compose.h"
#include "scene/owners.h"
#include "server/presenter.h"

struct compositor {
	struct event_base *base;
	struct registry registry;
	struct presenter *presenters[CONFIG_MAX_DISPLAYS]; /* as many as the registry has scenes,
							and in their order */
	LIST_HEAD(, presenter)
	retiring; /* no new worker starts until these have let go of their pins */
	struct observers observers;
	struct presenter_context context;
	struct stopwatch stopwatch;
	struct key_handler *key_handler; /* or NULL */
	struct event *workers_done;
	/* For the buttons of a display's own. Its owner sets them before it configures any. */
	void (*button_moved)(void *data, const struct display_config *display, unsigned button,
			     enum key_motion motion);
	void *button_data;
};

struct compositor *compositor_new(struct event_base *base);

/* Leaves each display its exit frame, and waits for that. */
void compositor_free(struct compositor *compositor);

/*
 * Changes over to `config`, which must outlive its use here. A module whose own settings are the
 * same runs on undisturbed. A failure changes nothing.
 */
int compositor_configure(struct compositor *compositor, const struct config *config,
			 struct error *error);

/* Composes for each display that has changes and can take a frame. Call it after making changes. */
void compositor_flush(struct compositor *compositor);

/*
 * Between these two calls each presenter's `status` follows every frame. Otherwise a frame wakes
 * the loop only if the next is waiting.
 */
void compositor_watch(struct compositor *compositor);
void compositor_unwatch(struct compositor *compositor);

/* The name of a display whose worker has been at one piece of work for too long, or NULL. */
const char *compositor_find_stuck(const struct compositor *compositor, uint64_t limit_ms);

static inline struct presenter *compositor_presenter(const struct compositor *compositor,
						     const struct scene *scene)
{
	return compositor->presenters[scene->index];
}
