/* SPDX-License-Identifier: MIT */
/* Draws displays in a terminal's characters, side by side as far as they fit. */
#pragma once

#include "glass.h"

struct panel_style {
	int columns; /* of the terminal; what does not fit is cut off */
	int lines;
	bool colour;          /* the backlight as a background, in place of a box */
	const char *line_end; /* goes between lines, and not after the last */
};

/* Prints on standard output, and returns how many lines that took. */
int panels_print(const struct glass *glasses, size_t count, const struct panel_style *style);
