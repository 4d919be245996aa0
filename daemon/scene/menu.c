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

void menu_widget_move(const struct item *menu, int direction, int64_t now_ms)
{
	struct widget *widget = (struct widget *)&menu->widget;
	int count = count_lines((const char *)menu->content);

	widget->options.selected =
		(MIN(widget->options.selected, count - 1) + direction + count) % count;
	widget->scrolling_since_ms = now_ms;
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

static int line_width(const struct view *view, struct menu_line line)
{
	struct span text = shape(line);
	int width = pen_width(&view->pen, text);

	free((void *)text.chars);
	return width;
}

static int widest_line(const struct view *view)
{
	struct menu_line line = first_line(view->content);
	struct menu_line longest = line;

	while (next_line(&line)) {
		longest = line.size > longest.size ? line : longest;
	}
	return line_width(view, longest);
}

/* Gaps between the cells would cut a rule or a bar to pieces. */
static bool is_unbroken(const struct view *view)
{
	return view->geometry->cell_width != PATTERN_WIDTH;
}

static int sign_width(const struct view *view)
{
	return view->geometry->cell_width * view->pen.scale.across;
}

static void draw_sign(const struct view *view, int x, int y, uint32_t sign)
{
	pen_draw(&view->pen, view->canvas, x, y, (struct span){ &sign, 1 });
}

/* Where the parts of a menu lie. */
struct parts {
	struct box title;
	struct box first_row; /* of the items, with its marker and without its arrow */
	int rows;
	int count;
	int first; /* the index of the item in `first_row` */
	int selected;
	bool has_arrows;
};

/* In a menu of one row the title stands before the items, unless it would crowd one out. */
static struct box title_box(const struct view *view)
{
	struct box box = view->clip;
	int height = view->pen.line.height;
	int width = line_width(view, first_line(view->options->title));
	int sign = sign_width(view);

	if (width && box.h >= 2 * height) {
		return (struct box){ box.x, box.y, box.w, height };
	}
	bool fits = width &&
		    (width + sign <= box.w / 2 || width + widest_line(view) + 3 * sign <= box.w);

	return (struct box){ box.x, box.y, fits ? width + sign : 0, 0 };
}

/* The selection keeps to the middle, so that both its neighbours can be seen. */
static struct parts find_parts(const struct view *view)
{
	struct parts parts = { title_box(view), .count = count_lines(view->content) };
	struct box box = view->clip;
	int height = view->pen.line.height;
	int sign = sign_width(view);
	int left = box.h < 2 * height ? parts.title.w : 0;
	int width = box.w - left;
	int slack = pen_keeps_cells(&view->pen) ? width % view->geometry->cell_width : 0;

	parts.rows = CLAMP((box.h - parts.title.h) / height, 1, parts.count);
	parts.selected = MIN(view->options->selected, parts.count - 1);
	parts.first = CLAMP(parts.selected - (parts.rows - 1) / 2, 0, parts.count - parts.rows);
	parts.has_arrows = parts.rows < parts.count && width > 2 * sign;
	parts.first_row = (struct box){ box.x + left, box.y + parts.title.h,
					width - (parts.has_arrows ? sign + slack : 0), height };
	return parts;
}

static void draw_title(const struct view *view, struct box box)
{
	struct span title = shape(first_line(view->options->title));
	int end = text_draw_cut(view, title, box.w, box.x, box.y) + sign_width(view);

	if (box.h && is_unbroken(view)) {
		canvas_fill(view->canvas,
			    (struct box){ end, box.y + box.h / 2 - 1, box.x + box.w - end, 1 });
	}
	free((void *)title.chars);
}

static void draw_scrolling(struct view *view, struct span text, struct box box)
{
	struct canvas canvas = *view->canvas;
	struct widget_options options = *view->options;
	struct view part = *view;

	canvas.clip = box_intersect(canvas.clip, box);
	part.canvas = &canvas;
	part.box = box;
	part.options = &options;
	options.scroll = SCROLL_BOUNCE;
	options.pause_ms = READING_MS;
	text_draw_scrolled(&part, text, box.x, box.y);
	view->next_ms = part.next_ms;
}

/* `box` is that of the text, after the marker. */
static void draw_item(struct view *view, struct menu_line line, struct box box, bool selected)
{
	struct span text = shape(line);

	if (selected) {
		draw_sign(view, box.x - sign_width(view), box.y, '>');
	}
	if (selected && box.w > 0 && pen_width(&view->pen, text) > box.w) {
		draw_scrolling(view, text, box);
	} else {
		text_draw_cut(view, text, box.w, box.x, box.y);
	}
	free((void *)text.chars);
}

static void draw(struct view *view)
{
	const struct parts parts = find_parts(view);
	int sign = sign_width(view);
	struct box row = parts.first_row;
	struct menu_line line = line_at(view->content, parts.first);

	draw_title(view, parts.title);
	for (int i = 0; i < parts.rows; i++, row.y += row.h, next_line(&line)) {
		bool selected = line.index == parts.selected;
		bool above = i == 0 && parts.first > 0;
		bool below = i == parts.rows - 1 && parts.first + parts.rows < parts.count;

		draw_item(view, line, (struct box){ row.x + sign, row.y, row.w - sign, row.h },
			  selected);
		if (parts.has_arrows && (above || below)) {
			draw_sign(view, row.x + row.w, row.y, U" ↑↓↕"[above + 2 * below]);
		}
		if (selected && is_unbroken(view)) {
			canvas_invert(view->canvas, row);
		}
	}
}

/* The selected item, with its marker. */
static struct box focus(const struct view *view)
{
	const struct parts parts = find_parts(view);
	struct box row = parts.first_row;
	int width = line_width(view, line_at(view->content, parts.selected));

	row.y += (parts.selected - parts.first) * row.h;
	row.w = MIN(row.w, sign_width(view) + width);
	return box_intersect(row, view->clip);
}

const struct widget_kind menu_kind = {
	.name = "menu",
	.keys = "Up Down Enter Escape",
	.takes = TAKES_FONT | TAKES_SELECTION,
	.reach = REACH_PICTURE,
	.holds_place = true,
	.parse = text_parse,
	.check = check,
	.store = store,
	.draw = draw,
	.focus = focus,
	.save = save,
};
