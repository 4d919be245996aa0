/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/menu_paint.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "server/lcdproc/paint.h"
#include "server/lcdproc/server.h"

struct row {
	uint32_t chars[MAX_COLS];
};

static struct row blank_row(void)
{
	struct row row;

	for (int x = 0; x < MAX_COLS; x++) {
		row.chars[x] = ' ';
	}
	return row;
}

/* Writes as much as fits before column `end`, and returns the column after it. */
static int write_cells(struct row *row, int x, int end, struct cells text)
{
	for (int i = 0; i < text.count && x < end; i++) {
		row->chars[x++] = text.chars[i];
	}
	return x;
}

/* The caller frees the characters of these. */
static struct cells decode(const struct painter *painter, const char *text)
{
	return encoding_decode(&painter->screen->client->server->encoding, text);
}

static struct cells decode_number(const struct painter *painter, int number)
{
	char text[sizeof("-2147483648")];

	snprintf(text, sizeof(text), "%d", number);
	return decode(painter, text);
}

static struct cells decode_ring(const struct painter *painter, const struct menu_item *item)
{
	const char *start = menu_string(item, STRING_VALUE);

	for (int i = menu_choice(item); i > 0; i--) {
		start += strcspn(start, "\t") + 1;
	}
	char *choice = strndup(start, strcspn(start, "\t"));
	struct cells text = decode(painter, choice ? choice : "");

	free(choice);
	return text;
}

/* Masks a password, but for the letter at `except`. */
static struct cells decode_secret(const struct painter *painter, const struct menu_item *item,
				  const char *value, int except)
{
	struct cells text = decode(painter, value);
	struct cells mask = decode(painter, menu_string(item, STRING_PASSWORD));

	for (int i = 0; mask.count && i < text.count; i++) {
		text.chars[i] = i == except ? text.chars[i] : mask.chars[0];
	}
	free(mask.chars);
	return text;
}

static struct cells decode_value(const struct painter *painter, const struct menu_item *item)
{
	struct cells mark;

	switch (item->type) {
	case MENU_CHECKBOX:
		mark = decode(painter, " ");
		if (mark.count) {
			mark.chars[0] = U"□✓▒"[menu_choice(item)];
		}
		return mark;
	case MENU_RING:
		return decode_ring(painter, item);
	case MENU_SLIDER:
	case MENU_NUMERIC:
		return decode_number(painter, item->numbers[NUMBER_VALUE]);
	default:
		return decode_secret(painter, item, menu_string(item, STRING_VALUE), -1);
	}
}

/*
 * The item's text from column `x` on, and its value ending before column `end`. Where both do not
 * fit, the value has the row if `value_first`, and else what the text leaves.
 */
static void write_item(const struct painter *painter, struct row *row, int x, int end,
		       const struct menu_item *item, bool value_first)
{
	struct cells text = decode(painter, menu_string(item, STRING_TEXT));
	struct cells value = decode_value(painter, item);
	int value_x = MAX(end - value.count, x);
	int text_end = write_cells(row, x, value_first && value.count ? value_x - 1 : end, text);

	if (item->type == MENU_MENU) {
		row->chars[MIN(text_end + 1, end - 1)] = '>';
	}
	value_x = value_first ? value_x : MAX(value_x, text_end + 1);
	if (write_cells(row, value_x, end, value) - value_x < value.count && value_x < end) {
		row->chars[end - 1] = U'…';
	}
	free(text.chars);
	free(value.chars);
}

static void put_row(struct painter *painter, int y, struct row *row)
{
	painter_row(painter, 0, y, (struct cells){ row->chars, painter->geometry->cols });
}

static void put_text(struct painter *painter, int y, const char *text)
{
	struct cells cells = decode(painter, text);

	painter_row(painter, 0, y, cells);
	free(cells.chars);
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
	const struct menu_item *entry = NULL;

	if (menu->top_row == 0) {
		struct cells title = decode(painter, menu_string(menu, STRING_TEXT));

		paint_title(painter, title);
		free(title.chars);
	}
	for (int i = 1; i < MIN(count, menu->top_row + rows); i++) {
		struct row row = blank_row();
		int y = i - menu->top_row;

		entry = menu_step(menu, entry, 1);
		if (y < 0) {
			continue;
		}
		/* These two are changed right here, so their value has to show. */
		write_item(painter, &row, 1, MAX(cols - 1, 1), entry,
			   entry->type == MENU_CHECKBOX ||
				   (entry->type == MENU_RING && entry == selection));
		row.chars[0] = entry == selection ? '>' : ' ';
		if (y == rows - 1 && i + 1 < count) {
			row.chars[cols - 1] = U'↓';
		} else if (y == 0) {
			row.chars[cols - 1] = U'↑';
		}
		put_row(painter, y, &row);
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
	struct row row = blank_row();
	struct gadget_value bar = {
		.left = 1,
		.top = MAX(value_row(painter), 1) + 1,
		.width = painter->geometry->cols,
		.amount = (int)(filled * PBAR_FULL / span),
		.text = decode(painter, menu_string(item, STRING_MIN_TEXT)),
		.end_text = decode(painter, menu_string(item, STRING_MAX_TEXT)),
	};

	write_item(painter, &row, 0, painter->geometry->cols, item, true);
	put_row(painter, 0, &row);
	paint_progress(painter, &bar);
	free(bar.text.chars);
	free(bar.end_text.chars);
}

static void paint_editor(struct painter *painter, const struct menu_item *item,
			 const struct editor *editor)
{
	const struct geometry *geometry = painter->geometry;
	int y = value_row(painter);
	int complaint_y = y + 1 < geometry->rows ? y + 1 : 0;
	int x = MIN(1, geometry->cols - 1 - editor->position);
	char value[EDITOR_TEXT_SIZE];

	if (editor->complaint) {
		put_text(painter, complaint_y, editor->complaint);
	}
	if (y > 0 && (!editor->complaint || complaint_y > 0)) {
		put_text(painter, 0, menu_string(item, STRING_TEXT));
	}
	if (editor->complaint && complaint_y == y) {
		return;
	}
	editor_text(editor, value);
	struct cells text = decode_secret(painter, item, value, editor->position);

	painter_row(painter, x, y, text);
	free(text.chars);
	painter->screen->cursor = CURSOR_LINE;
	painter->screen->cursor_x = x + editor->position + 1;
	painter->screen->cursor_y = y + 1;
}

void paint_menu(struct painter *painter, const struct navigator *navigator)
{
	painter->screen->cursor = CURSOR_OFF;
	if (navigator->editor) {
		paint_editor(painter, navigator->current, navigator->editor);
	} else if (navigator->current->type == MENU_SLIDER) {
		paint_slider(painter, navigator->current);
	} else {
		paint_list(painter, navigator->current);
	}
}
