/* SPDX-License-Identifier: MIT */
/* How the open menu, slider or editor looks. */
#pragma once

#include "server/lcdproc/navigator.h"
#include "server/lcdproc/painter.h"

/* Also scrolls the menu to its selection, and sets the cursor of the painter's screen. */
void paint_menu(struct painter *painter, const struct navigator *navigator);
