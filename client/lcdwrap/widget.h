/* SPDX-License-Identifier: MIT */
/*
 * The program's glass as a widget, with its light and cursor while that is in view. Once started it
 * never waits for the daemon, and it outlives a restart.
 */
#pragma once

#include "framing.h"
#include "module.h"

#define SETTING_SIZE 16

/* Values for `set`, where "" gives one up. */
struct settings {
	char backlight[SETTING_SIZE];
	char power[SETTING_SIZE];
	char cursor[3][SETTING_SIZE]; /* its kind, x and y */
};

struct widget {
	/* The caller fills these in. */
	struct session *session; /* whose name is the widget's */
	const struct module *module;
	const struct framing *framing;
	struct display display;
	/* With display=, since after a `use` that failed the daemon would take another. */
	const char *const *options;

	uint64_t drawn_count; /* of the frame that the daemon has */
	bool must_look;       /* at where it lies, and whether it is in view */
	bool in_view;
	int col;
	int row;
	struct settings sent;

	uint64_t answered; /* the serial of the last request that was */
	uint64_t look_serial;
	uint64_t looked_ns;
	bool has_looked;
	bool has_warned;
};

/* Has the daemon check the options. A refusal ends the program. */
void widget_start(struct widget *widget);

/*
 * Sends what is due, unless the daemon is still busy with the last. Call it after dispatching, and
 * at the time that it returns, which may be NEVER.
 */
uint64_t widget_update(struct widget *widget, uint64_t now_ns);

/* For one that is kept: waits until the last frame shows. */
void widget_leave(struct widget *widget);
