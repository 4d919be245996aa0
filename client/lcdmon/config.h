/* SPDX-License-Identifier: MIT */
/* What lcdmon was asked to show, by its arguments and its dashboard file. */
#pragma once

#include "dashboard.h"
#include "displays.h"

struct config {
	const char *root;
	const char *display;      /* from the flag, or NULL */
	const char *const *words; /* those after the flags */
	const char *path;         /* of the dashboard file, or NULL */
	bool is_file_optional;
	char *text; /* the file's, or NULL while there is none */
};

/* Sets `text`, to NULL where there is no file, and returns an exit status. */
int config_read(struct config *config);

/* Whether the words start with a metric or a template. Those that do not ask for a layout. */
bool config_names_widget(const char *const *words);

/*
 * Returns NULL once it has said what is wrong with each call. Without displays nothing is laid out,
 * but all is checked.
 */
struct dashboard *config_build(const struct config *config, const struct displays *displays);
