/* SPDX-License-Identifier: MIT */
/* A widget is what the words of one call ask for: a metric or a template, in some form. */
#pragma once

#include "source.h"

#define HALF_ADDRESS_COLS 8 /* "192.168." */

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
	const char *origin;  /* the file and line, or NULL */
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

	bool is_due;    /* to be drawn, or removed if it is hidden */
	bool is_hidden; /* it is not its turn */
	bool is_refused;
	uint64_t serial; /* of its latest request */
};

static inline bool widget_is_chart(const struct widget *widget)
{
	return widget->form != FORM_TEXT && widget->form != FORM_BIG;
}

/* Reports both texts as one line, with the widget's origin, and returns `status`. */
int widget_fail(const struct widget *widget, int status, const char *message, const char *ending);

/* The protocol's verb for it. */
const char *widget_verb(const struct widget *widget);

/* Each returns a library call's result. */
int widget_draw(const struct widget *widget, struct lcdmux *lcd);
int widget_remove(const struct widget *widget, struct lcdmux *lcd);
