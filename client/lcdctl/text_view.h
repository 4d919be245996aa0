/* SPDX-License-Identifier: MIT */
/* Draws displays in a terminal's characters, side by side as far as they fit. */
#pragma once

#include "snapshot.h"

struct view_style {
	int columns; /* of the terminal; what does not fit is cut off, with a note */
	int lines;
	bool colour;          /* the backlight as a background, in place of a box */
	const char *line_end; /* goes between lines, and not after the last */
};

/* Prints on standard output, and returns how many lines that took. */
int text_view_print(const struct snapshot *snapshots, size_t count, const struct view_style *style);
