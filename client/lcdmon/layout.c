/* SPDX-License-Identifier: MIT */
/* The dashboard of plain lcdmon, for each shape of display. */
#include <string.h>

#include "board.h"

#define PERCENT_COLS 4 /* "100%" */
#define CLOCK_COLS 5   /* "12:34" */

static const struct source *source(struct board *board, const char *metric)
{
	return board_source(board, metric, NULL, DIRECTION_BOTH);
}

static const struct source *clock_source(struct board *board, bool seconds)
{
	static const char minutes[] = "%H:%M";

	return board_source(board, "clock", seconds ? NULL : minutes, DIRECTION_BOTH);
}

/* Many boards have no thermometer, and the load takes its place there. */
static const struct source *heat(struct board *board)
{
	const struct source *temp = source(board, "temp");

	return temp->failed ? source(board, "load") : temp;
}

/* A temperature has its unit, but a bare load would pass for the value of its neighbour. */
static const char *heat_label(struct board *board)
{
	return heat(board) == source(board, "load") ? "L" : "";
}

static void add_left(struct board *board, const struct source *shown, const char *label, int y)
{
	board_add(board, shown, FORM_TEXT, label, "y=%d", y);
}

static void add_right(struct board *board, const struct source *shown, const char *label, int y,
		      int x, int end)
{
	board_add(board, shown, FORM_TEXT, label, "y=%d x=%d w=%d align=right", y, x, end - x);
}

/* "CPU ███▌     ", from column `x` up to `end`. */
static void add_bar(struct board *board, const char *metric, int y, int x, int end)
{
	const struct source *shown = source(board, metric);
	int start = x + (int)strlen(shown->metric->label) + 1;

	board_add(board, NULL, FORM_TEXT, shown->metric->label, "y=%d x=%d", y, x);
	if (end > start) {
		board_add(board, shown, FORM_BAR, "", "y=%d x=%d w=%d", y, start, end - start);
	}
}

/* "CPU ███▌      34%" */
static void add_gauge(struct board *board, const char *metric, int y, int x, int end)
{
	add_bar(board, metric, y, x, end - PERCENT_COLS);
	add_right(board, source(board, metric), "", y, end - PERCENT_COLS, end);
}

static void lay_out_one_row(struct board *board, int cols)
{
	int start = cols >= 14 ? CLOCK_COLS + 1 : 0;

	if (start > 0) {
		add_left(board, clock_source(board, false), "", 0);
	}
	add_gauge(board, "cpu", 0, start, cols);
}

static void lay_out_narrow(struct board *board, int cols)
{
	add_left(board, clock_source(board, false), "", 0);
	if (cols >= 2 * CLOCK_COLS) {
		add_right(board, heat(board), cols >= 12 ? heat_label(board) : "", 0, CLOCK_COLS,
			  cols);
	}
	add_gauge(board, "cpu", 1, 0, cols);
}

static void lay_out_two_rows(struct board *board, int cols)
{
	const char *label = heat_label(board);
	int right = cols - CLOCK_COLS - (int)strlen(label);

	(cols >= 20 ? add_gauge : add_bar)(board, "cpu", 0, 0, right - 1);
	(cols >= 20 ? add_gauge : add_bar)(board, "mem", 1, 0, right - 1);
	add_right(board, clock_source(board, false), "", 0, right, cols);
	add_right(board, heat(board), label, 1, right, cols);
}

static void add_footer(struct board *board, int y, int cols)
{
	const struct source *left = heat(board);

	add_left(board, left, cols >= 20 ? left->metric->label : "", y);
	if (cols >= 16) {
		add_right(board, source(board, "net"), "", y, cols - 11, cols);
	}
}

static void lay_out_rows(struct board *board, int cols, int rows)
{
	add_left(board, clock_source(board, cols >= 19), "", 0);
	if (cols >= 16) {
		add_right(board, source(board, "uptime"), "Up", 0, cols - 10, cols);
	}
	add_gauge(board, "cpu", 1, 0, cols);
	add_gauge(board, "mem", 2, 0, cols);
	if (rows > 3) {
		add_footer(board, 3, cols);
	}
}

/* On 40 columns each half is a display of 20. */
static void lay_out_wide(struct board *board, int cols, int rows)
{
	int half = cols / 2;

	add_left(board, clock_source(board, true), "", 0);
	add_right(board, heat(board), heat_label(board), 0, half - 7, half - 1);
	add_gauge(board, "cpu", 1, 0, half - 1);
	add_gauge(board, "mem", 1, half + 1, cols);
	add_right(board, source(board, "ip"), "", 0, half, cols);
	if (rows >= 4) {
		add_gauge(board, "disk", 2, half + 1, cols);
		add_left(board, source(board, "load"), "Load", 2);
		add_left(board, source(board, "uptime"), "Up", 3);
		add_right(board, source(board, "net"), "", 3, half, cols);
	}
}

static void add_dot_gauge(struct board *board, const char *metric, int y, int width)
{
	const struct source *shown = source(board, metric);

	board_add(board, NULL, FORM_TEXT, shown->metric->label, "y=%dpx", y);
	board_add(board, shown, FORM_BAR, "", "y=%dpx x=26px w=%dpx h=7px border=yes", y,
		  width - 52);
	board_add(board, shown, FORM_TEXT, "", "y=%dpx x=%dpx w=24px align=right", y, width - 23);
}

static void lay_out_dots(struct board *board, int width, int height)
{
	const struct source *load = source(board, "load");
	const struct source *warmth = heat(board);
	int right = width - 59;

	board_add(board, clock_source(board, false), FORM_TEXT, "", "y=0 scale=2");
	board_add(board, source(board, "uptime"), FORM_TEXT, "Up", "y=0 x=%dpx w=60px align=right",
		  right);
	board_add(board, warmth, FORM_TEXT, warmth == load ? "Load" : "",
		  "y=8px x=%dpx w=60px align=right", right);
	add_dot_gauge(board, "cpu", 18, width);
	add_dot_gauge(board, "mem", 27, width);
	add_dot_gauge(board, "disk", 36, width);
	board_add(board, source(board, "cpu"), FORM_GRAPH, "", "y=46px w=%dpx h=%dpx", width - 34,
		  height - 46);
	for (int i = 0; i < 2; i++) {
		board_add(board, board_source(board, "net", NULL, i ? DIRECTION_OUT : DIRECTION_IN),
			  FORM_TEXT, "", "y=%dpx x=%dpx w=30px", height - 16 + 8 * i, width - 29);
	}
}

void board_lay_out(struct board *board, const struct shape *shape)
{
	if (shape->dots && shape->width >= 128 && shape->height >= 64) {
		lay_out_dots(board, shape->width, shape->height);
	} else if (shape->rows == 1) {
		lay_out_one_row(board, shape->cols);
	} else if (shape->cols >= 32) {
		lay_out_wide(board, shape->cols, shape->rows);
	} else if (shape->rows == 2 && shape->cols < 16) {
		lay_out_narrow(board, shape->cols);
	} else if (shape->rows == 2) {
		lay_out_two_rows(board, shape->cols);
	} else {
		lay_out_rows(board, shape->cols, shape->rows);
	}
}
