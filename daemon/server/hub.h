/* SPDX-License-Identifier: MIT */
/* The hub joins each scene to its display, and tells listeners what happens on them. */
#pragma once

#include "scene/stage.h"
#include "server/output.h"

enum hub_event_kind {
	HUB_FRAME, /* the glass has changed */
	HUB_PAGE,  /* another page shows: see the scene's `pages.showing` */
	HUB_KEY,
	HUB_STATE,    /* a display has gone online or offline, or has come with a reload */
	HUB_REMOVED,  /* a display is about to go */
	HUB_RELOADED, /* scenes may have new indexes, sizes and configurations */
	HUB_PROGRESS, /* a display may have caught up with its scene */
};

struct hub_event {
	enum hub_event_kind kind;
	struct output *output; /* NULL for what concerns all */
	const char *key;
	bool taken; /* a listener sets this to keep a key from turning the page */
};

/* `notify` may change scenes and remove its own listener, but not remove another or flush. */
struct hub_listener {
	void (*notify)(struct hub_listener *listener, struct hub_event *event);
	LIST_ENTRY(hub_listener) link;
	bool listening;
};

struct hub {
	struct event_base *base;
	struct stage stage;
	struct output *outputs[CONFIG_MAX_DISPLAYS]; /* as many as the stage has scenes, and in
							their order */
	LIST_HEAD(, output)
	retiring; /* no new worker starts until these have let go of their pins */
	LIST_HEAD(, hub_listener) listeners;
	int event_fd;
	struct event *workers_done;
	bool threadless; /* starts no worker, so that a fuzzer's runs repeat */
};

struct hub *hub_new(struct event_base *base);

/* Leaves each display its farewell, and waits for that. */
void hub_free(struct hub *hub);

/*
 * Changes over to `config`, which must outlive its use here. A module whose own settings are the
 * same runs on undisturbed. Returns -ENOMEM with nothing changed, or 0.
 */
int hub_configure(struct hub *hub, const struct config *config);

/* Composes for each display that has changes and can take a frame. Call it after making changes. */
void hub_flush(struct hub *hub);

/* Both do nothing the second time. */
void hub_listen(struct hub *hub, struct hub_listener *listener);
void hub_unlisten(struct hub_listener *listener);

void hub_notify(struct hub *hub, struct hub_event *event);

/* Presses a key on `scene`; with NULL, where the configuration says, or else on all. Returns a bit
 * for each scene that it reached. */
unsigned hub_press_key(struct hub *hub, const char *name, const struct scene *scene);

/* The name of a display whose worker has been at one piece of work for too long, or NULL. */
const char *hub_find_stuck(const struct hub *hub, uint64_t limit_ms);

static inline struct output *hub_output(const struct hub *hub, const struct scene *scene)
{
	return hub->outputs[scene->index];
}
