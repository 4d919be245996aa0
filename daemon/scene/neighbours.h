/* SPDX-License-Identifier: MIT */
/* Keeps a widget with overlap=no off those beside and below it. */
#pragma once

#include "scene/draw.h"

/*
 * Shrinks such widgets among `placements`, which are in order of depth. Until `rows_placed`, each
 * row is a place apart.
 */
void neighbours_limit(struct placement *placements, size_t count, bool rows_placed, int64_t now_ms);
