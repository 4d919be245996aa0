/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/menu_paint.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "server/lcdproc/keys.h"

/* The caller frees the characters of these three. */
static struct cells decode(const struct menu_item *item, const char *text)
{
	return encoding_decode(&item->client->server->encoding, text);
}

/* Masks a password, but for the letter at `except`. */
static struct cells decode_secret(const struct menu_item *item, const char *value, int except)
{
	struct cells text = decode(item, value);
	struct cells mask = decode(item, menu_string(item, STRING_PASSWORD));

	for (int i = 0; mask.count && i < text.count; i++) {
		text.chars[i] = i == except ? text.chars[i] : mask.chars[0];
	}
	free(mask.chars);
	return text;
}

static struct cells decode_value(const struct menu_item *item)
{
	const char *value = menu_string(item, STRING_VALUE);
	char number[NUMBER_TEXT_SIZE];
	char *choice;
	struct cells text;

	switch (item->type) {
	case MENU_CHECKBOX:
		text = decode(item, " ");
		if (text.count) {
			text.chars[0] = U"□✓▒"[menu_choice(item)];
		}
		return text;
	case MENU_RING:
		for (int i = menu_choice(item); i > 0; i--) {
			value += strcspn(value, "\t") + 1;
		}
		choice = strndup(value, strcspn(value, "\t"));
		text = decode(item, choice ? choice : "");
		free(choice);
		return text;
	case MENU_SLIDER:
	case MENU_NUMERIC:
		snprintf(number, sizeof(number), "%d", item->numbers[NUMBER_VALUE]);
		return decode(item, number);
	default:
		return decode_secret(item, value, -1);
	}
}

/* Paints as much as fits before column `end`, frees `text`, and returns the column after it. */
static int put(struct painter *painter, int x, int y, int end, struct cells text)
{
	text.count = CLAMP(end - x, 0, text.count);
	painter_row(painter, x, y, text);
	free(text.chars);
	return x + text.count;
}

/*
 * The item's text from column `x` on, and its value ending before column `end`. Where both do not
 * fit, the value has the row if `value_first`, and else what the text leaves.
 */
static void paint_item(struct painter *painter, int x, int y, int end, const struct menu_item *item,
		       bool value_first)
{
	struct cells value = decode_value(item);
	int value_x = MAX(end - value.count, x);
	int text_end = put(painter, x, y, value_first && value.count ? value_x - 1 : end,
			   decode(item, menu_string(item, STRING_TEXT)));

	if (item->type == MENU_MENU) {
		painter_char(painter, MIN(text_end + 1, end - 1), y, '>');
	}
	value_x = value_first ? value_x : MAX(value_x, text_end + 1);
	if (value_x < end && value_x + value.count > end) {
		value.chars[end - value_x - 1] = U'…';
	}
	put(painter, value_x, y, end, value);
}

/* The list's first row is the title. Returns how many rows it has. */
static int scroll_to_selection(struct menu_item *menu, int rows)
{
	const struct menu_item *selection = menu_selection(menu);
	const struct menu_item *entry;
	int selected = 0;
	int count = 1;

	TAILQ_FOREACH (entry, &menu->entries, sibling) {
		selected = entry == selection ? count : selected;
		count += !entry->numbers[NUMBER_HIDDEN];
	}
	int top = MIN(menu->top_row, selected > 1 ? MIN(selected, count - rows) : 0);

	menu->top_row = MAX(MAX(top, selected - rows + 1), 0);
	return count;
}

/* The first column is for the marker, and the last for the arrows that say there is more. */
static void paint_list(struct painter *painter, struct menu_item *menu)
{
	int cols = painter->geometry->cols;
	int rows = painter->geometry->rows;
	int count = scroll_to_selection(menu, rows);
	const struct menu_item *selection = menu_selection(menu);
	struct menu_item *entry = NULL;

	painter->keys = selection ? NULL : SERVER_KEY_NAMES;
	if (menu->top_row == 0) {
		struct cells title = decode(menu, menu_string(menu, STRING_TEXT));

		paint_title(painter, title);
		free(title.chars);
	}
	for (int i = 1; i < MIN(count, menu->top_row + rows); i++) {
		int y = i - menu->top_row;

		entry = menu_step(menu, entry, 1);
		if (y < 0 || !entry) {
			continue;
		}
		int parts = painter->parts;

		painter->keys = entry == selection ? SERVER_KEY_NAMES : NULL;
		/* These two are changed right here, so their value has to show. */
		paint_item(painter, 1, y, MAX(cols - 1, 1), entry,
			   entry->type == MENU_CHECKBOX ||
				   (entry->type == MENU_RING && entry == selection));
		if (entry == selection) {
			/* It stands in for an item that has nothing to show. */
			painter->keys = painter->parts == parts ? SERVER_KEY_NAMES : NULL;
			painter_char(painter, 0, y, '>');
		}
		painter->keys = NULL;
		if (y == rows - 1 && i + 1 < count) {
			painter_char(painter, cols - 1, y, U'↓');
		} else if (y == 0) {
			painter_char(painter, cols - 1, y, U'↑');
		}
	}
}

/* The row of a slider's bar, or of an editor's text. */
static int value_row(const struct painter *painter)
{
	return MIN(painter->geometry->rows / 2, 2);
}

static void paint_slider(struct painter *painter, const struct menu_item *item)
{
	int64_t min = item->numbers[NUMBER_MIN];
	int64_t span = MAX(item->numbers[NUMBER_MAX] - min, 1);
	int64_t filled = CLAMP(item->numbers[NUMBER_VALUE] - min, 0, span);
	struct box bar = { 0, MAX(value_row(painter), 1), painter->geometry->cols, 1 };
	struct cells begin = decode(item, menu_string(item, STRING_MIN_TEXT));
	struct cells end = decode(item, menu_string(item, STRING_MAX_TEXT));

	paint_item(painter, 0, 0, bar.w, item, true);
	paint_progress(painter, bar, (int)(filled * PBAR_FULL / span), begin, end);
	free(begin.chars);
	free(end.chars);
}

static void paint_editor(struct screen *screen, struct painter *painter,
			 const struct menu_item *item, struct editor *editor)
{
	int cols = painter->geometry->cols;
	int x = MIN(1, cols - 1 - editor->position);
	int y = value_row(painter);
	int message_y = y + 1 < painter->geometry->rows ? y + 1 : 0;

	if (editor->message) {
		put(painter, 0, message_y, cols, decode(item, editor->message));
	}
	if (y > 0 && (!editor->message || message_y > 0)) {
		put(painter, 0, 0, cols, decode(item, menu_string(item, STRING_TEXT)));
	}
	if (!editor->message || message_y != y) {
		put(painter, x, y, cols,
		    decode_secret(item, editor_text(editor), editor->position));
		screen->cursor = CURSOR_LINE;
		screen->cursor_x = x + editor->position + 1;
		screen->cursor_y = y + 1;
	}
}

void menu_paint(struct screen *screen, struct painter *painter, struct menu_item *item,
		struct editor *editor)
{
	screen->cursor = CURSOR_OFF;
	painter->keys = SERVER_KEY_NAMES;
	if (editor) {
		paint_editor(screen, painter, item, editor);
	} else if (item->type == MENU_SLIDER) {
		paint_slider(painter, item);
	} else {
		paint_list(painter, item);
	}
	painter->keys = NULL;
}
