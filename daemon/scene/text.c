/* SPDX-License-Identifier: MIT */
#include "scene/text.h"

#include <wchar.h>

#include "text/shape.h"

/* Blanks between the end of a looping row and its start. */
#define LOOP_GAP 3
/* Extra steps that a bouncing text stays at each end, so that it can be read there. */
#define BOUNCE_REST 2

_Static_assert(TEXT_MAX_ROWS >= FRAME_MAX_ROWS, "a text can fill the glass");

static const uint32_t blanks[LOOP_GAP] = { ' ', ' ', ' ' };

int text_parse(char *const *args, struct widget_value *value, struct error *error UNUSED)
{
	value->text = args[0];
	return 0;
}

struct content text_store(const struct item *old UNUSED, const struct widget_value *value,
			  const struct geometry *geometry UNUSED)
{
	struct span text = text_shape_span(value->text);

	return (struct content){ (void *)text.chars, text.count * sizeof(*text.chars) };
}

struct span text_shape_span(const char *text)
{
	uint32_t *chars;
	size_t count;

	return text_shape(text, &chars, &count) < 0 ? (struct span){ 0 }
						    : (struct span){ chars, (int)count };
}

void text_save(const struct item *item, struct evbuffer *out)
{
	words_put_chars(out, (const void *)item->content, item->content_size / sizeof(uint32_t));
}

/* How many characters fit in the box, counted from the start of the row or, with -1, its end. */
static int count_fitting(const struct view *view, struct span row, int direction, int *width)
{
	const struct pen *pen = &view->pen;
	int count = 0;

	for (*width = 0; row.count > 0;) {
		struct span letter = direction > 0 ? pen_take(pen, &row) : pen_take_last(pen, &row);
		int advance = pen_width(pen, letter);

		if (*width + advance > view->box.w) {
			break;
		}
		*width += advance;
		count += letter.count;
	}
	return count;
}

/* Takes the first line off `rest`, whose count is -1 when no line is left. */
static struct span take_line(struct span *rest)
{
	const uint32_t *end =
		rest->count ? (const void *)wmemchr((const void *)rest->chars, '\n', rest->count)
			    : NULL;
	struct span line = { rest->chars, end ? (int)(end - rest->chars) : rest->count };

	rest->chars += MIN(line.count + 1, rest->count);
	rest->count -= line.count + 1;
	return line;
}

/* Where to break a word of which `fitting` characters fit: not before a kana's voicing mark. */
static int break_word(const struct view *view, struct span word, int fitting)
{
	if (fitting == 0) {
		return word.count ? pen_take(&view->pen, &word).count : 0;
	}
	uint32_t next = word.chars[fitting];

	return fitting - (fitting > 1 && (text_is_voicing(next) || next == U'ﾞ' || next == U'ﾟ'));
}

/* Takes off `line` as many words as fit, or as much of one as fits. */
static struct span take_words(const struct view *view, struct span *line)
{
	int width;
	int fitting = count_fitting(view, *line, 1, &width);
	int end = fitting;

	while (end > 0 && fitting < line->count && line->chars[end] != ' ' &&
	       !(end > 1 && line->chars[end - 1] == '-' && line->chars[end - 2] != ' ')) {
		end--;
	}
	if (end == 0) {
		end = break_word(view, *line, fitting);
	}
	struct span row = { line->chars, end };

	while (row.count > 0 && row.chars[row.count - 1] == ' ') {
		row.count--;
	}
	while (end < line->count && (line->chars[end] == ' ' || text_is_mark(line->chars[end]))) {
		end++;
	}
	*line = (struct span){ line->chars + end, line->count - end };
	return row;
}

int text_split(const struct view *view, struct span text, struct span *rows, int most)
{
	int count = 0;

	while (text.count >= 0 && count < most) {
		struct span line = take_line(&text);

		if (!view->options->wrap) {
			rows[count++] = line;
			continue;
		}
		do {
			rows[count++] = take_words(view, &line);
		} while (line.count > 0 && count < most);
	}
	return count;
}

int bounce_offset(int64_t steps, int range, int rest)
{
	int leg = range + rest;
	int moved = MAX((int)(steps % leg) - rest, 0);

	return steps / leg % 2 ? range - moved : moved;
}

/* In dots, or 0 where text moves by letters and lines. */
static int stride(const struct view *view)
{
	return view->geometry->dots ? view->options->stride : 0;
}

/*
 * How far the text has moved: round a loop of `period`, or to and fro over `range`. All three are
 * in dots where it has a stride.
 */
static int scroll_offset(struct view *view, int period, int range)
{
	const struct widget_options *options = view->options;
	bool loops = options->scroll == SCROLL_LOOP;
	int each = MAX(stride(view), 1);
	int span = DIV_ROUND_UP(loops ? period : range, each);
	int rest = BOUNCE_REST * (stride(view) ? MAX(view->geometry->cell_width / each, 1) : 1);
	int64_t step_ms = options->step_ms;
	/* A round starts with a rest of its own, and a pause adds only what that lacks. */
	int64_t rest_ms = (loops ? 1 : 1 + rest) * step_ms;
	int64_t extra_ms = MAX(options->pause_ms - rest_ms, 0);
	int64_t round_ms = extra_ms + (loops ? span : 2 * (span + rest)) * step_ms;
	int64_t since_ms =
		MAX(view->widget->scrolling_since_ms, options->pause_ms ? view->since_ms : 0);
	int64_t elapsed_ms = MAX(view->now_ms - since_ms, 0);
	int64_t start_ms = elapsed_ms - elapsed_ms % round_ms + extra_ms;
	int64_t steps = MAX(elapsed_ms - start_ms, 0) / step_ms;

	view->next_ms = MIN(view->next_ms, since_ms + start_ms + (steps + 1) * step_ms);
	return loops ? (int)steps * each : MIN(bounce_offset(steps, span, rest) * each, range);
}

/*
 * Text in the built-in font keeps to the cells, and so looks the same on every module, unless the
 * widget is placed to the dot within the glass.
 */
static int grid(const struct view *view, struct length place, struct length size, int glass,
		int cell)
{
	bool to_the_dot = (place.unit == UNIT_DOTS && place.value) ||
			  (size.unit == UNIT_DOTS && size.value < glass);

	return view->geometry->dots && (!pen_keeps_cells(&view->pen) || to_the_dot) ? 1 : cell;
}

/* The ground of a row. One that does not fit takes the whole width. */
static struct box row_box(const struct view *view, struct span row, int y, bool *fits)
{
	const struct widget_options *options = view->options;
	const struct geometry *geometry = view->geometry;
	struct box box = { view->box.x, y, 0, view->pen.line.height };

	*fits = count_fitting(view, row, 1, &box.w) == row.count;
	if (*fits) {
		box.x += align_offset(
			options->align, box.w, view->box.w,
			grid(view, view->x, view->w, geometry->width, geometry->cell_width));
	} else {
		box.w = view->box.w;
	}
	return box;
}

int text_draw_cut(const struct view *view, struct span text, int room, int x, int y)
{
	const struct pen *pen = &view->pen;
	const struct span ellipsis = { U"…", 1 };
	int end = x + room - pen_width(pen, ellipsis);

	if (pen_width(pen, text) <= room) {
		return pen_draw(pen, view->canvas, x, y, text);
	}
	if (end < x || !text.count) {
		return x;
	}
	for (struct span letter = pen_take(pen, &text);
	     text.count && x + pen_width(pen, letter) <= end; letter = pen_take(pen, &text)) {
		x = pen_draw(pen, view->canvas, x, y, letter);
	}
	return pen_draw(pen, view->canvas, x, y, ellipsis);
}

static void draw_gliding(struct view *view, struct span row, int x, int y)
{
	const struct pen *pen = &view->pen;
	int width = pen_width(pen, row);
	int period = width + pen_width(pen, (struct span){ blanks, LOOP_GAP });

	x -= scroll_offset(view, period, width - view->box.w);
	pen_draw(pen, view->canvas, x, y, row);
	pen_draw(pen, view->canvas, x + period, y, row);
}

void text_draw_scrolled(struct view *view, struct span row, int x, int y)
{
	const struct pen *pen = &view->pen;
	int width;
	struct span hidden = { row.chars, row.count - count_fitting(view, row, -1, &width) };
	int offset = scroll_offset(view, pen_count_letters(pen, row) + LOOP_GAP,
				   pen_count_letters(pen, hidden));
	struct span rest = row;

	for (; offset > 0 && rest.count > 0; offset--) {
		pen_take(pen, &rest);
	}
	x = pen_draw(pen, view->canvas, x, y, rest);
	if (view->options->scroll == SCROLL_LOOP) {
		x = pen_draw(pen, view->canvas, x, y, (struct span){ blanks, LOOP_GAP - offset });
		pen_draw(pen, view->canvas, x, y, row);
	}
}

static bool scrolls_across(const struct widget_options *options)
{
	return options->scroll != SCROLL_NONE && !options->wrap;
}

static void draw_row(struct view *view, struct span row, int y)
{
	bool fits;
	struct box box = row_box(view, row, y, &fits);

	if (!fits && scrolls_across(view->options)) {
		(stride(view) ? draw_gliding : text_draw_scrolled)(view, row, box.x, y);
	} else if (!fits && view->options->ellipsis) {
		text_draw_cut(view, row, box_intersect(box, view->clip).w, box.x, y);
	} else {
		pen_draw(&view->pen, view->canvas, box.x, y, row);
	}
}

void text_measure(struct view *view, struct ground *ground)
{
	struct text_rows rows;
	int height = view->pen.line.height;

	view->widget->kind->find_rows(view, &rows);
	for (int i = 0; i < rows.count; i++) {
		bool fits;

		ground_add(ground, view, row_box(view, rows.spans[i], rows.y + i * height, &fits));
		ground->clipped |= !fits && !scrolls_across(view->options);
	}
	/* Rows that rise come into view in time. */
	ground->clipped &= view->next_ms == NEVER;
}

void text_draw(struct view *view)
{
	struct text_rows rows;
	int height = view->pen.line.height;
	int bottom = view->clip.y + view->clip.h;

	view->widget->kind->find_rows(view, &rows);
	for (int i = 0, y = rows.y; i < rows.count && y < bottom; i++, y += height) {
		draw_row(view, rows.spans[i], y);
	}
}

void text_find_rows(struct view *view, struct text_rows *rows)
{
	const struct widget_options *options = view->options;
	int height = view->pen.line.height;
	int room = MAX(view->box.h / height, 1);
	bool rises = options->wrap && options->scroll != SCROLL_NONE;
	int count = text_split(view, text_of(view), rows->spans,
			       rises ? TEXT_MAX_ROWS : MIN(room + 1, TEXT_MAX_ROWS));

	rows->count = count;
	rows->y = view->box.y;
	if (rises && count > room) {
		const struct text_rows all = *rows;
		int unit = stride(view) ? height : 1;
		int offset = scroll_offset(view, (count + 1) * unit, (count - room) * unit);
		int first = offset / unit;

		rows->y -= offset % unit;
		room += stride(view) != 0;
		/* A loop runs on through a blank row to the start. */
		for (rows->count = 0; rows->count < room; rows->count++) {
			int row = (first + rows->count) % (count + 1);

			rows->spans[rows->count] =
				row < count ? all.spans[row] : (struct span){ 0 };
		}
	} else if (view->h.value != UNSET) {
		rows->y += align_offset(
			options->valign, count * height, view->box.h,
			grid(view, view->y, view->h, view->geometry->height, PATTERN_HEIGHT));
	}
}

const struct widget_kind text_kind = {
	.name = "text",
	.takes = TAKES_ALIGN | TAKES_FONT | TAKES_WRAP | TAKES_SCROLL,
	.reach = REACH_CELLS,
	.own_height = true,
	.is_text = true,
	.parse = text_parse,
	.store = text_store,
	.find_rows = text_find_rows,
	.measure = text_measure,
	.draw = text_draw,
	.save = text_save,
};
