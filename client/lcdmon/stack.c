/* SPDX-License-Identifier: MIT */
#include "stack.h"

#include <stdlib.h>
#include <string.h>

#include "split.h"

#define ADDRESS_COLS 15 /* "192.168.100.200" */
#define METER_COLS 13   /* "Disk ███ 100%" */
#define PAIR_COLS 8     /* "Disk100%" */
#define WORD_COLS 5     /* "105°C" */
#define HEADING_COLS 10
#define LEFT_HALF_COLS 20
#define GUTTER_COLS 2
#define THIN_BAR_DOTS 3
#define RULE_DOTS 2

/* Sizes are in dots where a widget can go anywhere, and in cells elsewhere. */
struct box {
	int x;
	int y;
	int w;
	int h;
};

struct stack {
	struct dashboard *dashboard;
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

static struct widget *add_widget(struct stack *stack, struct box box, const char *words,
				 const char *options)
{
	struct arena *arena = &stack->dashboard->arena;
	const char *unit = stack->is_dots ? "px" : "";
	char *line = arena_format(arena, "%s %s x=%d%s y=%d%s w=%d%s h=%d%s", words, options, box.x,
				  unit, box.y, unit, MAX(box.w, 1), unit, MAX(box.h, 1), unit);

	stack->call.words = split_line(arena, line);
	struct widget *widget = call_add(stack->dashboard, &stack->call);

	/* The words are lcdmon's own, and the shared options have been checked. */
	if (!widget) {
		abort();
	}
	widget->turn = stack->turn;
	widget->turns = stack->turns;
	widget->is_hidden = widget->turn > 0;
	widget->is_due = !widget->is_hidden;
	return widget;
}

static int cols_of(const struct stack *stack, struct box box)
{
	return box.w / stack->cell_width;
}

static int line_height(const struct stack *stack, const struct line *line)
{
	int cols = cols_of(stack, stack->room);
	int text = stack->text_height;

	switch (line->kind) {
	case LINE_GAUGE:
		return stack->has_thin_bars ? (cols < PAIR_COLS ? 2 : 1) * text + THIN_BAR_DOTS + 1
					    : text;
	case LINE_FOLDED:
		return (cols < HALF_ADDRESS_COLS ? 4 : 2) * text;
	case LINE_HEADING:
		return 2 * text;
	case LINE_RULE:
		return RULE_DOTS;
	case LINE_GRAPH:
		return stack->room.h - line->lines_below * (text + stack->gap);
	default:
		return text;
	}
}

/* A meter; or its label and value, beside or above each other, and a thin bar beneath. */
static void add_gauge(struct stack *stack, struct box box, const char *name)
{
	const char *label = metric_find(name)->label;
	int cols = cols_of(stack, box);
	struct box value = { box.x, box.y, box.w, stack->text_height };

	if (cols >= METER_COLS) {
		box.h -= stack->is_dots;
		add_widget(stack, box, name, "as=meter");
		return;
	}
	if (cols >= PAIR_COLS) {
		value.w = 4 * stack->cell_width;
		value.x += box.w - value.w;
		box.w -= value.w;
	} else if (stack->has_thin_bars) {
		value.y += stack->text_height;
	} else {
		add_widget(stack, box, name, "scroll=bounce");
		return;
	}
	add_widget(stack, (struct box){ box.x, box.y, box.w, value.h }, "text", label);
	add_widget(stack, value, name, "label= align=right");
	if (stack->has_thin_bars) {
		add_widget(stack,
			   (struct box){ box.x, value.y + value.h, stack->room.w, THIN_BAR_DOTS },
			   name, "as=bar");
	}
}

static bool is_available(const struct stack *stack, const char *words)
{
	return words && (stack->has_thermometer || strcmp(words, "temp") != 0);
}

static void add_heading(struct stack *stack, struct box box, const struct line *line)
{
	int width = HEADING_COLS * stack->cell_width;
	struct box beside = { box.x + width, box.y, box.w - width, stack->text_height };

	box.w = width;
	add_widget(stack, box, line->left, "scale=2");
	if (cols_of(stack, beside) >= line->right_cols) {
		add_widget(stack, beside, line->right, "");
	}
	beside.y += beside.h;
	if (cols_of(stack, beside) >= WORD_COLS && stack->has_thermometer) {
		add_widget(stack, beside, "temp", "align=right");
	}
}

static void add_line(struct stack *stack, const struct line *line)
{
	struct box box = stack->room;
	int cols = cols_of(stack, box);

	box.h = line_height(stack, line);
	if (line->kind != LINE_HEADING && is_available(stack, line->right)) {
		int width = line->right_cols * stack->cell_width;

		box.w -= width;
		add_widget(stack, (struct box){ box.x + box.w, box.y, width, box.h }, line->right,
			   "align=right");
	}
	switch (cols < WORD_COLS ? LINE_FOLDED : line->kind) {
	case LINE_TEXT:
		/* Where the cells are few, narrow letters may take less. */
		add_widget(stack, box, line->left,
			   stack->is_dots && cols < ADDRESS_COLS ? "font=proportional" : "");
		break;
	case LINE_GAUGE:
		add_gauge(stack, box, line->left);
		break;
	case LINE_FOLDED:
		add_widget(stack, box, line->left, "wrap=yes scroll=bounce step=1s")->fold_cols =
			cols;
		break;
	case LINE_HEADING:
		add_heading(stack, box, line);
		break;
	case LINE_RULE:
	case LINE_GRAPH:
		box.h -= line->kind == LINE_GRAPH ? 1 + stack->gap : 1;
		add_widget(stack, box, line->left, "");
		break;
	}
}

static bool is_shown(const struct stack *stack, const struct line *line)
{
	return is_available(stack, line->left) && line_height(stack, line) <= stack->room.h;
}

/* Gives the lines one place, in which they take turns. */
static void add_by_turns(struct stack *stack, const struct line *const *lines)
{
	int height = 0;

	for (size_t i = 0; lines[i]; i++) {
		stack->turns += is_shown(stack, lines[i]);
	}
	for (; *lines; lines++) {
		if (is_shown(stack, *lines)) {
			add_line(stack, *lines);
			height = MAX(height, line_height(stack, *lines) + stack->gap);
			stack->turn++;
		}
	}
	stack->turn = stack->turns = 0;
	stack->room.y += height;
	stack->room.h -= height;
}

/* Gives each line a place of its own for as long as that leaves one for the rest. */
static void add_lines(struct stack *stack, const struct line *const *lines)
{
	for (;
	     lines[1] && line_height(stack, lines[0]) + stack->gap + line_height(stack, lines[1]) <=
				 stack->room.h;
	     lines++) {
		add_by_turns(stack, (const struct line *const[]){ *lines, NULL });
	}
	add_by_turns(stack, lines);
}

static bool has_thermometer(const char *root)
{
	struct source *source = source_new(metric_find("temp"), &(struct settings){ .root = root });
	bool answers = !source->probe.reading.failed;

	source_free(source);
	return answers;
}

void stacks_add(struct dashboard *dashboard, const struct call *call, const struct display *display,
		const struct stacks *stacks)
{
	int cols = display->cols;
	int rows = display->rows;
	struct stack stack = {
		.dashboard = dashboard,
		.call = *call,
		.cell_width = 1,
		.text_height = 1,
		.has_thermometer = has_thermometer(dashboard->root),
		.room = { 0, 0, cols, rows },
	};

	if (display->is_dots) {
		stack.is_dots = true;
		stack.cell_width = display->cell_width;
		stack.text_height = CELL_HEIGHT;
		stack.gap = (rows >= (cols >= PAIR_COLS ? 8 : 12)) + (rows >= 12 && cols >= 20);
		stack.has_thin_bars = cols >= WORD_COLS && cols < METER_COLS && rows >= 6;
		stack.room = (struct box){ 0, 0, display->width, display->height };
	}
	/* A meter's value ends with the last whole cell, and all else lines up with it. */
	if (cols >= METER_COLS) {
		int spare = stack.room.w % stack.cell_width;

		stack.room.x = (spare + 1) / 2;
		stack.room.w -= spare;
	}
	/* Too narrow for a word: one thing at a time, written downwards. */
	if (cols < WORD_COLS) {
		stack.text_height = stack.room.h;
	}
	if (stacks->top) {
		add_by_turns(&stack, stacks->top);
	}
	struct box whole = stack.room;

	if (stacks->right_half) {
		stack.room.w = LEFT_HALF_COLS * stack.cell_width;
	}
	add_lines(&stack, stacks->lines);
	if (stacks->right_half) {
		int left = (LEFT_HALF_COLS + GUTTER_COLS) * stack.cell_width;

		stack.room = (struct box){ whole.x + left, whole.y, whole.w - left, whole.h };
		add_lines(&stack, stacks->right_half);
	}
}
