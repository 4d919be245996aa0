/* SPDX-License-Identifier: MIT */
/*
 * A layout is a stack of lines in order of importance, and those that find no room take turns in
 * the last. Each widget is written as in a dashboard file, and has a box that it cannot leave.
 */
#include "layout.h"

#include <stdlib.h>
#include <string.h>

#include "split.h"

#define ADDRESS_COLS 15 /* "192.168.100.200" */
#define HALF_ADDRESS_COLS 8
#define METER_COLS 13 /* "Disk ███ 100%" */
#define PAIR_COLS 8   /* "Disk100%" */
#define THIN_BAR_DOTS 3
#define RULE_DOTS 3

/* A call, and another at the right edge whose width includes the blank before it. */
struct line {
	const char *left;
	const char *right;
	int right_cols;
	bool is_gauge; /* `left` is a percentage, which has a bar if there is room */
};

#define CLOCK "clock format=%H:%M"
#define DATE "clock 'format=%a %e %b' align=right"
#define HOST "host scroll=bounce"
#define IP "ip scroll=bounce"

static const struct line host = { .left = HOST };
static const struct line host_clock = { HOST, CLOCK, .right_cols = 6 };
static const struct line host_temp = { HOST, "temp", .right_cols = 5 };
static const struct line ip = { .left = IP };
static const struct line ip_temp = { IP, "temp", .right_cols = 5 };
static const struct line clock = { .left = CLOCK };
static const struct line clock_temp = { CLOCK, "temp", .right_cols = 5 };
static const struct line date = { .left = DATE };
static const struct line temp = { .left = "temp" };
static const struct line cpu = { "cpu", .is_gauge = true };
static const struct line cpu_clock = { "cpu", CLOCK, .right_cols = 6, .is_gauge = true };
static const struct line mem = { "mem", .is_gauge = true };
static const struct line mem_clock = { "mem", CLOCK, .right_cols = 6, .is_gauge = true };
static const struct line disk = { "disk", .is_gauge = true };
static const struct line uptime = { .left = "uptime" };
static const struct line uptime_load = { "uptime", "load", .right_cols = 10 };
static const struct line uptime_net = { "uptime", "net", .right_cols = 11 };
static const struct line net = { "text Net", "net", .right_cols = 12 };
static const struct line net_in = { .left = "net traffic=in" };
static const struct line net_out = { .left = "net traffic=out" };

#define LINES(...) ((const struct line *const[]){ __VA_ARGS__, NULL })

/* Sizes are in dots where a widget can go anywhere, and in cells elsewhere. */
struct box {
	int x;
	int y;
	int w;
	int h;
};

struct layout {
	struct board *board;
	struct call call;
	bool is_dots;
	int cell_width;
	int text_height;
	int gap; /* below each line */
	bool has_thin_bars;
	bool has_thermometer;

	struct box room; /* what is left */
	unsigned turn;   /* for the widgets being added */
	unsigned turns;
};

static struct widget *add_widget(struct layout *layout, struct box box, const char *words,
				 const char *options)
{
	struct pool *pool = &layout->board->pool;
	const char *unit = layout->is_dots ? "px" : "";
	char *line = tool_format("%s %s x=%d%s y=%d%s w=%d%s h=%d%s", words, options, box.x, unit,
				 box.y, unit, MAX(box.w, 1), unit, MAX(box.h, 1), unit);
	struct widget *widget;

	layout->call.words = split_line(pool, line);
	free(line);
	if (widget_add(layout->board, &layout->call, &widget) != EXIT_DONE) {
		abort();
	}
	widget->turn = layout->turn;
	widget->turns = layout->turns;
	return widget;
}

static int cols_of(const struct layout *layout, struct box box)
{
	return box.w / layout->cell_width;
}

/* Where the cells are few, narrow letters may take less. */
static const char *font_for(const struct layout *layout, int needed_cols)
{
	return layout->is_dots && cols_of(layout, layout->room) < needed_cols ? "font=proportional"
									      : "";
}

static int line_height(const struct layout *layout, const struct line *line)
{
	int cols = cols_of(layout, layout->room);

	if (!line->is_gauge || !layout->has_thin_bars) {
		return layout->text_height;
	}
	return (cols < PAIR_COLS ? 2 : 1) * layout->text_height + THIN_BAR_DOTS + 1;
}

/* A meter; or its label and value, beside or above each other, and a thin bar beneath. */
static void add_gauge(struct layout *layout, struct box box, const char *name)
{
	const char *label = metric_find(name)->label;
	int cols = cols_of(layout, box);
	struct box value = { box.x, box.y, box.w, layout->text_height };

	if (cols >= METER_COLS) {
		box.h -= layout->is_dots;
		add_widget(layout, box, name, "as=meter");
		return;
	}
	if (cols >= PAIR_COLS) {
		value.w = 4 * layout->cell_width;
		value.x += box.w - value.w;
		box.w -= value.w;
	} else if (layout->has_thin_bars) {
		value.y += layout->text_height;
	} else {
		add_widget(layout, box, name, "scroll=bounce");
		return;
	}
	add_widget(layout, (struct box){ box.x, box.y, box.w, value.h }, "text", label);
	add_widget(layout, value, name, "label= align=right");
	if (layout->has_thin_bars) {
		add_widget(layout,
			   (struct box){ box.x, value.y + value.h, layout->room.w, THIN_BAR_DOTS },
			   name, "as=bar");
	}
}

static bool is_available(const struct layout *layout, const char *words)
{
	return words && (layout->has_thermometer || strcmp(words, "temp") != 0);
}

static void add_line(struct layout *layout, const struct line *line)
{
	struct box box = layout->room;

	box.h = layout->text_height;
	if (is_available(layout, line->right)) {
		int width = line->right_cols * layout->cell_width;

		box.w -= width;
		add_widget(layout, (struct box){ box.x + box.w, box.y, width, box.h }, line->right,
			   "align=right");
	}
	if (line->is_gauge) {
		add_gauge(layout, box, line->left);
	} else {
		add_widget(layout, box, line->left, font_for(layout, ADDRESS_COLS));
	}
}

static void use_up(struct layout *layout, int height)
{
	layout->room.y += height;
	layout->room.h -= height;
}

static bool is_shown(const struct layout *layout, const struct line *line)
{
	return is_available(layout, line->left) && line_height(layout, line) <= layout->room.h;
}

/* Gives the lines one place, in which they take turns. */
static void add_by_turns(struct layout *layout, const struct line *const *lines)
{
	int height = 0;

	for (size_t i = 0; lines[i]; i++) {
		layout->turns += is_shown(layout, lines[i]);
	}
	for (; *lines; lines++) {
		if (is_shown(layout, *lines)) {
			add_line(layout, *lines);
			height = MAX(height, line_height(layout, *lines) + layout->gap);
			layout->turn++;
		}
	}
	layout->turn = layout->turns = 0;
	use_up(layout, height);
}

/* Gives each line a place of its own for as long as that leaves one for the rest. */
static void add_stack(struct layout *layout, const struct line *const *lines)
{
	for (; lines[1] &&
	       line_height(layout, lines[0]) + layout->gap + line_height(layout, lines[1]) <=
		       layout->room.h;
	     lines++) {
		add_by_turns(layout, LINES(*lines));
	}
	add_by_turns(layout, lines);
}

static void add_rule(struct layout *layout)
{
	struct box room = layout->room;

	add_widget(layout, (struct box){ room.x, room.y, room.w, 1 }, "text 100",
		   "as=bar every=1m");
	use_up(layout, RULE_DOTS + layout->gap - 1);
}

/* The history of the processors' use, in what the lines below it will leave. */
static void add_graph(struct layout *layout, int lines_below, const char *label)
{
	struct box box = layout->room;

	box.h -= lines_below * (layout->text_height + layout->gap);
	add_widget(layout, (struct box){ box.x, box.y, box.w, box.h - 1 - layout->gap },
		   "cpu as=graph", label);
	use_up(layout, box.h + layout->gap);
}

static void lay_out_one_row(struct layout *layout, int cols)
{
	if (cols >= 20) {
		add_by_turns(layout, LINES(&host_temp, &ip_temp, &cpu_clock, &mem_clock));
	} else if (cols >= 16) {
		add_by_turns(layout, LINES(&host_temp, &ip, &cpu_clock, &mem_clock));
	} else {
		add_by_turns(layout, LINES(&host, &ip, &cpu, &mem, &clock));
	}
}

static void lay_out_two_rows(struct layout *layout, int cols)
{
	if (cols >= 16) {
		add_by_turns(layout, LINES(&host_temp, cols >= 20 ? &ip_temp : &ip));
		add_by_turns(layout, LINES(&cpu_clock, &mem_clock));
	} else {
		add_by_turns(layout, LINES(&host, &ip, cols >= 10 ? &clock_temp : &clock));
		add_by_turns(layout, LINES(&cpu, &mem, &disk));
	}
}

static void lay_out_rows(struct layout *layout, int cols)
{
	if (cols >= 20) {
		add_stack(layout,
			  LINES(&host_clock, &ip_temp, &cpu, &mem, &disk, &uptime_load, &net));
	} else {
		add_stack(layout, LINES(&host_temp, &ip, &cpu_clock, &mem, &disk, &uptime, &net));
	}
}

/* The machine on the left, and its gauges on the right. */
static void lay_out_halves(struct layout *layout, int rows)
{
	struct box whole = layout->room;
	int half = 20 * layout->cell_width;

	layout->room.w = half;
	if (rows == 1) {
		add_by_turns(layout, LINES(&host_clock, &ip_temp));
	} else if (rows < 4) {
		add_stack(layout, LINES(&host_clock, &ip_temp));
	} else {
		add_stack(layout, LINES(&host_clock, &ip_temp, &uptime_load, &net));
	}
	half += 2 * layout->cell_width;
	layout->room = (struct box){ whole.x + half, 0, whole.w - half, whole.h };
	if (rows >= 4) {
		add_by_turns(layout, LINES(&date));
	}
	add_stack(layout, LINES(&cpu, &mem, &disk));
}

/* A large heading, with the date and the temperature beside it if there is room. */
static void add_large_clock(struct layout *layout)
{
	struct box box = layout->room;
	int width = 10 * layout->cell_width;

	box.h = layout->text_height;
	add_widget(layout, (struct box){ box.x, box.y, width, 2 * box.h }, CLOCK, "scale=2");
	box.x += width;
	box.w -= width;
	if (cols_of(layout, box) >= 10) {
		add_widget(layout, box, DATE, "");
	}
	box.y += box.h;
	if (cols_of(layout, box) >= 5 && layout->has_thermometer) {
		add_widget(layout, box, "temp", "align=right");
	}
	use_up(layout, 2 * box.h + layout->gap);
}

static void lay_out_roomy(struct layout *layout, int cols, int rows)
{
	if (rows >= 12) {
		add_large_clock(layout);
		add_stack(layout, LINES(&host, &ip));
	} else {
		add_stack(layout, LINES(&host_clock, &ip_temp));
	}
	add_rule(layout);
	if (rows >= 12) {
		add_graph(layout, 4, "'label=CPU '");
		add_stack(layout, LINES(&mem, &disk, &uptime_load, &net));
	} else {
		add_graph(layout, 3, "'label=CPU '");
		add_stack(layout, LINES(&mem, &disk, cols >= 21 ? &uptime_net : &net));
	}
}

/* An address in pieces can be read at a glance, and one that scrolls cannot. */
static void add_folded_address(struct layout *layout, int cols)
{
	struct box box = layout->room;

	box.h = (cols >= HALF_ADDRESS_COLS ? 2 : 4) * layout->text_height;
	add_widget(layout, box, IP, "wrap=yes step=1s")->fold_cols = MIN(cols, HALF_ADDRESS_COLS);
	use_up(layout, box.h + layout->gap);
}

/* Small OLEDs, and those on their side. */
static void lay_out_narrow(struct layout *layout, int cols, int rows)
{
	bool is_tall = layout->is_dots && rows >= 8;
	bool has_large_clock = is_tall && cols >= 10 && rows >= 12;

	layout->has_thin_bars = layout->is_dots && cols < METER_COLS && rows >= 6;
	if (has_large_clock) {
		add_large_clock(layout);
	}
	add_by_turns(layout, LINES(&host));
	if (is_tall) {
		add_folded_address(layout, cols);
		add_rule(layout);
	} else {
		add_by_turns(layout, LINES(&ip));
	}
	if (has_large_clock) {
		add_stack(layout, LINES(&cpu, &mem, &disk, &temp, &uptime, &net_in, &net_out));
	} else if (cols >= 10) {
		add_stack(layout, LINES(&clock_temp, &cpu, &mem, &disk));
	} else {
		add_stack(layout, LINES(&cpu, &mem, &disk, &clock, &temp));
	}
}

/* Too narrow for a word: one thing at a time, written downwards. */
static void lay_out_column(struct layout *layout, int cols)
{
	const char *const calls[] = { "host", "ip", CLOCK, "cpu", "mem" };

	layout->turns = ARRAY_SIZE(calls);
	for (; layout->turn < layout->turns; layout->turn++) {
		add_widget(layout, layout->room, calls[layout->turn],
			   "wrap=yes scroll=bounce step=1s")
			->fold_cols = cols;
	}
}

static bool has_thermometer(const char *root)
{
	struct source *source = source_new(metric_find("temp"), &(struct settings){ .root = root });
	bool answers = !source->failed;

	source_free(source);
	return answers;
}

void layout_add(struct board *board, const struct call *call, const struct display *display)
{
	int cols = display->cols;
	int rows = display->rows;
	struct layout layout = {
		.board = board,
		.call = *call,
		.cell_width = 1,
		.text_height = 1,
		.has_thermometer = has_thermometer(board->root),
		.room = { 0, 0, cols, rows },
	};

	if (display->is_dots) {
		layout.is_dots = true;
		layout.cell_width = display->cell_width;
		layout.text_height = CELL_HEIGHT;
		layout.gap = (rows >= (cols >= PAIR_COLS ? 8 : 12)) + (rows >= 12 && cols >= 20);
		layout.room = (struct box){ 0, 0, display->width, display->height };
	}
	/* A meter's value ends with the last whole cell, and all else lines up with it. */
	if (cols >= METER_COLS) {
		int spare = layout.room.w % layout.cell_width;

		layout.room.x = (spare + 1) / 2;
		layout.room.w -= spare;
	}
	if (cols < 5) {
		lay_out_column(&layout, cols);
	} else if (display->is_dots && cols >= 20 && rows >= 8) {
		lay_out_roomy(&layout, cols, rows);
	} else if (cols >= 36) {
		lay_out_halves(&layout, rows);
	} else if (rows == 1) {
		lay_out_one_row(&layout, cols);
	} else if (rows < 4) {
		lay_out_two_rows(&layout, cols);
	} else if (cols >= 16) {
		lay_out_rows(&layout, cols);
	} else {
		lay_out_narrow(&layout, cols, rows);
	}
}
