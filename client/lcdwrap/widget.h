/* SPDX-License-Identifier: MIT */
/*
 * The program's glass as a widget, with its light and cursor while that is in view. Once started it
 * never waits for the daemon, and it outlives a restart.
 */
#pragma once

#include "framing.h"
#include "module.h"

enum setting {
	SETTING_BACKLIGHT,
	SETTING_POWER,
	SETTING_CURSOR,
	SETTING_COUNT,
};

/* The words of a `set` for each. They go one by one, since a display may refuse one. */
struct settings {
	char words[SETTING_COUNT][64];
};

struct widget {
	/* The caller fills these in. */
	struct session *session; /* whose name is the widget's */
	const struct module *module;
	const struct framing *framing;
	const char *const *options;

	struct display display;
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
