/* SPDX-License-Identifier: MIT */
#include "dashboard.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

/*
 * Long enough for a rate to mean something and for a quick command to end, and short enough to pass
 * for no delay.
 */
#define FIRST_FRAME_MS 200

/* How long a step of the clock, or the start of summer time, may go unnoticed. */
#define LONGEST_SLEEP_MS 60000

void dashboard_free(struct dashboard *dashboard)
{
	if (!dashboard) {
		return;
	}
	while (dashboard->sources) {
		struct source *source = dashboard->sources;

		dashboard->sources = source->next;
		source_free(source);
	}
	arena_finish(&dashboard->arena);
	free(dashboard);
}

struct source *dashboard_source(struct dashboard *dashboard, const struct metric *metric,
				const struct settings *settings, const char *origin)
{
	struct source **link = &dashboard->sources;

	for (; *link; link = &(*link)->next) {
		if (source_is(*link, metric, settings)) {
			return *link;
		}
	}
	*link = source_new(metric, settings);
	(*link)->origin = origin;
	if (metric->is_rate || settings->timeout_ms) {
		dashboard->first_frame_ms = tool_now_ms() + FIRST_FRAME_MS;
		(*link)->start_ms = metric->is_rate ? dashboard->first_frame_ms : 0;
	}
	return *link;
}

void dashboard_take_over(struct dashboard *dashboard, struct dashboard *old, bool samples_anew)
{
	for (struct source *source = dashboard->sources; source; source = source->next) {
		for (struct source *same = old->sources; same; same = same->next) {
			if (source_is(same, source->metric, &source->probe.settings)) {
				source_swap(source, same);
			}
		}
		source->period = samples_anew ? NO_PERIOD : source->period;
	}
}

void dashboard_append(struct dashboard *dashboard, struct widget *widget)
{
	const char *stem = widget_stem(widget, &dashboard->arena);
	struct widget **link = &dashboard->widgets;
	int number = 1;

	for (; *link; link = &(*link)->next) {
		number += strncmp((*link)->id, stem, strlen(stem)) == 0;
	}
	widget->id = arena_format(&dashboard->arena, "%s%d", stem, number);
	*link = widget;
}

struct widget *dashboard_find(const struct dashboard *dashboard, const char *id,
			      const char *display)
{
	struct widget *widget = dashboard->widgets;

	while (widget && (strcmp(widget->id, id) != 0 || strcmp(widget->display, display) != 0)) {
		widget = widget->next;
	}
	return widget;
}

/* Where the time cannot be told, any steady count will do. */
static int64_t local_time_ms(int64_t now_ms)
{
	struct timespec now;
	struct tm local;

	if (clock_gettime(CLOCK_REALTIME, &now) < 0 || !localtime_r(&now.tv_sec, &local)) {
		return now_ms;
	}
	return ((int64_t)now.tv_sec + local.tm_gmtoff) * 1000 + now.tv_nsec / 1000000;
}

int64_t dashboard_update(struct dashboard *dashboard, int64_t now_ms)
{
	int64_t local_ms = local_time_ms(now_ms);
	int64_t next_ms = now_ms < dashboard->first_frame_ms ? dashboard->first_frame_ms
							     : now_ms + LONGEST_SLEEP_MS;

	for (struct source *source = dashboard->sources; source; source = source->next) {
		int64_t due_ms = source_update(source, now_ms, local_ms);

		next_ms = MIN(next_ms, due_ms);
	}
	for (struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		for (const struct part *part = widget->parts; part; part = part->next) {
			widget->is_due |= part->source && part->source->is_fresh;
		}
	}
	for (struct source *source = dashboard->sources; source; source = source->next) {
		source->is_fresh = false;
	}
	return next_ms;
}

void dashboard_reap(struct dashboard *dashboard)
{
	int status;

	for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
		for (struct source *source = dashboard->sources; source; source = source->next) {
			source_reap(source, pid, status);
		}
	}
}
