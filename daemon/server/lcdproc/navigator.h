/* SPDX-License-Identifier: MIT */
/* Where the user is in the menus, what the keys do there, and the events that clients get. */
#pragma once

#include "server/lcdproc/editor.h"
#include "server/lcdproc/keys.h"

struct navigator {
	struct client *owner;  /* the server's own, which has no connection */
	struct menu_item main; /* lists the clients' roots */
	struct menu_item *top; /* where the menu opens and closes: `main`, unless a client says */
	struct menu_item *current; /* a menu, or an item being edited; NULL when closed */
	struct editor *editor;     /* for a numeric, an alpha or an ip */
	struct screen *screen;     /* while it is open */
};

/* Indexed by a checkbox's value, and NULL-terminated. */
extern const char *const checkbox_names[];

/* NULL without memory. It may be freed once no client has a menu. */
struct navigator *navigator_new(struct lcdproc *server);
void navigator_free(struct navigator *navigator);

/* Opens an item, or selects it in its menu if it has nothing to open. NULL closes the menus. */
void navigator_go(struct navigator *navigator, struct menu_item *item);

/* While it is open. */
void navigator_press(struct navigator *navigator, enum server_key key);

/* Call it after a change to any menu. */
void navigator_redraw(struct navigator *navigator);

/* Frees an item, open or not, with all beneath it; and its client's root, if that is left empty. */
void navigator_remove(struct navigator *navigator, struct menu_item *item);
