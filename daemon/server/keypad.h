/* SPDX-License-Identifier: MIT */
/*
 * Decides who gets a key: the menu on top, or else a client that has reserved it, or else the
 * subscribers and the key's action. Every press lights a display that has timed out, and then
 * neither works its menu nor changes its page.
 */
#pragma once

#include "server/compositor.h"

/* A protocol that has menus and reservations of its own, which is LCDproc's. */
struct key_handler {
	const struct scene *scene; /* whose keys it may have */
	bool (*menu_takes)(struct key_handler *handler, const char *name);
	void (*press_in_menu)(struct key_handler *handler, const char *name);
	/* Returns whether a client had reserved the key. */
	bool (*send_to_client)(struct key_handler *handler, const char *name);
	/* For a key that has no action in the configuration. */
	void (*default_action)(struct key_handler *handler, const char *name);
};

/* The [key] section of that name, or NULL. */
const struct key_config *keypad_find(const struct compositor *compositor, const char *name);

/*
 * Presses a key on `scene`; with NULL, where the configuration says, or else on all. Returns a bit
 * for each scene that it reached.
 */
unsigned keypad_press(struct compositor *compositor, const char *name, const struct scene *scene);
