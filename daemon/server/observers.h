/* SPDX-License-Identifier: MIT */
/* What happens on the displays, and those who are told of it. */
#pragma once

#include <sys/queue.h>

#include "scene/item.h"

enum compositor_event_kind {
	COMPOSITOR_FRAME, /* the glass has changed */
	COMPOSITOR_PAGE,  /* another page shows: see the scene's `pages.turn` */
	COMPOSITOR_KEY,   /* one that `keys=` has taken, or that nobody has */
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
	struct owned widget; /* whose owner alone is told; or none */
	bool cancelled;
};

/* `notify` may change scenes and remove its own observer, but not remove another or flush. */
struct observer {
	void (*notify)(struct observer *observer, struct compositor_event *event);
	LIST_ENTRY(observer) link;
	bool observing;
};

LIST_HEAD(observers, observer);

/* Both do nothing the second time. */
void observer_add(struct observers *observers, struct observer *observer);
void observer_remove(struct observer *observer);

void observers_notify(struct observers *observers, struct compositor_event *event);
