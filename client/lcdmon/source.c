/* SPDX-License-Identifier: MIT */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "metric.h"

struct source *source_new(const struct metric *metric, const struct settings *settings)
{
	struct source *source = tool_alloc(sizeof(*source));

	source->metric = metric;
	source->settings = *settings;
	source->socket = -1;
	source->failed = !metric->sample || !metric->sample(source);
	return source;
}

void source_free(struct source *source)
{
	job_finish(&source->job);
	if (source->socket >= 0) {
		close(source->socket);
	}
	free(source->found);
	free(source);
}

static bool is_same(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

bool source_is(const struct source *source, const struct metric *metric,
	       const struct settings *settings)
{
	const struct settings *own = &source->settings;

	return source->metric == metric && is_same(own->subject, settings->subject) &&
	       own->choice == settings->choice && own->every_ms == settings->every_ms &&
	       own->needs_number == settings->needs_number &&
	       (own->factor == settings->factor ||
		(isnan(own->factor) && isnan(settings->factor))) &&
	       own->decimals == settings->decimals && is_same(own->unit, settings->unit) &&
	       own->timeout_ms == settings->timeout_ms;
}

void source_tell(struct source *source)
{
	bool has_error = source->failed && *source->error;

	if (has_error && !source->is_told) {
		tool_locate(source->place);
		tool_fail(EXIT_DONE, "%s", source->error);
		tool_locate(NULL);
	}
	source->is_told = has_error;
}

static void conclude(struct source *source, bool succeeded)
{
	source->failed = !succeeded;
	source->is_fresh = true;
	source_tell(source);
}

/* Samples fall on round times of the day, so that a clock turns over when it should. */
static int64_t next_round_time(int every_ms)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	int64_t day_ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;

	return tool_now_ms() + every_ms - day_ms % every_ms + 1;
}

static void start_job(struct source *source, int64_t now_ms)
{
	const struct settings *settings = &source->settings;
	int result =
		job_start(&source->job, source->metric->work, settings->root, settings->subject);

	source->job.deadline_ms = now_ms + settings->timeout_ms;
	if (result < 0) {
		conclude(source, source_fail(source, "cannot start a process for \"%s\": %s",
					     settings->subject, strerror(-result)));
	}
}

int64_t source_update(struct source *source, int64_t now_ms)
{
	struct job *job = &source->job;

	if (job_is_awaited(job) && now_ms >= job->deadline_ms) {
		conclude(source,
			 source_fail(source, "\"%s\" %s, and was ended", source->settings.subject,
				     job_floods(job) ? "printed too much"
						     : "took longer than its timeout"));
		job_finish(job);
	}
	if (now_ms >= source->due_ms) {
		source->due_ms = next_round_time(source->settings.every_ms);
		if (source->metric->sample) {
			conclude(source, source->metric->sample(source));
		} else if (!job->pid) {
			start_job(source, now_ms);
		} else if (!job_is_awaited(job)) {
			/* One that the kernel will not let go is not joined by more. */
			conclude(source, false);
		}
	}
	return job_is_awaited(job) ? MIN(source->due_ms, job->deadline_ms) : source->due_ms;
}

void source_reap(struct source *source, pid_t pid, int status)
{
	struct job *job = &source->job;

	if (job->pid != pid) {
		return;
	}
	job->pid = 0;
	if (job_is_awaited(job)) {
		conclude(source, sample_job(source, job_exit_status(status)));
	}
	job_finish(job);
}

int source_period_ms(const struct source *source)
{
	return source->settings.every_ms + source->settings.timeout_ms;
}
