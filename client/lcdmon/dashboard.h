/* SPDX-License-Identifier: MIT */
/* A dashboard is the widgets that one lcdmon keeps up to date, and the sources that they show. */
#pragma once

#include "arena.h"
#include "displays.h"
#include "widget.h"

struct dashboard {
	struct arena arena; /* holds the widgets, and all text that they and the sources point to */
	const char *root;
	const char *folder; /* that of its file, with a slash, or "" */
	const struct displays *displays;
	const char *display; /* for the calls that name none; empty while there is none */
	struct source *sources;
	struct widget *widgets;
	bool is_one_call;      /* of a metric or a template, and no file or layout */
	int64_t next_frame_ms; /* nothing is drawn before this */
};

/* Takes NULL too. */
void dashboard_free(struct dashboard *dashboard);

/* The source with these settings, which is made if it is new. */
struct source *dashboard_source(struct dashboard *dashboard, const struct metric *metric,
				const struct settings *settings, const char *origin);

/*
 * Its sources go on where the same ones of `old` are, so that no command runs out of turn. At a
 * reload all take a new sample, and pictures are read again.
 */
void dashboard_take_over(struct dashboard *dashboard, struct dashboard *old, bool is_reload);

/* Gives the widget its id, too. */
void dashboard_append(struct dashboard *dashboard, struct widget *widget);

/* Or NULL. */
struct widget *dashboard_find(const struct dashboard *dashboard, const char *id,
			      const char *display);

/* Samples what is due and follows the conditions. Returns when to call it again. */
int64_t dashboard_update(struct dashboard *dashboard, int64_t now_ms);

/* Takes the readings of the children that have ended. */
void dashboard_reap(struct dashboard *dashboard);
