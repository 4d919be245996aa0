/* SPDX-License-Identifier: MIT */
/* One scene's way to its display: a frame is composed only when the display can take one. */
#pragma once

#include "display/display.h"
#include "scene/scene.h"
#include "server/observers.h"
#include "server/stopwatch.h"

/* What all presenters share. */
struct presenter_context {
	struct event_base *base;
	struct observers *observers;
	struct stopwatch *stopwatch;
	int event_fd;    /* that the workers signal */
	size_t watchers; /* clients for whose sake the loop must hear of every frame */
	bool threadless; /* starts no worker, so that a fuzzer's runs repeat */
};

struct presenter {
	const struct presenter_context *context;
	struct scene *scene;
	struct display *display;
	LIST_ENTRY(presenter) link;
	struct display_status status; /* as last polled */
	uint64_t buttons_passed;      /* how many of its moves have been passed on */

	struct event *timer;
	int64_t due_ms; /* when time alone changes the frame */
	bool resting;   /* the timer runs for the rest after composing */
	uint64_t rest_until_ns;
	struct page_key page; /* as last announced */
	int line_height;      /* of the display's font; likewise */

	struct frame next;  /* being composed */
	struct frame frame; /* the last that was posted */
	uint64_t posted;    /* how many were */
	/* Versions of the registry. */
	uint64_t composed_version;
	uint64_t shown_version;
	uint64_t task_version;
};

/* It needs presenter_attach(). */
struct presenter *presenter_new(const struct presenter_context *context,
				const struct display_config *config);

/* Joins it to a scene, which is then fitted to the display; again after a reload. */
void presenter_attach(struct presenter *presenter, struct scene *scene);

/* Parts it from its scene and tells the worker to end. */
void presenter_stop(struct presenter *presenter, bool with_exit_frame);
void presenter_free(struct presenter *presenter);

void presenter_flush(struct presenter *presenter);

/* Fetches the worker's status and announces what has changed. */
void presenter_poll(struct presenter *presenter);

/* The same, and from now on the worker signals, so that no frame goes unnoticed. */
void presenter_await(struct presenter *presenter);

void presenter_repair(struct presenter *presenter);
void presenter_inject(struct presenter *presenter, int fault, uint64_t seed);

/* A module counts as online until an attempt has failed. */
static inline bool presenter_offline(const struct presenter *presenter)
{
	return presenter->status.attempted && !presenter->status.online;
}

/* Whether the glass shows all changes, and the worker has done all tasks, up to `version`. */
bool presenter_has_shown(const struct presenter *presenter, uint64_t version);
bool presenter_has_done_tasks(const struct presenter *presenter, uint64_t version);
