/* SPDX-License-Identifier: MIT */
/* Reads what a program wrote for a terminal, as the lines of plain text that it would show. */
#pragma once

#include "encoding.h"

/* The rest of a longer line is skipped; it is far beyond the edge of any display. */
#define PIPED_LINE_BYTES 1024
#define PIPED_LINE_SIZE UTF8_SIZE(PIPED_LINE_BYTES)

/*
 * Reads a line of any length as UTF-8, without its end, escape sequences or controls but tabs.
 * Text after a carriage return replaces that before it. Returns false at the end of the input.
 */
bool piped_read_line(FILE *file, char line[PIPED_LINE_SIZE]);
