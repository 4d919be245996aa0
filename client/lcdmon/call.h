/* SPDX-License-Identifier: MIT */
/* A call is the words that follow "lcdmon" or fill a line of its file, and makes a widget. */
#pragma once

#include "dashboard.h"

#define LEAST_EVERY_MS 10

struct call {
	const char *const *words;  /* a metric or a template, and options */
	const char *const *shared; /* options that hold unless the words say otherwise, or NULL */
	const char *origin;        /* the file and line, or NULL */
};

/* Returns the new widget, or NULL once it has said what is wrong. */
struct widget *call_add(struct dashboard *dashboard, const struct call *call);
