/* SPDX-License-Identifier: MIT */
/* Prints the daemon's lines as JSON, on standard output. */
#pragma once

#include <lcdmux.h>

void json_print_string(const char *text);

/* Members without braces around them. `follows` says that one has been printed before. */
void json_print_fields(const struct lcdmux_line *line, bool follows);

void json_print_object(const struct lcdmux_line *line);

/* An array with an object for each data line. */
void json_print_table(const struct lcdmux_reply *reply);

/* The members for a dump: "rows", and the settings. */
void json_print_dump(const struct lcdmux_reply *reply);

void json_print_error(const char *code, const char *message);

/* A row of a dump, unquoted, and with its colours if it has any. */
const char *dump_row(const struct lcdmux_line *line);
