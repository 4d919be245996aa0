/* SPDX-License-Identifier: MIT */
#include "dashboard.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/*
 * Long enough for a rate to mean something and for a quick command to end, and short enough to pass
 * for no delay.
 */
#define FIRST_FRAME_MS 200

/* A turn is longer for a text that has to scroll by, at the daemon's pace. */
#define TURN_MS 4000
#define TURN_MS_A_CHARACTER 300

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
		(*link)->due_ms = metric->is_rate ? dashboard->first_frame_ms : 0;
	}
	return *link;
}

/* Counting each metric apart keeps a graph's name, and so its history, when a file gains a line. */
void dashboard_append(struct dashboard *dashboard, struct widget *widget)
{
	struct widget **link = &dashboard->widgets;
	int number = 1;

	for (; *link; link = &(*link)->next) {
		number += strcmp((*link)->name, widget->name) == 0;
	}
	widget->id = arena_format(&dashboard->arena, "%s-%d", widget->name, number);
	*link = widget;
}

static void begin_turn(struct dashboard *dashboard, int64_t now_ms)
{
	int length_ms = 0;

	for (struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		bool is_hidden =
			widget->turns > 1 && dashboard->turn % widget->turns != widget->turn;

		widget->is_due |= is_hidden != widget->is_hidden;
		widget->is_hidden = is_hidden;
		if (widget->turns > 1 && !is_hidden) {
			int characters = (int)strlen(widget->parts->source->probe.reading.text);

			length_ms = MAX(length_ms, MAX(characters * TURN_MS_A_CHARACTER, TURN_MS));
		}
	}
	dashboard->turn++;
	dashboard->turn_ends_ms = length_ms ? now_ms + length_ms : INT64_MAX;
}

int64_t dashboard_update(struct dashboard *dashboard, int64_t now_ms)
{
	int64_t next_ms =
		now_ms < dashboard->first_frame_ms ? dashboard->first_frame_ms : INT64_MAX;

	for (struct source *source = dashboard->sources; source; source = source->next) {
		int64_t due_ms = source_update(source, now_ms);

		next_ms = MIN(next_ms, due_ms);
	}
	if (now_ms >= dashboard->turn_ends_ms) {
		begin_turn(dashboard, now_ms);
	}
	for (struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		for (const struct part *part = widget->parts; part; part = part->next) {
			widget->is_due |=
				part->source && part->source->is_fresh && !widget->is_hidden;
		}
	}
	for (struct source *source = dashboard->sources; source; source = source->next) {
		source->is_fresh = false;
	}
	return MIN(next_ms, dashboard->turn_ends_ms);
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
