/* SPDX-License-Identifier: MIT */
/* A source samples one metric at its own pace, in a child process if it may hang. */
#pragma once

#include <sys/types.h>

#include "metrics/metric.h"

#define NO_PERIOD INT64_MIN

enum trouble {
	TROUBLE_NONE,
	TROUBLE_WARNING,
	TROUBLE_FAILURE,
};

struct source {
	struct source *next;
	const struct metric *metric;
	struct probe probe;
	const char *origin; /* the line of the dashboard file that first asked for it, or NULL */

	int64_t start_ms;  /* it takes no sample before this */
	int64_t period;    /* the number of the one, by the local time, in which it took the last */
	unsigned readings; /* how many it has had */
	enum trouble told; /* that of the latest */

	pid_t child;            /* until it is reaped, and then 0 */
	int64_t deadline_ms;    /* INT64_MAX unless the child's reading is awaited */
	struct reading *shared; /* where a child leaves it */
};

/* Takes a first sample, unless that may hang or is a picture. */
struct source *source_new(const struct metric *metric, const struct settings *settings);

/* A child ends too, with all that it started. So it does when lcdmon ends in any way. */
void source_free(struct source *source);

bool source_is(const struct source *source, const struct metric *metric,
	       const struct settings *settings);

/* Exchanges all that two equal sources have measured and started. */
void source_swap(struct source *source, struct source *old);

/* Says why it cannot be read, if so. Runs no command and reads no `file`, but waits for a disk. */
bool source_check(struct source *source);

/*
 * Does what is due, tells of a failure, and returns when to call it again. No child is started
 * unless it `is_wanted`.
 */
int64_t source_update(struct source *source, bool is_wanted, int64_t now_ms, int64_t local_ms);

/* For each child process that has ended, with its status from waitpid(). */
void source_reap(struct source *source, pid_t pid, int status);
