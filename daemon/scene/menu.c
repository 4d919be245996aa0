/* SPDX-License-Identifier: MIT */
#include "scene/menu.h"

#include <stdlib.h>
#include <string.h>

#include "common/utf8.h"
#include "scene/text.h"

/* The rest of a long item before it starts to move. */
#define READING_MS 1000
/* Items are shaped anew for each frame, so there is a limit to how much of one scrolls by. */
#define MAX_SHOWN_BYTES 512

/* The content is the client's own text, so that an event can give an item back as it came. */
static struct content store(const struct item *old UNUSED, const struct widget_value *value,
			    const struct geometry *geometry UNUSED)
{
	char *text = malloc(UTF8_SIZE(strlen(value->text)));
	char *end = text;

	if (!text) {
		return (struct content){ 0 };
	}
	/* What is no UTF-8 is replaced now, as it would be in an event or the kept file. */
	for (const char *next = value->text; *next;) {
		end = utf8_put(end, utf8_next(&next));
	}
	*end = '\0';
	return (struct content){ text, end - text + 1 };
}

static void save(const struct item *item, struct evbuffer *out)
{
	words_put_string(out, (const char *)item->content);
}

static int check(const struct widget_value *value, const struct widget_options *options UNUSED,
		 struct error *error)
{
	return *value->text ? 0 : error_set(error, -ERANGE, "a menu needs items, one on each line");
}

static struct menu_line first_line(const char *items)
{
	return (struct menu_line){ 0, items, strcspn(items, "\n") };
}

/* Returns false at the last. A line break at the very end starts no item. */
static bool next_line(struct menu_line *line)
{
	const char *end = line->text + line->size;

	if (!end[0] || !end[1]) {
		return false;
	}
	*line = (struct menu_line){ line->index + 1, end + 1, strcspn(end + 1, "\n") };
	return true;
}

/* Or the last. */
static struct menu_line line_at(const char *items, int index)
{
	struct menu_line line = first_line(items);

	while (line.index < index && next_line(&line)) {
	}
	return line;
}

static int count_lines(const char *items)
{
	return line_at(items, INT32_MAX).index + 1;
}

struct menu_line menu_widget_selection(const struct item *menu)
{
	return line_at((const char *)menu->content, menu->widget.options.selected);
}

void menu_widget_press(struct owned menu, int direction, int64_t now_ms)
{
	/* In place, so that a key works even when there is no memory left. */
	struct item *item = (struct item *)menu.item;
	struct widget_options *options = &item->widget.options;
	int count = count_lines((const char *)item->content);

	options->selected = (MIN(options->selected, count - 1) + direction + count) % count;
	item->updated_ms = item->widget.scrolling_since_ms = now_ms;
	if (*options->page || *options->row) {
		item->scene->pages.since_ms = now_ms;
	}
	registry_touch(item->scene->registry, item->scene->bit, menu.owner->kept_name[0]);
}

/* As one row. The caller frees the characters; without memory there are none. */
static struct span shape(struct menu_line line)
{
	char *text = strndup(line.text, MIN(line.size, MAX_SHOWN_BYTES));
	struct span span = text_shape_span(text ? text : "");
	uint32_t *chars = (uint32_t *)span.chars;

	for (int i = 0; i < span.count; i++) {
		chars[i] = MAX(chars[i], ' ');
	}
	free(text);
	return span;
}

static int widest_line(const struct drawing *drawing)
{
	struct menu_line line = first_line(drawing->content);
	struct menu_line longest = line;

	while (next_line(&line)) {
		longest = line.size > longest.size ? line : longest;
	}
	struct span text = shape(longest);
	int width = pen_width(&drawing->pen, text);

	free((void *)text.chars);
	return width;
}

/* Gaps between the cells would cut a rule or a bar to pieces. */
static bool is_unbroken(const struct drawing *drawing)
{
	return drawing->geometry->cell_width != PATTERN_WIDTH;
}

static int sign_width(const struct drawing *drawing)
{
	return drawing->geometry->cell_width * drawing->pen.scale.across;
}

static void draw_sign(const struct drawing *drawing, int x, int y, uint32_t sign)
{
	pen_draw(&drawing->pen, drawing->canvas, x, y, (struct span){ &sign, 1 });
}

/*
 * Returns the room that is left for the items. In a menu of one row the title stands before them,
 * unless it would take more than half of the row and crowd one out.
 */
static struct box draw_title(const struct drawing *drawing, struct box box)
{
	struct span title = shape(first_line(drawing->options->title));
	int height = pen_height(&drawing->pen);
	int width = pen_width(&drawing->pen, title) + sign_width(drawing);

	if (title.count && box.h >= 2 * height) {
		int end = text_draw_cut(drawing, title, box.w, box.x, box.y) + sign_width(drawing);

		if (is_unbroken(drawing)) {
			canvas_fill(drawing->canvas, (struct box){ end, box.y + height / 2 - 1,
								   box.x + box.w - end, 1 });
		}
		box = (struct box){ box.x, box.y + height, box.w, box.h - height };
	} else if (title.count &&
		   (width <= box.w / 2 ||
		    width + widest_line(drawing) + 2 * sign_width(drawing) <= box.w)) {
		pen_draw(&drawing->pen, drawing->canvas, box.x, box.y, title);
		box = (struct box){ box.x + width, box.y, box.w - width, box.h };
	}
	free((void *)title.chars);
	return box;
}

static void draw_scrolling(struct drawing *drawing, struct span text, struct box box)
{
	struct canvas canvas = *drawing->canvas;
	struct drawing part = *drawing;

	canvas.clip = box_intersect(canvas.clip, box);
	part.canvas = &canvas;
	part.box = box;
	part.options = &part.resolved;
	part.resolved.scroll = SCROLL_BOUNCE;
	part.resolved.pause_ms = READING_MS;
	text_draw_scrolled(&part, text, box.x, box.y);
	drawing->next_ms = part.next_ms;
}

/* `box` is that of the text, after the marker. */
static void draw_item(struct drawing *drawing, struct menu_line line, struct box box, bool selected)
{
	struct span text = shape(line);

	if (selected) {
		draw_sign(drawing, box.x - sign_width(drawing), box.y, '>');
	}
	if (selected && box.w > 0 && pen_width(&drawing->pen, text) > box.w) {
		draw_scrolling(drawing, text, box);
	} else {
		text_draw_cut(drawing, text, box.w, box.x, box.y);
	}
	free((void *)text.chars);
}

/* The selection keeps to the middle, so that both its neighbours can be seen. */
static void draw(struct drawing *drawing)
{
	struct box box = draw_title(drawing, drawing->clip);
	int height = pen_height(&drawing->pen);
	int sign = sign_width(drawing);
	int count = count_lines(drawing->content);
	int rows = CLAMP(box.h / height, 1, count);
	int selected = MIN(drawing->options->selected, count - 1);
	int first = CLAMP(selected - (rows - 1) / 2, 0, count - rows);
	bool has_arrows = rows < count && box.w > 2 * sign;
	int slack = pen_keeps_cells(&drawing->pen) ? box.w % drawing->geometry->cell_width : 0;
	struct box row = { box.x, box.y, box.w - (has_arrows ? sign + slack : 0), height };
	struct menu_line line = line_at(drawing->content, first);

	for (int i = 0; i < rows; i++, row.y += height, next_line(&line)) {
		bool above = i == 0 && first > 0;
		bool below = i == rows - 1 && first + rows < count;

		draw_item(drawing, line, (struct box){ row.x + sign, row.y, row.w - sign, height },
			  line.index == selected);
		if (has_arrows && (above || below)) {
			draw_sign(drawing, row.x + row.w, row.y, U" ↑↓↕"[above + 2 * below]);
		}
		if (line.index == selected && is_unbroken(drawing)) {
			canvas_invert(drawing->canvas, row);
		}
	}
}

static struct box measure(struct drawing *drawing)
{
	return drawing->box;
}

const struct widget_kind menu_kind = {
	.name = "menu",
	.takes = TAKES_FONT | TAKES_SELECTION,
	.reach = REACH_PICTURE,
	.parse = text_parse,
	.check = check,
	.store = store,
	.measure = measure,
	.draw = draw,
	.save = save,
};
