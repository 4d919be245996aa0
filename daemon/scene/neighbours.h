/* SPDX-License-Identifier: MIT */
/* Keeps a widget with overlap=no off those beside and below it. */
#pragma once

#include "scene/view.h"

/*
 * Shrinks such widgets among `views`, which are in order of depth. Until `rows_placed`, each
 * row is a place apart.
 */
void neighbours_limit(struct view *views, size_t count, bool rows_placed);
