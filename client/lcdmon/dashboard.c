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
#define SETTLING_MS 200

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
		dashboard->next_frame_ms = tool_now_ms() + SETTLING_MS;
		(*link)->start_ms = metric->is_rate ? dashboard->next_frame_ms : 0;
	}
	return *link;
}

static bool fails_condition(const struct widget *widget)
{
	const struct source *condition = widget->condition;

	return condition &&
	       (condition->probe.reading.failed || condition->probe.reading.value == 0);
}

void dashboard_take_over(struct dashboard *dashboard, struct dashboard *old, bool is_reload)
{
	for (struct source *source = dashboard->sources; source; source = source->next) {
		bool starts_afresh = is_reload && source->metric->gives == GIVES_PICTURE;

		for (struct source *same = old->sources; same && !starts_afresh;
		     same = same->next) {
			if (source_is(same, source->metric, &source->probe.settings)) {
				source_swap(source, same);
			}
		}
		source->period = is_reload ? NO_PERIOD : source->period;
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

/* Whether it is a condition, or has its place in a widget whose condition holds. */
static bool is_wanted(const struct dashboard *dashboard, const struct source *source)
{
	for (const struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		for (const struct part *part = widget->parts; part; part = part->next) {
			if (part->source == source && !fails_condition(widget)) {
				return true;
			}
		}
	}
	return source->probe.settings.wants == WANTS_STATUS;
}

int64_t dashboard_update(struct dashboard *dashboard, int64_t now_ms)
{
	int64_t local_ms = local_time_ms(now_ms);
	int64_t next_ms = now_ms + LONGEST_SLEEP_MS;

	for (struct source *source = dashboard->sources; source; source = source->next) {
		int64_t due_ms =
			source_update(source, is_wanted(dashboard, source), now_ms, local_ms);

		next_ms = MIN(next_ms, due_ms);
	}
	for (struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		/* Its command has yet to run, and the opposite condition is about to change too. */
		if (widget->is_hidden != fails_condition(widget) &&
		    now_ms >= dashboard->next_frame_ms) {
			dashboard->next_frame_ms = now_ms + SETTLING_MS;
		}
		widget->is_hidden = fails_condition(widget);
	}
	return now_ms < dashboard->next_frame_ms ? MIN(next_ms, dashboard->next_frame_ms) : next_ms;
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
