/* SPDX-License-Identifier: MIT */
/* A board is the widgets that one lcdmon keeps up to date, and the sources that they show. */
#pragma once

#include "displays.h"
#include "widget.h"

/* What lcdmon was asked to show. */
struct plan {
	const char *root;
	const char *display;      /* from the flag, or NULL */
	const char *const *words; /* those after the flags */
	const char *path;         /* of the dashboard file, or NULL */
	bool is_file_optional;
	char *text; /* the file's, or NULL while there is none */
};

struct board {
	struct pool pool;
	const char *root;
	struct source *sources;
	struct widget *widgets;
	bool is_dashboard; /* from a file or laid out, and not one call's widget */

	unsigned turn; /* how many have passed, for the widgets that share a place */
	int64_t turn_ends_ms;
	int64_t starts_ms;
};

/*
 * Says what is wrong with each call and returns an exit status, or makes `*board`. Without displays
 * nothing is laid out, but all is checked.
 */
int board_new(struct board **board, const struct plan *plan, const struct displays *displays);
void board_free(struct board *board);

/* The source with these settings, which is made if it is new. */
struct source *board_source(struct board *board, const struct metric *metric,
			    const struct settings *settings, const char *place);

/* Whether these words have no metric or template, and so ask for a layout. */
bool board_words_are_plain(const char *const *words);

/* Samples what is due and marks the widgets to be drawn. Returns when to call it again. */
int64_t board_update(struct board *board, int64_t now_ms);

/* Takes the results of the jobs that have ended. */
void board_reap(struct board *board);
