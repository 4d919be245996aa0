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

/* A field of a template, or all of a metric's widget. */
struct part {
	struct part *next;
	struct source *source;
	const char *after; /* the template's text from here to the next field */
	int width;         /* in characters, or 0 for as many as it takes */
	int align;
};

enum level {
	LEVEL_USUAL,
	LEVEL_WARN,
	LEVEL_ALARM,
};

/* For a text or a meter, which takes the colour of its first number as a whole. */
struct levels {
	double warn; /* NAN for none */
	double alarm;
	const char *color; /* below both */
};

/* What the daemon has of a widget. */
enum presence {
	PRESENCE_ABSENT,
	PRESENCE_UNKNOWN, /* nothing or something older, so it is sent whole, or removed, at once */
	PRESENCE_SENT,
};

/* Whether it can be seen is asked once, when it has been drawn. */
enum sight {
	SIGHT_UNCHECKED,
	SIGHT_GOOD,
	SIGHT_WARNED_OF,
};

/* A widget's latest request. */
struct sent {
	int64_t at_ms;
	unsigned readings; /* how many its sources had had */
	uint64_t value_hash;
	/* All by which a reading can change the options. */
	struct look {
		enum level level;
		double max;
		size_t word_count; /* for a `value` that goes, which only a reset takes away */
	} look;
	bool is_value;   /* and nothing more, since the daemon has the options */
	uint64_t serial; /* 0 unless it was in the latest frame, and awaited a reply */
	bool is_refused;
};

struct widget {
	struct widget *next;
	const char *name; /* its metric's, or "template" */
	const char *id;
	const char *origin;           /* the file and line, or NULL */
	const char *display;          /* empty while there is none */
	const struct display *traits; /* of that display, or NULL */
	enum form form;
	const char *label;
	const char *opening; /* a template's text before its first field; NULL for a metric */
	struct part *parts;
	struct image *image;      /* or NULL */
	struct source *condition; /* from `when`, or NULL */
	struct levels *levels;    /* or NULL */
	const char **options;     /* those for the daemon */
	int fold_cols;            /* breaks an address into rows of this many characters at most */
	bool repeats;             /* its options give each whole update a meaning */

	bool is_hidden; /* by its condition */
	enum presence presence;
	enum sight sight;
	struct sent sent;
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

/* The request that draws all of it. */
const char **widget_request(const struct widget *widget, struct arena *arena);

/* The least request that brings the daemon up to date, or NULL. From now on it counts as sent. */
const char **widget_take_news(struct widget *widget, int64_t now_ms, struct arena *arena);
