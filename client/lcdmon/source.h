/* SPDX-License-Identifier: MIT */
/* A source is a metric being measured: its settings, its latest reading, and when the next is due.
 */
#pragma once

#include <stdio.h>

#include "job.h"
#include "tool.h"

#define TEXT_SIZE 1024
#define BRIEF_SIZE 48

struct reading {
	double value;
	double full;             /* what a full bar stands for, or 0 to leave that to the daemon */
	char text[TEXT_SIZE];    /* "48°C" */
	char digits[BRIEF_SIZE]; /* "48", for big digits; if empty, the text */
	char brief[BRIEF_SIZE];  /* what stands beside a bar; if empty, the text */
};

/* All that tells two sources of one metric apart. */
struct settings {
	const char *root;    /* goes before each path */
	const char *subject; /* what is measured, such as an interface or a command; or NULL */
	int choice;          /* the index of the value of the metric's `choice_key` */
	int every_ms;

	/* For the metrics that take any text. */
	bool needs_number;
	double factor; /* NAN if none was given */
	int decimals;  /* -1 if none were given */
	const char *unit;
	int timeout_ms;
};

struct source {
	struct source *next;
	const struct metric *metric;
	struct settings settings;
	const char *place; /* the line of the dashboard file that first asked for it, or NULL */

	struct reading reading;
	bool failed;     /* with an empty `error`: there is no reading yet */
	char error[512]; /* names the cause */
	bool is_told;
	bool is_fresh; /* sampled since the board last looked */
	int64_t due_ms;

	/* What a metric remembers from one sample to the next. */
	uint64_t counts[2];
	int64_t counted_ms;
	char *found; /* the sensor's file, or the interface */
	int socket;
	struct job job;
};

struct metric {
	const char *name;
	const char *argument; /* the name of a word that must follow, and sets `subject` */
	const char *summary;
	const char *label;       /* goes before its text */
	const char *meter_label; /* for a metric whose text needs none */
	const char *subject_key;
	const char *choice_key;
	const char *const *choices;

	bool is_number; /* it can be a bar, a meter or a graph */
	bool is_percentage;
	bool is_rate;     /* it takes two samples to say something about now */
	bool is_any_text; /* it takes factor, decimals and unit */

	/* Either fills in the reading at once, or is the work of a job that prints it. */
	bool (*sample)(struct source *source);
	job_work work;
};

/* Ends with an empty one. */
extern const struct metric metrics[];

const struct metric *metric_find(const char *name);

/* Takes a first sample, unless that needs a job. */
struct source *source_new(const struct metric *metric, const struct settings *settings);
void source_free(struct source *source);
bool source_is(const struct source *source, const struct metric *metric,
	       const struct settings *settings);

/* Says why it has failed, unless that has been said. */
void source_tell(struct source *source);

/* Does what is due, tells of a failure, and returns when to call it again. */
int64_t source_update(struct source *source, int64_t now_ms);

/* For each child process that has ended, with its status from waitpid(). */
void source_reap(struct source *source, pid_t pid, int status);

/* The longest that it can take from one reading to the next. */
int source_period_ms(const struct source *source);
