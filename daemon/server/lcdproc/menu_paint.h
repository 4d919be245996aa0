/* SPDX-License-Identifier: MIT */
/* How the open menu, slider or editor looks. */
#pragma once

#include "server/lcdproc/editor.h"
#include "server/lcdproc/screen.h"

/* Also scrolls a menu to its selection, and sets the screen's cursor. `editor` may be NULL. */
void menu_paint(struct screen *screen, struct painter *painter, struct menu_item *item,
		struct editor *editor);
