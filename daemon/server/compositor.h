/* SPDX-License-Identifier: MIT */
/* The compositor joins each scene to its display, and tells observers what happens on them. */
#pragma once

#include "scene/compose.h"
#include "scene/owners.h"
#include "server/presenter.h"

enum compositor_event_kind {
	COMPOSITOR_FRAME, /* the glass has changed */
	COMPOSITOR_PAGE,  /* another page shows: see the scene's `pages.showing` */
	COMPOSITOR_KEY,   /* one that no menu and no reservation has taken */
	COMPOSITOR_MENU, /* a menu has been answered, or is about to go without its owner's doing */
	COMPOSITOR_STATE,    /* a display has gone online or offline, or has come with a reload */
	COMPOSITOR_REMOVED,  /* a display is about to go */
	COMPOSITOR_RESIZED,  /* the scene has another geometry */
	COMPOSITOR_RELOADED, /* scenes may have new indexes, sizes and configurations */
	COMPOSITOR_PROGRESS, /* a display may have caught up with its scene */
};

struct compositor_event {
	enum compositor_event_kind kind;
	struct presenter *presenter; /* NULL for what concerns all */
	const char *key;
	struct owned menu;
	bool cancelled;
};

/* `notify` may change scenes and remove its own observer, but not remove another or flush. */
struct observer {
	void (*notify)(struct observer *observer, struct compositor_event *event);
	LIST_ENTRY(observer) link;
	bool observing;
};

struct compositor {
	struct event_base *base;
	struct registry registry;
	struct presenter *presenters[CONFIG_MAX_DISPLAYS]; /* as many as the registry has scenes,
							and in their order */
	LIST_HEAD(, presenter)
	retiring; /* no new worker starts until these have let go of their pins */
	LIST_HEAD(, observer) observers;
	struct key_handler *key_handler; /* or NULL */
	int event_fd;
	struct event *workers_done;
	/* For the buttons of a display's own. Its owner sets them before it configures any. */
	void (*button_moved)(void *data, const struct display_config *display, unsigned button,
			     enum key_motion motion);
	void *button_data;
	bool threadless; /* starts no worker, so that a fuzzer's runs repeat */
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

/* Both do nothing the second time. */
void compositor_observe(struct compositor *compositor, struct observer *observer);
void observer_remove(struct observer *observer);

void compositor_notify(struct compositor *compositor, struct compositor_event *event);

/* The name of a display whose worker has been at one piece of work for too long, or NULL. */
const char *compositor_find_stuck(const struct compositor *compositor, uint64_t limit_ms);

static inline struct presenter *compositor_presenter(const struct compositor *compositor,
						     const struct scene *scene)
{
	return compositor->presenters[scene->index];
}
