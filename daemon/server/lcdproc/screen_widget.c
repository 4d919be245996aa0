/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/screen_widget.h"

#include "scene/text.h"

/* Two blocks and a blank on each side. */
#define TITLE_MARGIN 3
#define TITLE_MIN_COLS 8

#define PROGRESS_MIN_COLS 2
#define NUM_COLON 10

static void paint_icon(struct painter *painter, struct box box, const struct widget_args *args)
{
	painter_row(painter, box.x, box.y, args->text);
}

/* LCDd pulls a string that starts beyond the edge back to the last column. */
static void paint_string(struct painter *painter, struct box box, const struct widget_args *args)
{
	painter_row(painter, MIN(box.x, painter->view.width - 1), box.y, args->text);
}

void paint_title(struct painter *painter, struct cells text)
{
	int width = MIN(painter->view.width, FRAME_MAX_COLS);
	int room = width - 2 * TITLE_MARGIN;
	int shown = MIN(text.count, room);
	int first = 0;
	uint32_t row[FRAME_MAX_COLS];

	if (width < TITLE_MIN_COLS || !painter_sees(painter, (struct box){ 0, 0, width, 1 })) {
		return;
	}
	/* A long title rests for as many ticks as it has room, and then slides to its other end. */
	if (text.count > room) {
		first = bounce_offset(painter->tick, text.count - room, room);
		painter_again_in(painter, MAX(room - painter->tick % text.count, 0) + 1);
	}
	for (int i = -TITLE_MARGIN; i < room + TITLE_MARGIN; i++) {
		uint32_t margin = i == -1 || i == shown ? ' ' : U'█';

		row[TITLE_MARGIN + i] = i >= 0 && i < shown ? text.chars[first + i] : margin;
	}
	painter_row(painter, 0, 0, (struct cells){ row, width });
}

static void paint_title_widget(struct painter *painter, struct box box UNUSED,
			       const struct widget_args *args)
{
	paint_title(painter, args->text);
}

static void paint_hbar(struct painter *painter, struct box box, const struct widget_args *args)
{
	int dots = args->numbers[ARG_AMOUNT];
	int cols = DIV_ROUND_UP(dots, painter->geometry->cell_width);

	painter_bar(painter, (struct box){ box.x, box.y, cols, 1 }, DIRECTION_RIGHT, dots, false);
}

static void paint_vbar(struct painter *painter, struct box box, const struct widget_args *args)
{
	int dots = args->numbers[ARG_AMOUNT];
	int rows = DIV_ROUND_UP(dots, PATTERN_HEIGHT);

	painter_bar(painter, (struct box){ box.x, box.y + 1 - rows, 1, rows }, DIRECTION_UP, dots,
		    false);
}

/* Without labels, the ends are marked by brackets on cells and by an outline on dots. */
void paint_progress(struct painter *painter, struct box box, int amount, struct cells begin,
		    struct cells end)
{
	uint32_t brackets[] = U"[]";
	bool bare = !begin.count && !end.count;

	if (bare && !painter->geometry->dots) {
		begin = (struct cells){ brackets, 1 };
		end = (struct cells){ brackets + 1, 1 };
	}
	if (box.w - begin.count - end.count >= PROGRESS_MIN_COLS) {
		painter_row(painter, box.x, box.y, begin);
		painter_row(painter, box.x + box.w - end.count, box.y, end);
		box.x += begin.count;
		box.w -= begin.count + end.count;
	}
	int64_t dots = (int64_t)box.w * painter->geometry->cell_width;

	dots = (dots * CLAMP(amount, 0, PBAR_FULL) + PBAR_FULL / 2) / PBAR_FULL;
	painter_bar(painter, box, DIRECTION_RIGHT, (int)dots, bare);
}

static void paint_pbar(struct painter *painter, struct box box, const struct widget_args *args)
{
	paint_progress(painter, (struct box){ box.x, box.y, args->numbers[ARG_WIDTH], 1 },
		       args->numbers[ARG_AMOUNT], args->text, args->end_text);
}

static void paint_num(struct painter *painter, struct box box, const struct widget_args *args)
{
	if (args->numbers[ARG_DIGIT] <= NUM_COLON) {
		painter_big(painter, box.x, "0123456789:"[args->numbers[ARG_DIGIT]]);
	}
}

/* Half a window of blanks and then the text, round and round. */
static void paint_marquee(struct painter *painter, struct box box, struct cells text, int64_t steps)
{
	int gap = box.w / 2;
	uint32_t row[FRAME_MAX_COLS];

	for (int x = 0; x < painter->geometry->cols; x++) {
		int64_t i = (steps + x) % (gap + text.count) - gap;

		row[x] = i < 0 ? ' ' : text.chars[i];
	}
	painter_text(painter, box, (struct cells){ row, painter->geometry->cols });
}

static void paint_scroller(struct painter *painter, struct box box, const struct widget_args *args)
{
	bool vertical = args->numbers[ARG_DIRECTION] == 'v';
	struct cells text = args->text;

	box.h = vertical ? MAX(box.h, 1) : 1;
	if (!painter_sees(painter, box)) {
		return;
	}
	int range = vertical ? DIV_ROUND_UP(text.count, box.w) - box.h : text.count - box.w;
	int64_t steps = range > 0 ? painter_steps(painter, args->numbers[ARG_SPEED]) : 0;

	if (range > 0 && args->numbers[ARG_DIRECTION] == 'm') {
		paint_marquee(painter, box, text, steps);
		return;
	}
	/* It stays for a second step at each end, but not when it sets out. */
	int first = range > 0 ? bounce_offset(steps + 1, range, 1) * (vertical ? box.w : 1) : 0;

	painter_text(painter, box, (struct cells){ text.chars + first, text.count - first });
}

static void paint_frame(struct painter *painter, struct box box, const struct widget_args *args)
{
	painter_enter(painter, box, args->numbers[ARG_HEIGHT],
		      args->numbers[ARG_DIRECTION] == 'v' ? args->numbers[ARG_SPEED] : 0);
}

#define PLACE ARG_LEFT, ARG_TOP
#define BOX PLACE, ARG_RIGHT, ARG_BOTTOM
#define MOTION ARG_DIRECTION, ARG_SPEED

const struct screen_widget_type screen_widget_types[] = {
	{ "string", paint_string, .args = { PLACE, ARG_TEXT } },
	{ "title", paint_title_widget, .args = { ARG_TEXT } },
	{ "hbar", paint_hbar, .args = { PLACE, ARG_AMOUNT } },
	{ "vbar", paint_vbar, .args = { PLACE, ARG_AMOUNT } },
	{ "pbar", paint_pbar, .args = { PLACE, ARG_WIDTH, ARG_AMOUNT, ARG_TEXT, ARG_END_TEXT },
	  .optional_args = 2 },
	{ "icon", paint_icon, .args = { PLACE, ARG_ICON } },
	{ "num", paint_num, .args = { ARG_LEFT, ARG_DIGIT } },
	{ "scroller", paint_scroller, .args = { BOX, MOTION, ARG_TEXT }, .directions = "hvm" },
	{ "frame", paint_frame, .args = { BOX, ARG_WIDTH, ARG_HEIGHT, MOTION }, .directions = "hv",
	  .is_frame = true },
	{ 0 },
};

void screen_widget_paint(struct screen_widget *widget, struct painter *painter,
			 struct viewport view)
{
	const int *numbers = widget->args.numbers;
	int x = numbers[ARG_LEFT] - 1;
	int y = numbers[ARG_TOP] - 1;
	struct box box = { x, y, numbers[ARG_RIGHT] - x, numbers[ARG_BOTTOM] - y };

	painter->layer = widget->layer;
	painter->depth = widget->depth;
	painter->view = (struct viewport){ 0 };
	if (x >= 0 && y >= 0) {
		painter->view = widget->frame ? widget->frame->inside : view;
		widget->type->paint(painter, box, &widget->args);
	}
	widget->inside = painter->view;
	painter_end(painter);
}
