/* SPDX-License-Identifier: MIT */
/* Reads what a program wrote for a terminal, as the lines of plain text that it would show. */
#pragma once

#include "input.h"

/* The rest of a longer line is skipped; it is far beyond the edge of any display. */
#define PIPED_LINE_BYTES 1024
#define PIPED_LONG_LINE_BYTES 4096

/* All zeroes is a fresh one. */
struct piped {
	bool return_ends_line; /* else the text after a carriage return replaces that before it */
	bool has_long_lines;   /* of data, and not of text to be shown */
	char line[PIPED_LONG_LINE_BYTES + 1];

	size_t length;
	int escape; /* how far into an escape sequence it is */
	bool returned;
	bool full;
};

/*
 * Reads a line of any length into `line`, as UTF-8 without escape sequences or controls but tabs.
 * Returns 1 or INPUT_END.
 */
int piped_read_line(struct piped *piped, struct input *input);
