/* SPDX-License-Identifier: MIT */
/* The `log` widget: the newest lines, filling from the top. */
#include <stdlib.h>
#include <string.h>

#include "scene/text.h"

#define LOG_MAX_LINES 32
#define LOG_MAX_LINE_CHARS 512
#define LOG_MAX_CHARS 2048

_Static_assert(LOG_MAX_LINES >= FRAME_MAX_ROWS &&
		       LOG_MAX_CHARS >= FRAME_MAX_ROWS * (FRAME_MAX_COLS + 1),
	       "a log can fill the glass");

/* Cuts long lines short, drops the oldest, and returns the new count. */
static size_t trim_log(uint32_t *chars, size_t count)
{
	size_t length = 0;

	for (size_t i = 0, column = 0; i < count; i++) {
		column = chars[i] == '\n' ? 0 : column + 1;
		if (column <= LOG_MAX_LINE_CHARS) {
			chars[length++] = chars[i];
		}
	}
	size_t start = length;

	for (size_t back = 0, lines = 0;
	     back <= MIN(length, LOG_MAX_CHARS) && lines < LOG_MAX_LINES; back++) {
		if (back == length || chars[length - back - 1] == '\n') {
			start = length - back;
			lines++;
		}
	}
	memmove(chars, chars + start, (length - start) * sizeof(*chars));
	return length - start;
}

static struct content store(const struct item *old, const struct widget_value *value,
			    const struct geometry *geometry)
{
	struct content line = text_store(NULL, value, geometry);
	size_t before = old ? old->content_size / sizeof(uint32_t) + 1 : 0;
	size_t count = before + line.size / sizeof(uint32_t);
	uint32_t *chars = line.bytes ? calloc(count + 1, sizeof(*chars)) : NULL;

	if (chars) {
		if (old) {
			memcpy(chars, old->content, old->content_size);
			chars[before - 1] = '\n';
		}
		memcpy(chars + before, line.bytes, line.size);
		count = trim_log(chars, count);
	}
	free(line.bytes);
	return (struct content){ chars, count * sizeof(*chars) };
}

static void find_rows(struct view *view, struct text_rows *rows)
{
	const struct span text = text_of(view);
	int room = CLAMP(view->box.h / view->pen.line.height, 1, TEXT_MAX_ROWS);
	int free_rows = room;

	/* From the newest line back, until the box is full. */
	for (int end = text.count; end >= 0 && free_rows > 0;) {
		struct span spans[TEXT_MAX_ROWS];
		int start = end;

		while (start > 0 && text.chars[start - 1] != '\n') {
			start--;
		}
		int count = text_split(view, (struct span){ text.chars + start, end - start },
				       spans, TEXT_MAX_ROWS);

		while (count > 0 && free_rows > 0) {
			rows->spans[--free_rows] = spans[--count];
		}
		end = start - 1;
	}
	rows->count = room - free_rows;
	rows->y = view->box.y;
	memmove(rows->spans, rows->spans + free_rows, rows->count * sizeof(*rows->spans));
}

const struct widget_kind log_kind = {
	.name = "log",
	.takes = TAKES_ALIGN | TAKES_FONT | TAKES_WRAP,
	.reach = REACH_CELLS,
	.is_text = true,
	.parse = text_parse,
	.store = store,
	.find_rows = find_rows,
	.measure = text_measure,
	.draw = text_draw,
	.save = text_save,
};
