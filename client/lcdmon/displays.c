/* SPDX-License-Identifier: MIT */
#include "displays.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GAPLESS_CELL_WIDTH 6

static void read_display(struct display *display, const struct lcdmux_line *line)
{
	snprintf(display->name, sizeof(display->name), "%s", lcdmux_line_string(line, "name", ""));
	display->cols = (int)lcdmux_line_int(line, "cols", 1);
	display->rows = (int)lcdmux_line_int(line, "rows", 1);
	display->width = (int)lcdmux_line_int(line, "width", 1);
	display->height = (int)lcdmux_line_int(line, "height", 1);
	display->cell_width = (int)lcdmux_line_int(line, "cell_width", 1);
	display->is_dots = display->cell_width >= GAPLESS_CELL_WIDTH;
}

int displays_update(struct displays *displays, struct lcdmux *lcd)
{
	const struct display *preferred = displays_find(displays, NULL);
	struct displays fresh = { 0 };
	int result = lcdmux_request(lcd, "displays");

	if (result < 0) {
		return result;
	}
	while (lcdmux_reply_data(lcdmux_last_reply(lcd), fresh.count)) {
		fresh.count++;
	}
	bool has_changed = fresh.count != displays->count;

	fresh.list = tool_alloc(fresh.count * sizeof(*fresh.list));
	for (size_t i = 0; i < fresh.count; i++) {
		struct display *display = &fresh.list[i];

		read_display(display, lcdmux_reply_data(lcdmux_last_reply(lcd), i));
		const struct display *old = displays_find(displays, display->name);

		has_changed |= !old || old->width != display->width ||
			       old->height != display->height ||
			       old->cell_width != display->cell_width;
		if (preferred && strcmp(display->name, preferred->name) == 0) {
			fresh.preferred = i;
		}
	}
	displays_finish(displays);
	*displays = fresh;
	return has_changed;
}

const struct display *displays_find(const struct displays *displays, const char *name)
{
	for (size_t i = 0; i < displays->count; i++) {
		if (name ? strcmp(name, displays->list[i].name) == 0 : i == displays->preferred) {
			return &displays->list[i];
		}
	}
	return NULL;
}

void displays_finish(struct displays *displays)
{
	free(displays->list);
	*displays = (struct displays){ 0 };
}
