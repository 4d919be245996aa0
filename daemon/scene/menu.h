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

/* Moves the selection on by 1 or -1, going round. Follow it with widget_note_key(). */
void menu_widget_move(const struct item *menu, int direction, int64_t now_ms);
