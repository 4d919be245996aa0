/* SPDX-License-Identifier: MIT */
/*
 * Decides who gets a key: the topmost widget that wants it and can be seen, or else a client that
 * has reserved it, or else the subscribers and the key's action. Every press lights a display that
 * has timed out, and then neither works a widget there nor changes its page.
 */
#pragma once

#include "input/stroke.h"
#include "server/compositor.h"

/* A protocol that has menus and reservations of its own, which is LCDproc's. */
struct key_handler {
	const struct scene *scene;      /* whose keys it may have */
	const struct owner *menu_owner; /* the keys that its widgets take go to `press_in_menu` */
	void (*press_in_menu)(struct key_handler *handler, const char *name);
	/* Returns whether a client had reserved the key. */
	bool (*send_to_client)(struct key_handler *handler, const char *name);
	/* For a key that has no action in the configuration. */
	void (*default_action)(struct key_handler *handler, const char *name);
};

/* A key of the configuration that gives this name, or NULL. */
const struct key_config *keypad_find(const struct compositor *compositor, const char *name);

/*
 * Taps the key, or the [key] section, of that name on `scene`; with NULL, where the configuration
 * says, or else on all. Returns a bit for each scene that it reached.
 */
unsigned keypad_press(struct compositor *compositor, const char *name, const struct scene *scene);

/*
 * For a real key. A stroke works only the widgets that would have taken it when it began: once
 * others would, it is spent. So is one that has woken a display, or has answered a widget.
 */
void keypad_stroke(struct compositor *compositor, struct stroke *stroke, enum stroke_step step);
