/* SPDX-License-Identifier: MIT */
#include "snapshot.h"

#include <string.h>

#include "common/word.h"
#include "encoding.h"

static struct bitmap dots_of(const struct snapshot *snapshot)
{
	return (struct bitmap){ snapshot->display.width, snapshot->display.height,
				(uint8_t *)snapshot->dots };
}

bool snapshot_dot(const struct snapshot *snapshot, int x, int y)
{
	const struct bitmap dots = dots_of(snapshot);

	return x >= 0 && x < dots.width && y >= 0 && y < dots.height && bitmap_get(&dots, x, y);
}

static void parse_light_and_cursor(const struct lcdmux_line *ok, struct snapshot *snapshot)
{
	snapshot->light_percent = line_bounded(ok, "backlight_percent", 0, 100);
	if (!snapshot->display.dots && !line_has(ok, "cursor", "off")) {
		snapshot->cursor = line_has(ok, "cursor", "block") ? CURSOR_BLOCK : CURSOR_LINE;
	}
	snapshot->cursor_x = line_bounded(ok, "cursor_x", 0, MAX_COLS - 1);
	snapshot->cursor_y = line_bounded(ok, "cursor_y", 0, MAX_ROWS - 1);
}

int snapshot_read(struct lcdmux *lcd, struct snapshot *snapshot, bool dots)
{
	const struct display *display = &snapshot->display;
	const struct bitmap bitmap = dots_of(snapshot);
	int result = dots ? lcdmux_request(lcd, "dump dots display=%s", display->name)
			  : lcdmux_request(lcd, "dump display=%s", display->name);
	const struct lcdmux_reply *reply = lcdmux_last_reply(lcd);
	const struct lcdmux_line *ok = lcdmux_reply_ok(reply);
	bool powered = !line_has(ok, "power", "off");

	for (int y = 0; y < (dots ? display->height : display->rows); y++) {
		const char *row = powered ? lcdmux_line_word(lcdmux_reply_data(reply, y)) : "";

		if (dots) {
			hex_decode(row, bitmap_row(&bitmap, y), bitmap_stride(&bitmap));
		}
		for (int x = 0; !dots && x < display->cols; x++) {
			snapshot->cells[y][x] = *row ? utf8_next(&row) : ' ';
		}
	}
	if (powered) {
		parse_light_and_cursor(ok, snapshot);
	}
	return result;
}

size_t snapshots_read(const struct session *session, struct snapshot **snapshots)
{
	size_t listed = 0;
	size_t count = 0;

	lcdmux_request(session->lcd, "displays");
	for (size_t index = 0; session_next_line(session, "name", &index);) {
		listed++;
	}
	struct snapshot *all = tool_alloc(listed * sizeof(*all));

	for (size_t i = 0, index = 0; i < listed; i++) {
		all[i].display = display_parse(session_next_line(session, "name", &index));
	}
	for (size_t i = 0; i < listed; i++) {
		if (snapshot_read(session->lcd, &all[i], all[i].display.dots) == 0) {
			memmove(&all[count++], &all[i], sizeof(*all));
		}
	}
	*snapshots = all;
	return count;
}
