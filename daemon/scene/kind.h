/* SPDX-License-Identifier: MIT */
/* A kind of widget: one table of all that sets it apart. Its request and the rest ask the table. */
#pragma once

#include "scene/item.h"

struct ground;
struct text_rows;
struct view;

/* The options that only some kinds take. */
enum option_group {
	TAKES_ALIGN = BIT(0),
	TAKES_FONT = BIT(1),      /* with scale */
	TAKES_WRAP = BIT(2),      /* with invert */
	TAKES_SCROLL = BIT(3),    /* with stride and valign */
	TAKES_RANGE = BIT(4),     /* with warn, alarm, label, unit and value */
	TAKES_DIRECTION = BIT(5), /* with border */
	TAKES_SELECTION = BIT(6), /* with title */
};

/* How far to the right a widget goes without `w`. */
enum reach {
	REACH_PICTURE,
	REACH_CELLS, /* the last whole cell, unless its font or place leaves the grid */
	REACH_MARKS, /* the marks beside the picture too */
};

#define MAX_NUMBERS BITMAP_MAX_SIDE

/* What a request gives a widget. Each kind reads its own field. */
struct widget_value {
	const char *text; /* UTF-8 as the client sent it */
	double *numbers;  /* `parse` needs room for MAX_NUMBERS */
	size_t count;
	struct bitmap dots;
};

struct content {
	void *bytes; /* from malloc; NULL without memory */
	size_t size;
};

struct widget_kind {
	const char *name;
	const char *keys; /* that it takes unasked, or NULL */
	unsigned takes;   /* enum option_group */
	enum cell_kind cell_kind;
	enum reach reach;
	int rows;         /* without `h`; 0 reaches the bottom */
	bool own_height;  /* without `h` it covers only the height of its content */
	bool is_text;     /* its lines have the font's blank margins */
	bool holds_place; /* neighbours keep off all its place, however little it draws now */
	bool has_samples; /* the content is doubles, of which `save` writes only the first */

	/* From the arguments after the name, which it may overwrite and point to. */
	int (*parse)(char *const *args, struct widget_value *value, struct error *error);
	/* Optional. Refuses a value or options that this kind cannot show. */
	int (*check)(const struct widget_value *value, const struct widget_options *options,
		     struct error *error);
	/* What the widget holds after an update. `old` is NULL for a new one. */
	struct content (*store)(const struct item *old, const struct widget_value *value,
				const struct geometry *geometry);
	/* For text_measure() and text_draw(): the rows that show. */
	void (*find_rows)(struct view *view, struct text_rows *rows);
	/* Adds the boxes in which `draw` would draw. Without it, that is all of its place. */
	void (*measure)(struct view *view, struct ground *ground);
	void (*draw)(struct view *view);
	/* Optional. What must be seen for it to take keys, if that is not all of it. */
	struct box (*focus)(const struct view *view);
	/* Writes the arguments from which `parse` and `store` make this content again. */
	void (*save)(const struct item *item, struct evbuffer *out);
};

extern const struct widget_kind text_kind;
extern const struct widget_kind log_kind;
extern const struct widget_kind big_kind;
extern const struct widget_kind bar_kind;
extern const struct widget_kind bars_kind;
extern const struct widget_kind graph_kind;
extern const struct widget_kind bitmap_kind;
extern const struct widget_kind menu_kind;
