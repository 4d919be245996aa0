/* SPDX-License-Identifier: MIT */
/* The dashboard of plain lcdmon, for a display of any size. */
#pragma once

#include "call.h"
#include "displays.h"

/* Adds its rows, each widget with the call's shared options, for a font with such a `letter`. */
void layout_add(struct dashboard *dashboard, const struct call *call, const struct display *display,
		struct size letter);
