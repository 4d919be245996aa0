/* SPDX-License-Identifier: MIT */
#include "snapshot.h"

#include <stdlib.h>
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

/* Runs are COUNT:INK:GROUND, with commas between. */
static void parse_colors(const char *runs, struct snapshot *snapshot, int y)
{
	for (int x = 0; *runs;) {
		unsigned long numbers[3];

		for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
			char *end;

			numbers[i] = strtoul(runs, &end, i ? 16 : 10);
			runs = *end ? end + 1 : end;
		}
		for (; numbers[0] > 0 && x < snapshot->display.width; numbers[0]--, x++) {
			snapshot->colors[y][x] = numbers[snapshot_dot(snapshot, x, y) ? 1 : 2];
		}
	}
}

static void parse_row(const struct lcdmux_line *line, struct snapshot *snapshot, int y, bool dots)
{
	const struct bitmap bitmap = dots_of(snapshot);
	const char *row = lcdmux_line_word(line);

	if (dots) {
		hex_decode(row, bitmap_row(&bitmap, y), bitmap_stride(&bitmap));
		parse_colors(lcdmux_line_string(line, "colors", ""), snapshot, y);
	}
	for (int x = 0; !dots && x < snapshot->display.cols; x++) {
		snapshot->cells[y][x] = *row ? utf8_next(&row) : ' ';
	}
}

int snapshot_read(struct lcdmux *lcd, struct snapshot *snapshot, bool dots)
{
	const struct display *display = &snapshot->display;
	int height = dots ? display->height : display->rows;
	int result = 0;

	/* Colours may take several replies. */
	for (int y = 0; y < height && result == 0;) {
		result = display->colors ? lcdmux_request(lcd, "dump colors display=%s from=%d",
							  display->name, y)
			 : dots ? lcdmux_request(lcd, "dump dots display=%s", display->name)
				: lcdmux_request(lcd, "dump display=%s", display->name);
		const struct lcdmux_reply *reply = lcdmux_last_reply(lcd);
		const struct lcdmux_line *ok = lcdmux_reply_ok(reply);
		bool powered = !line_has(ok, "power", "off");
		size_t index = 0;

		do {
			parse_row(powered ? lcdmux_reply_data(reply, index) : NULL, snapshot, y++,
				  dots);
		} while (y < height && (lcdmux_reply_data(reply, ++index) || !display->colors));
		if (powered) {
			parse_light_and_cursor(ok, snapshot);
		}
	}
	return result;
}

static size_t size_in_use(const struct snapshot *snapshot)
{
	const struct display *display = &snapshot->display;

	return offsetof(struct snapshot, colors) +
	       (display->colors ? display->height * sizeof(*snapshot->colors) : 0);
}

bool snapshots_equal(const struct snapshot *a, const struct snapshot *b, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (memcmp(&a[i], &b[i], size_in_use(&a[i])) != 0) {
			return false;
		}
	}
	return true;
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
			memmove(&all[count++], &all[i], size_in_use(&all[i]));
		}
	}
	*snapshots = all;
	return count;
}
