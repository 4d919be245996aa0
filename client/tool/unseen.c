/* SPDX-License-Identifier: MIT */
#include "unseen.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Whether `lower` was placed in cells, and so cuts through the first line of `upper` or is cut. */
static bool lands_on(const struct lcdmux_line *lower, const struct lcdmux_line *upper, int cell)
{
	int y = line_dots(lower, "y", CELL_HEIGHT);
	int down = y - line_dots(upper, "y", CELL_HEIGHT);
	int across = line_dots(lower, "x", cell) - line_dots(upper, "x", cell);

	return y % CELL_HEIGHT == 0 && down > 0 && down < line_dots(upper, "line_h", CELL_HEIGHT) &&
	       across < line_dots(upper, "w", cell) && -across < line_dots(lower, "w", cell) &&
	       lcdmux_line_int(lower, "prio", 0) == lcdmux_line_int(upper, "prio", 0) &&
	       (line_has(upper, "cause", "covered") || line_has(lower, "cause", "covered"));
}

static char *advise_lines(const struct lcdmux_reply *widgets, const struct lcdmux_line *own,
			  const struct display *display)
{
	const struct lcdmux_line *other;

	for (size_t i = 0; (other = lcdmux_reply_data(widgets, i)); i++) {
		const struct lcdmux_line *upper =
			lands_on(own, other, display->cell_width) ? other : own;

		if (other != own && line_has(other, "display", display->name) &&
		    !line_has(other, "shown", "no") &&
		    (upper == other || lands_on(other, own, display->cell_width))) {
			return tool_format(
				"overlaps another line, since y counts cells of %d dots and the font's "
				"lines have %d; write y=1ln for the second line, or use row=",
				CELL_HEIGHT, line_dots(upper, "line_h", CELL_HEIGHT));
		}
	}
	return NULL;
}

char *unseen_advice(const struct lcdmux_reply *widgets, size_t index, const struct display *display)
{
	const struct lcdmux_line *line = lcdmux_reply_data(widgets, index);

	if (!line_has(line, "shown", "no")) {
		return advise_lines(widgets, line, display);
	}
	if (line_has(line, "cause", "outside")) {
		return tool_format("is outside %s, whose last cell is x=%d y=%d", display->name,
				   display->cols - 1, display->rows - 1);
	}
	if (line_has(line, "cause", "covered")) {
		return tool_format(
			"is covered by other widgets, which \"lcdctl status\" lists; give it "
			"another place, a row= or a higher prio=");
	}
	if (line_has(line, "cause", "dark") && line_has(line, "type", "menu")) {
		return tool_format("takes no keys while %s is dark; turn its power or backlight on",
				   display->name);
	}
	if (!line_has(line, "cause", "no_room")) {
		return NULL;
	}
	if (lcdmux_line_string(line, "row", NULL) && !lcdmux_line_string(line, "row_y", NULL)) {
		return tool_format(
			"has no room on %s: its row needs h=%s, and the widgets that have a place leave "
			"less; make it or them smaller, or put them in rows or on another page=",
			display->name, lcdmux_line_string(line, "row_h", "1"));
	}
	return tool_format("has no room on %s, since its w or h comes to nothing there",
			   display->name);
}

/* A daemon in another namespace knows this process by another number, and then `id` must do. */
static bool is_asked_for(const struct lcdmux_line *line, const char *id)
{
	return id ? line_has(line, "id", id)
		  : line_has(line, "kept", "no") || lcdmux_line_int(line, "pid", 0) == getpid();
}

void unseen_warn(struct lcdmux *lcd, const char *id)
{
	const struct lcdmux_line *line;
	size_t count;

	lcdmux_request(lcd, "displays");
	struct display *displays = display_parse_all(lcdmux_last_reply(lcd), &count);

	lcdmux_request(lcd, "widgets own=yes");
	const struct lcdmux_reply *widgets = lcdmux_last_reply(lcd);

	for (size_t i = 0; (line = lcdmux_reply_data(widgets, i)); i++) {
		for (const struct display *display = displays; display < displays + count;
		     display++) {
			char *advice =
				line_has(line, "display", display->name) && is_asked_for(line, id)
					? unseen_advice(widgets, i, display)
					: NULL;

			if (advice) {
				tool_fail(EXIT_DONE, "%s \"%s\" %s",
					  lcdmux_line_string(line, "type", ""),
					  lcdmux_line_string(line, "id", ""), advice);
			}
			free(advice);
		}
	}
	free(displays);
}
