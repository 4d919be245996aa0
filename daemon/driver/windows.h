/* SPDX-License-Identifier: MIT */
/* Covers the dots that changed with rectangles, at little cost. */
#pragma once

#include "base/raster.h"

#define WINDOWS_MAX 128

struct windows {
	size_t count;
	struct area areas[WINDOWS_MAX]; /* in dots; no two overlap */
};

/* Each window costs its dots, and as much as `overhead` more of them. */
void windows_plan(struct windows *windows, const struct bitmap *changed, unsigned overhead);
