/* SPDX-License-Identifier: MIT */
/* A widget is what the words of one call ask for: a metric or a template, in some form. */
#pragma once

#include "pool.h"
#include "source.h"

#define LEAST_EVERY_MS 10
#define NO_WORDS ((const char *const[]){ NULL })

struct board;

struct call {
	const char *const *words;  /* a metric or a template, and options */
	const char *const *shared; /* options that hold unless the words say otherwise */
	const char *display;       /* where neither names one; may be NULL */
	const char *place;         /* the file and line, or NULL */
};

enum form {
	FORM_TEXT,
	FORM_BAR,
	FORM_METER,
	FORM_GRAPH,
	FORM_BIG
};

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT
};

/* A piece of a template, or all of a metric's widget. */
struct part {
	struct part *next;
	const char *literal; /* NULL for one with a source */
	struct source *source;
	int width; /* in characters, or 0 for as many as it takes */
	int align;
};

struct widget {
	struct widget *next;
	const char *name; /* its metric's, or "template" */
	const char *id;
	const char *place;
	const char *display; /* may be NULL */
	enum form form;
	bool is_template;
	const char *label;
	struct part *parts;
	const char **options; /* those for the daemon */

	/* For a layout. */
	unsigned turn; /* it shows in this one of so many turns */
	unsigned turns;
	int fold_cols; /* breaks an address into rows of this many characters at most */

	bool is_due;
	bool is_hidden;
	bool is_refused;
	uint64_t serial; /* of its latest request */
};

/* Says what is wrong with the call and returns an exit status, or adds a widget. `added` may be
 * NULL. */
int widget_add(struct board *board, const struct call *call, struct widget **added);

/* The protocol's verb for it. */
const char *widget_verb(const struct widget *widget);

/* Each returns a library call's result. */
int widget_draw(const struct widget *widget, struct lcdmux *lcd);
int widget_remove(const struct widget *widget, struct lcdmux *lcd);
