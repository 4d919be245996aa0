/* SPDX-License-Identifier: MIT */
#include "displays.h"

#include <stdlib.h>
#include <string.h>

bool displays_update(struct displays *displays, struct lcdmux *lcd)
{
	const struct display *found = displays_find(displays, NULL);
	const struct display preferred = found ? *found : (struct display){ 0 };

	if (lcdmux_request(lcd, "displays") < 0) {
		return false;
	}
	free(displays->list);
	displays->list = display_parse_all(lcdmux_last_reply(lcd), &displays->count);
	found = displays_find(displays, preferred.name);
	displays->preferred = found ? found - displays->list : 0;
	return true;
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

/* Draws the blank top edge of a letter, and asks how large that is. */
struct size displays_measure(const struct displays *displays, const struct display *display,
			     const char *const *options)
{
	struct size letter = { display->cell_width, CELL_HEIGHT };
	struct lcdmux *lcd = displays->lcd;
	const struct lcdmux_line *line;

	if (!lcd || !display->dots ||
	    lcdmux_text(lcd, "letter", "n",
			"h=1px transparent=yes prio=1 display=%s font=%s scale=%s", display->name,
			words_find(options, "font", ""), words_find(options, "scale", "")) < 0) {
		return letter;
	}
	lcdmux_request(lcd, "widgets own=yes");
	for (size_t i = 0; (line = lcdmux_reply_data(lcdmux_last_reply(lcd), i)); i++) {
		if (line_has(line, "id", "letter")) {
			letter.width = MAX(line_dots(line, "w", display->cell_width), 1);
			letter.height = MAX(line_dots(line, "line_h", CELL_HEIGHT), 1);
		}
	}
	lcdmux_request(lcd, "remove letter display=%s", display->name);
	return letter;
}
