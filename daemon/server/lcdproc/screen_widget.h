/* SPDX-License-Identifier: MIT */
/* LCDproc's widgets: what each type takes, and how it is painted as up to three of the scene's. */
#pragma once

#include "server/lcdproc/painter.h"

#define WIDGET_MAX_ARGS 8
#define PBAR_FULL 1000

enum widget_arg {
	ARG_NONE,
	ARG_LEFT, /* places count from 1, and a box includes both ends */
	ARG_TOP,
	ARG_RIGHT,
	ARG_BOTTOM,
	ARG_WIDTH,
	ARG_HEIGHT,
	ARG_AMOUNT, /* dots, or thousandths */
	ARG_DIGIT,
	ARG_SPEED,
	ARG_DIRECTION,
	ARG_ICON,
	ARG_TEXT,
	ARG_END_TEXT,
};

/* Those of the last widget_set. A left or top of 0 hides the widget. */
struct widget_args {
	int numbers[ARG_DIRECTION + 1];
	struct cells text; /* charged to the client, like `end_text` */
	struct cells end_text;
};

struct screen_widget_type {
	const char *name; /* NULL ends the table */
	void (*paint)(struct painter *painter, struct box box, const struct widget_args *args);
	enum widget_arg args[WIDGET_MAX_ARGS + 1];
	int optional_args; /* the last ones */
	const char *directions;
	bool is_frame;
};

struct screen_widget {
	TAILQ_ENTRY(screen_widget) link;
	const struct screen_widget_type *type;
	struct screen_widget *frame; /* that it lies in, or NULL */
	uint64_t layer;
	int depth; /* its place in the screen's list */
	struct widget_args args;
	struct viewport inside; /* of a frame, as it was last painted */
	char id[];
};

extern const struct screen_widget_type screen_widget_types[];

/* `view` is the screen's. A frame has to be painted before what lies in it. */
void screen_widget_paint(struct screen_widget *widget, struct painter *painter,
			 struct viewport view);

/* The menus have these too. */
void paint_title(struct painter *painter, struct cells text);
void paint_progress(struct painter *painter, struct box box, int amount, struct cells begin,
		    struct cells end);
