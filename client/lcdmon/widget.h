/* SPDX-License-Identifier: MIT */
/* A widget is what the words of one call ask for: a metric or a template, in some form. */
#pragma once

#include "arena.h"
#include "image.h"
#include "source.h"

enum form {
	FORM_TEXT,
	FORM_BAR,
	FORM_METER,
	FORM_GRAPH,
	FORM_BIG,
	FORM_BARS,
	FORM_IMAGE, /* which `as` cannot ask for */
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

/* A picture as it suits the widget's display, whose width is 0 while there is none. */
struct fitting {
	struct display display;
	struct image image;
};

/* For a text or a meter, which takes the colour of its first number as a whole. */
struct levels {
	double warn; /* NAN for none */
	double alarm;
	const char *color; /* below both */
	bool blinks;       /* at `alarm`, for lack of colours */
};

struct widget {
	struct widget *next;
	const char *name; /* its metric's, or "template" */
	const char *id;
	const char *origin;  /* the file and line, or NULL */
	const char *display; /* empty while there is none */
	enum form form;
	bool is_template;
	const char *label;
	struct part *parts;
	struct fitting *fitting;  /* for an image */
	struct source *condition; /* from `when`, or NULL */
	struct levels *levels;    /* or NULL */
	const char **options;     /* those for the daemon */
	int fold_cols;            /* breaks an address into rows of this many characters at most */
	bool repeats;             /* its options give each whole update a meaning */

	bool is_due;         /* a source has a new reading */
	bool is_hidden;      /* by its condition */
	bool is_new;         /* on the glass, where it is yet to be seen */
	bool has_options;    /* the daemon has, so that a value is enough */
	uint64_t value_hash; /* of what was last sent, at `sent_ms`, which is 0 while it is not
				there */
	uint64_t options_hash;
	int64_t sent_ms;
	bool is_refused;
	bool is_warned_of;
	uint64_t serial; /* of its latest request */
};

static inline bool widget_is_text(const struct widget *widget)
{
	return widget->form == FORM_TEXT || widget->form == FORM_BIG;
}

static inline bool widget_is_chart(const struct widget *widget)
{
	return !widget_is_text(widget) && widget->form != FORM_IMAGE;
}

/* The values of `as`. */
extern const char *const widget_forms[];

/* Of those that it shows, or NULL. */
const struct source *widget_first_number(const struct widget *widget);

/* The protocol's verb for it. */
const char *widget_verb(const struct widget *widget);

/* How its id starts. That of a graph says what it measures, since its history goes by the id. */
const char *widget_stem(const struct widget *widget, struct arena *arena);

/* Whether the daemon lacks something of it, which from now on counts as sent. */
bool widget_take_news(struct widget *widget, int64_t now_ms);

/* Returns a library call's result. */
int widget_draw(const struct widget *widget, struct lcdmux *lcd);
