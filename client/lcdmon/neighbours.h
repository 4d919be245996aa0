/* SPDX-License-Identifier: MIT */
/* Keeps a wide or tall value off the widgets beside and below it. */
#pragma once

#include "board.h"

/*
 * Gives a widget with no `w` the width up to the next on its right, and a job's text with no `h`
 * the height down to the next below.
 */
void neighbours_keep_apart(struct board *board, const struct displays *displays);
