/* SPDX-License-Identifier: MIT */
/* The dashboard of plain lcdmon, for a display of any size. */
#pragma once

#include "call.h"
#include "displays.h"

/* Adds the widgets, each with the call's shared options. */
void layout_add(struct dashboard *dashboard, const struct call *call,
		const struct display *display);
