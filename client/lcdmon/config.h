/* SPDX-License-Identifier: MIT */
/* The dashboard file. */
#pragma once

#include "board.h"

/* Sets the plan's `text`, to NULL where it has no file, and returns an exit status. */
int config_read(struct plan *plan);

/*
 * Takes the first line off that text, leaving NULL after the last. Returns its words, or NULL once
 * it has said what is wrong.
 */
const char **config_take_line(struct pool *pool, char **text);
