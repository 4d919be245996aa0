/* SPDX-License-Identifier: MIT */
/* Widgets: how one is checked, made and updated. */
#pragma once

#include "scene/owner.h"

#define LOG_MAX_LINES 32
#define LOG_MAX_LINE_CHARS 512
#define LOG_MAX_CHARS 2048
#define GRAPH_MAX_SAMPLES 128
#define BIG_MAX_CHARS 64
#define BAR_DEFAULT_MIN 0
#define BAR_DEFAULT_MAX 100

/* Indexed by enum widget_type, and NULL-terminated. */
extern const char *const widget_type_names[];
extern const struct widget_options widget_defaults;

/* Each type reads its own fields. */
struct widget_value {
	const char *text;    /* text, big, log: UTF-8 as the client sent it */
	double number;       /* bar, graph */
	const uint8_t *bits; /* bitmap: rows from the top, high bit left, padded to bytes */
	int width;
	int height;
};

/* The owner's widget of that name, if it is of that type. */
const struct item *widget_find(const struct edit *edit, const char *id, enum widget_type type);

/* Creates, updates or replaces a widget, or changes nothing. */
int widget_put(const struct edit *edit, const char *id, enum widget_type type,
	       const struct widget_options *options, const struct widget_value *value,
	       struct error *error);

/* Gives up, in place, what the widget's display can no longer do. */
void widget_adapt(struct item *item);

int64_t widget_expiry_ms(const struct item *item);
