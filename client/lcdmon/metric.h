/* SPDX-License-Identifier: MIT */
/* What can be measured, and how each is read from /proc and /sys. */
#pragma once

#include "tool.h"

#define READING_SIZE 128

struct reading {
	double value;
	double full;               /* what a full bar stands for */
	char text[READING_SIZE];   /* "48°C" */
	char digits[READING_SIZE]; /* "48", for big digits */
};

/* A metric being measured. */
struct source {
	const struct metric *metric;
	const char *root;    /* goes before each path */
	const char *subject; /* the value of the metric's own option, or NULL */
	int direction;       /* for net: an enum direction */

	struct reading reading;
	bool failed;
	char error[512];

	/* Counters at the sample before, for rates. */
	uint64_t counts[2];
	int64_t counted_ms;
	char counted[32]; /* the interface that they were of */
};

enum direction {
	DIRECTION_BOTH,
	DIRECTION_IN,
	DIRECTION_OUT
};

struct metric {
	const char *name;
	const char *summary;
	const char *label;  /* goes before its text */
	const char *option; /* the key that sets `subject` */
	bool is_number;     /* it can be a bar or a graph */
	bool is_rate;       /* it takes two samples to say something about now */
	bool is_percentage;
	bool (*sample)(struct source *source);
};

/* Ends with an empty one. */
extern const struct metric metrics[];

const struct metric *metric_find(const char *name);

/* Updates `reading`; or sets `failed` and words `error`, and returns false. */
bool source_sample(struct source *source);
