/* SPDX-License-Identifier: MIT */
/* A dashboard is the widgets that one lcdmon keeps up to date, and the sources that they show. */
#pragma once

#include "arena.h"
#include "widget.h"

struct dashboard {
	struct arena arena; /* holds the widgets, and all text that they and the sources point to */
	const char *root;
	struct source *sources;
	struct widget *widgets;
	bool is_one_call; /* of a metric or a template, and no file or layout */

	unsigned turn; /* how many have passed, for the widgets that share a place */
	int64_t turn_ends_ms;
	int64_t first_frame_ms;
};

/* Takes NULL too. */
void dashboard_free(struct dashboard *dashboard);

/* The source with these settings, which is made if it is new. */
struct source *dashboard_source(struct dashboard *dashboard, const struct metric *metric,
				const struct settings *settings, const char *origin);

/* Gives the widget its id, too. */
void dashboard_append(struct dashboard *dashboard, struct widget *widget);

/* Samples what is due and marks the widgets to be drawn. Returns when to call it again. */
int64_t dashboard_update(struct dashboard *dashboard, int64_t now_ms);

/* Takes the readings of the children that have ended. */
void dashboard_reap(struct dashboard *dashboard);
