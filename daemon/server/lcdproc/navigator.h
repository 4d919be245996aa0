/* SPDX-License-Identifier: MIT */
/* Where the user is in the menus, what the keys do there, and the events that clients get for it.
 */
#pragma once

#include "server/lcdproc/editor.h"

struct navigator {
	struct menu_item main; /* lists the clients' roots */
	struct menu_item *top; /* where the menu opens and closes: `main`, unless a client says */
	struct menu_item *current; /* a menu, or an item being edited; NULL when closed */
	struct editor *editor;     /* for a numeric, an alpha or an ip */
	struct screen *screen;     /* while it is open */
};

void navigator_init(struct navigator *navigator);

bool navigator_has_menus(const struct navigator *navigator);
void navigator_open(struct lcdproc *server);

/* Opens an item, or selects it in its menu if it has nothing to open. NULL closes the menus. */
void navigator_go(struct lcdproc *server, struct menu_item *item);

/* While it is open. With `four_keys`, Enter also does the work of Right. */
void navigator_press(struct lcdproc *server, enum menu_key key, bool four_keys);

/* Call it after a change to any menu. */
void navigator_redraw(struct lcdproc *server);

/* For an item that is about to go, with all beneath it. */
void navigator_forget(struct lcdproc *server, const struct menu_item *item);
