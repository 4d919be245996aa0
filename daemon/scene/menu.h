/* SPDX-License-Identifier: MIT */
/* The `menu` widget: items, one a line, of which one is selected. */
#pragma once

#include "scene/item.h"

/* An item as its client sent it. */
struct menu_line {
	int index;
	const char *text;
	size_t size;
};

struct menu_line menu_widget_selection(const struct item *menu);

/*
 * For any key that the menu takes. Moves the selection on by 1, -1 or 0, going round, and starts
 * the menu's `ttl` and the turn of its page or row again.
 */
void menu_widget_press(struct owned menu, int direction, int64_t now_ms);
