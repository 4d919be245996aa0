/* SPDX-License-Identifier: MIT */
#include "display.h"

#include <string.h>

#include "common/word.h"
#include "encoding.h"

static bool has(const struct lcdmux_line *line, const char *key, const char *value)
{
	return strcmp(lcdmux_line_string(line, key, ""), value) == 0;
}

static int bounded(const struct lcdmux_line *line, const char *key, int min, int max)
{
	int64_t value = lcdmux_line_int(line, key, min);

	return (int)CLAMP(value, min, max);
}

static struct display parse_display(const struct lcdmux_line *line)
{
	struct display display = {
		.online = has(line, "state", "online"),
		.dots = has(line, "kind", "dots"),
		.oled = has(line, "glass", "oled"),
		.glows = has(line, "glows", "yes"),
		.cols = bounded(line, "cols", 1, MAX_COLS),
		.rows = bounded(line, "rows", 1, MAX_ROWS),
		.width = bounded(line, "width", 1, BITMAP_MAX_SIDE),
		.height = bounded(line, "height", 1, BITMAP_MAX_SIDE),
		.cell_width = bounded(line, "cell_width", GLYPH_WIDTH, BITMAP_MAX_SIDE),
	};

	snprintf(display.name, NAME_SIZE, "%s", lcdmux_line_string(line, "name", ""));
	snprintf(display.model, NAME_SIZE, "%s", lcdmux_line_string(line, "model", ""));
	snprintf(display.rom, NAME_SIZE, "%s", lcdmux_line_string(line, "rom", ""));
	return display;
}

struct display display_read(struct session *session)
{
	session_request(session, WORDS("displays"), NULL);
	const struct lcdmux_line *line = session_next_line(session, "name", &(size_t){ 0 });

	if (!line) {
		/* The daemon has the better words for a display that it lacks. */
		session_request(session, WORDS("dump"), NULL);
	}
	return parse_display(line);
}

int display_picture_width(const struct display *display)
{
	bool gaps = display->cell_width == GLYPH_WIDTH;

	return gaps ? display->width - display->width % GLYPH_WIDTH : display->width;
}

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
	snapshot->light_percent = bounded(ok, "backlight_percent", 0, 100);
	if (!snapshot->display.dots && !has(ok, "cursor", "off")) {
		snapshot->cursor = has(ok, "cursor", "block") ? CURSOR_BLOCK : CURSOR_LINE;
	}
	snapshot->cursor_x = bounded(ok, "cursor_x", 0, MAX_COLS - 1);
	snapshot->cursor_y = bounded(ok, "cursor_y", 0, MAX_ROWS - 1);
}

int snapshot_read(struct lcdmux *lcd, struct snapshot *snapshot, bool dots)
{
	const struct display *display = &snapshot->display;
	const struct bitmap bitmap = dots_of(snapshot);
	int result = dots ? lcdmux_request(lcd, "dump dots display=%s", display->name)
			  : lcdmux_request(lcd, "dump display=%s", display->name);
	const struct lcdmux_reply *reply = lcdmux_last_reply(lcd);
	const struct lcdmux_line *ok = lcdmux_reply_ok(reply);
	bool powered = !has(ok, "power", "off");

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
		all[i].display = parse_display(session_next_line(session, "name", &index));
	}
	for (size_t i = 0; i < listed; i++) {
		if (snapshot_read(session->lcd, &all[i], all[i].display.dots) == 0) {
			memmove(&all[count++], &all[i], sizeof(*all));
		}
	}
	*snapshots = all;
	return count;
}
