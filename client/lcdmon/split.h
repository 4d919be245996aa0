/* SPDX-License-Identifier: MIT */
/* Splits a line of the dashboard file, or a field of a template, into words as a shell would. */
#pragma once

#include "arena.h"

/* Each returns a list of words, or NULL once it has said what is wrong. */

/* A word that starts with "#" ends the line. */
const char **split_line(struct arena *arena, const char *line);

/* Reads what follows a "{", and moves `*text` past the "}". */
const char **split_field(struct arena *arena, const char **text);
