/* SPDX-License-Identifier: MIT */
#include "scene/draw.h"

/* Blanks between the end of a looping row and its start. */
#define LOOP_GAP 3
/* Extra steps that a bouncing text stays at each end, so that it can be read there. */
#define BOUNCE_REST 2
/* Rows are laid out anew for each frame, so there is a limit to how many can scroll. */
#define MAX_ROWS 128

struct row {
	const uint32_t *chars;
	int count;
};

/* How many characters fit in the box, counted from the start of the row or, with -1, its end. */
static int count_fitting(const struct drawing *drawing, struct row row, int direction, int *width)
{
	int count = 0;

	for (*width = 0; count < row.count; count++) {
		uint32_t ch = row.chars[direction > 0 ? count : row.count - 1 - count];
		int advance = pen_advance(&drawing->pen, ch);

		if (*width + advance > drawing->box.w) {
			break;
		}
		*width += advance;
	}
	return count;
}

/* Takes the first line off `rest`, whose count is -1 when no line is left. */
static struct row take_line(struct row *rest)
{
	struct row line = { rest->chars, 0 };

	while (line.count < rest->count && line.chars[line.count] != '\n') {
		line.count++;
	}
	rest->chars += MIN(line.count + 1, rest->count);
	rest->count -= line.count + 1;
	return line;
}

/* Takes off `line` as many words as fit, or as much of one as fits. */
static struct row take_words(const struct drawing *drawing, struct row *line)
{
	int width;
	int fitting = count_fitting(drawing, *line, 1, &width);
	int end = fitting;

	while (end > 0 && fitting < line->count && line->chars[end] != ' ' &&
	       !(end > 1 && line->chars[end - 1] == '-' && line->chars[end - 2] != ' ')) {
		end--;
	}
	if (end == 0) {
		end = MIN(MAX(fitting, 1), line->count);
	}
	struct row row = { line->chars, end };

	while (row.count > 0 && row.chars[row.count - 1] == ' ') {
		row.count--;
	}
	while (end < line->count && line->chars[end] == ' ') {
		end++;
	}
	*line = (struct row){ line->chars + end, line->count - end };
	return row;
}

/* Splits `text` into at most `most` rows, and returns how many. */
static int lay_out(const struct drawing *drawing, struct row text, struct row *rows, int most)
{
	int count = 0;

	while (text.count >= 0 && count < most) {
		struct row line = take_line(&text);

		if (!drawing->options->wrap) {
			rows[count++] = line;
			continue;
		}
		do {
			rows[count++] = take_words(drawing, &line);
		} while (line.count > 0 && count < most);
	}
	return count;
}

/* How far the text has moved: round a loop of `period`, or to and fro over `range`. */
static int scroll_offset(struct drawing *drawing, int period, int range)
{
	int64_t since_ms = drawing->widget->scrolling_since_ms;
	int step_ms = drawing->options->step_ms;
	int64_t steps = MAX(drawing->now_ms - since_ms, 0) / step_ms;

	drawing->next_ms = MIN(drawing->next_ms, since_ms + (steps + 1) * step_ms);
	if (drawing->options->scroll == SCROLL_LOOP) {
		return (int)(steps % period);
	}
	int leg = range + BOUNCE_REST;
	int moved = MAX((int)(steps % leg) - BOUNCE_REST, 0);

	return steps / leg % 2 ? range - moved : moved;
}

/*
 * Text in the built-in font keeps to the cells, and so looks the same on every module, unless the
 * widget is placed to the dot within the glass.
 */
static int grid(const struct drawing *drawing, struct length place, struct length size, int glass,
		int cell)
{
	bool to_the_dot = (place.in_dots && place.value) || (size.in_dots && size.value < glass);

	return drawing->pen.geometry->dots && (drawing->pen.face || to_the_dot) ? 1 : cell;
}

static void draw_row(struct drawing *drawing, struct row row, int y)
{
	const struct widget_options *options = drawing->options;
	const struct geometry *geometry = drawing->pen.geometry;
	struct box drawn = { drawing->box.x, y, 0, pen_height(&drawing->pen) };
	int period = row.count + LOOP_GAP;
	int first = 0;
	int last = row.count;

	if (count_fitting(drawing, row, 1, &drawn.w) == row.count) {
		drawn.x += align_offset(options->align, drawn.w, drawing->box.w,
					grid(drawing, options->x, options->w, geometry->width,
					     geometry->cell_width));
	} else {
		if (options->scroll != SCROLL_NONE && !options->wrap) {
			first = scroll_offset(drawing, period,
					      row.count -
						      count_fitting(drawing, row, -1, &drawn.w));
			last = options->scroll == SCROLL_LOOP ? first + period : last;
		}
		drawn.w = drawing->box.w;
	}
	drawing_cover(drawing, drawn);

	const struct box clip = drawing->canvas->clip;

	for (int i = first, x = drawn.x; i < last && x < clip.x + clip.w; i++) {
		uint32_t ch = i % period < row.count ? row.chars[i % period] : ' ';

		pen_draw(&drawing->pen, drawing->canvas, x, y, ch);
		x += pen_advance(&drawing->pen, ch);
	}
}

/* Inverts what was covered: the rows' own boxes, or all of it when `w` made that one box. */
static void draw_rows(struct drawing *drawing, const struct row *rows, int count, int y)
{
	struct canvas *canvas = drawing->canvas;
	int height = pen_height(&drawing->pen);
	bool invert = drawing->options->invert;
	bool one_box = drawing->options->w.value != UNSET;

	for (int i = 0; i < count; i++, y += height) {
		if (y + height <= canvas->clip.y || y >= canvas->clip.y + canvas->clip.h) {
			continue;
		}
		struct box before = canvas->covered;

		canvas->covered = (struct box){ 0 };
		draw_row(drawing, rows[i], y);
		if (invert && !one_box) {
			canvas_invert(canvas, canvas->covered);
		}
		canvas->covered = box_around(before, canvas->covered);
	}
	if (invert && one_box) {
		canvas_invert(canvas, canvas->covered);
	}
}

void draw_text(struct drawing *drawing)
{
	const struct widget_options *options = drawing->options;
	int height = pen_height(&drawing->pen);
	int room = MAX(drawing->box.h / height, 1);
	bool rises = options->wrap && options->scroll != SCROLL_NONE;
	struct row rows[2 * MAX_ROWS + 1];
	int count = lay_out(drawing, (struct row){ drawing->content, drawing->count }, rows,
			    rises ? MAX_ROWS : MIN(room + 1, MAX_ROWS));
	int y = drawing->box.y;

	if (rises && count > room) {
		int first = scroll_offset(drawing, count + 1, count - room);

		/* A loop runs on through a blank row into a second copy. */
		rows[count] = (struct row){ drawing->content, 0 };
		for (int i = 0; i < count; i++) {
			rows[count + 1 + i] = rows[i];
		}
		draw_rows(drawing, rows + first, room, y);
		return;
	}
	if (options->h.value != UNSET) {
		y += align_offset(options->valign, count * height, drawing->box.h,
				  grid(drawing, options->y, options->h,
				       drawing->pen.geometry->height, PATTERN_HEIGHT));
	}
	draw_rows(drawing, rows, count, y);
}

void draw_log(struct drawing *drawing)
{
	const uint32_t *chars = drawing->content;
	int room = CLAMP(drawing->box.h / pen_height(&drawing->pen), 1, MAX_ROWS);
	struct row shown[MAX_ROWS];
	int free_rows = room;

	/* From the newest line back, until the box is full. */
	for (int end = drawing->count; end >= 0 && free_rows > 0;) {
		struct row rows[MAX_ROWS];
		int start = end;

		while (start > 0 && chars[start - 1] != '\n') {
			start--;
		}
		int count = lay_out(drawing, (struct row){ chars + start, end - start }, rows,
				    MAX_ROWS);

		while (count > 0 && free_rows > 0) {
			shown[--free_rows] = rows[--count];
		}
		end = start - 1;
	}
	draw_rows(drawing, shown + free_rows, room - free_rows, drawing->box.y);
}
