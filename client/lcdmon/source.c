/* SPDX-License-Identifier: MIT */
#include "source.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static void sample(struct source *source)
{
	if (source->probe.reading.failed) {
		*source->probe.reading.error = '\0';
	}
	source->probe.reading.failed = !source->metric->sample(&source->probe);
}

struct source *source_new(const struct metric *metric, const struct settings *settings)
{
	struct source *source = tool_alloc(sizeof(*source));

	source->metric = metric;
	source->probe = (struct probe){ *settings, .reading.failed = true, .socket = -1 };
	source->period = NO_PERIOD;
	source->deadline_ms = INT64_MAX;
	source->shared = MAP_FAILED;
	if (!settings->timeout_ms && metric->gives != GIVES_PICTURE) {
		sample(source);
	}
	return source;
}

void source_free(struct source *source)
{
	if (source->child) {
		kill(source->child, SIGTERM);
	}
	if (source->shared != MAP_FAILED) {
		munmap(source->shared, sizeof(*source->shared));
	}
	if (source->probe.socket >= 0) {
		close(source->probe.socket);
	}
	kernel_file_finish(&source->probe.file);
	kernel_file_finish(&source->probe.second_file);
	free(source->probe.each_counts);
	free(source->probe.picture.pixels);
	free(source);
}

static bool is_same(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

bool source_is(const struct source *source, const struct metric *metric,
	       const struct settings *settings)
{
	const struct settings *own = &source->probe.settings;

	return source->metric == metric && is_same(own->subject, settings->subject) &&
	       own->choice == settings->choice && own->every_ms == settings->every_ms &&
	       own->timeout_ms == settings->timeout_ms && own->wants == settings->wants &&
	       own->factor == settings->factor && own->has_factor == settings->has_factor &&
	       own->decimals == settings->decimals && is_same(own->unit, settings->unit);
}

void source_swap(struct source *source, struct source *old)
{
	struct source fresh = *source;

	*source = *old;
	source->next = fresh.next;
	source->origin = fresh.origin;
	source->probe.settings = fresh.probe.settings;
	fresh.next = old->next;
	*old = fresh;
}

/* Each run of failures or warnings is told once. */
static void publish(struct source *source)
{
	const struct reading *reading = &source->probe.reading;
	enum trouble trouble = reading->failed ? TROUBLE_FAILURE : TROUBLE_WARNING;

	if (*reading->error && trouble != source->told) {
		tool_warn(source->origin, "%s", reading->error);
	}
	source->told = *reading->error ? trouble : TROUBLE_NONE;
	source->readings++;
}

bool source_check(struct source *source)
{
	if (source->metric->gives == GIVES_PICTURE ||
	    (source->metric->may_hang && source->metric->gives != GIVES_ANY_TEXT)) {
		sample(source);
	}
	publish(source);
	return source->told != TROUBLE_FAILURE;
}

static void fail(struct source *source, const char *what)
{
	source->probe.reading.failed = true;
	probe_fail(&source->probe, "\"%s\" %s", source->probe.settings.subject, what);
	publish(source);
}

static _Noreturn void run_child(struct source *source, pid_t parent)
{
	int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
	sigset_t none;

	signal(SIGTERM, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	/* With no terminal a command cannot ask for a password, and Ctrl-C goes through lcdmon. */
	setsid();
	prctl(PR_SET_PDEATHSIG, (unsigned long)SIGTERM);
	if (getppid() != parent || dup2(nothing, STDIN_FILENO) < 0 ||
	    dup2(nothing, STDOUT_FILENO) < 0 || dup2(nothing, STDERR_FILENO) < 0) {
		_exit(EXIT_FAILURE);
	}
#ifdef SYS_close_range
	/* A child that is stuck in the kernel would keep the connection, and so the widgets. */
	syscall(SYS_close_range, STDERR_FILENO + 1, UINT_MAX, 0);
#endif
	sample(source);
	*source->shared = source->probe.reading;
	_exit(EXIT_SUCCESS);
}

static void start_child(struct source *source, int64_t now_ms)
{
	pid_t parent = getpid();

	if (source->shared == MAP_FAILED) {
		source->shared = mmap(NULL, sizeof(*source->shared), PROT_READ | PROT_WRITE,
				      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	}
	pid_t child = source->shared == MAP_FAILED ? -1 : fork();

	if (child == 0) {
		run_child(source, parent);
	} else if (child > 0) {
		source->child = child;
		source->deadline_ms = now_ms + source->probe.settings.timeout_ms;
	} else {
		fail(source, "needs a process, and there is no memory or no room for one");
	}
}

/* Samples fall on round times of the day, so that a clock turns over when it should. */
int64_t source_update(struct source *source, bool is_wanted, int64_t now_ms, int64_t local_ms)
{
	int every_ms = source->probe.settings.every_ms;

	if (now_ms < source->start_ms) {
		return source->start_ms;
	}
	if (now_ms >= source->deadline_ms) {
		source->deadline_ms = INT64_MAX;
		kill(source->child, SIGTERM);
		fail(source, "took longer than its timeout, and was ended");
	}
	if (!is_wanted && source->probe.settings.timeout_ms) {
		/* It rests, and what it last gave will be too old to show. */
		source->period = NO_PERIOD;
		source->probe.reading.failed = true;
	} else if (local_ms / every_ms != source->period) {
		source->period = local_ms / every_ms;
		if (!source->probe.settings.timeout_ms) {
			sample(source);
			publish(source);
		} else if (!source->child) {
			start_child(source, now_ms);
		} else if (source->deadline_ms == INT64_MAX) {
			/* One that the kernel will not let go is not joined by more. */
			publish(source);
		}
	}
	return MIN(now_ms + every_ms - local_ms % every_ms + 1, source->deadline_ms);
}

void source_reap(struct source *source, pid_t pid, int status)
{
	if (source->child != pid) {
		return;
	}
	if (source->deadline_ms != INT64_MAX && status != 0) {
		fail(source, "was cut short");
	} else if (source->deadline_ms != INT64_MAX) {
		source->probe.reading = *source->shared;
		publish(source);
	}
	source->child = 0;
	source->deadline_ms = INT64_MAX;
}
