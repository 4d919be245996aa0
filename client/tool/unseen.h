/* SPDX-License-Identifier: MIT */
/* Tells whoever drew a widget that it cannot be seen, and what to do about that. */
#pragma once

#include "display.h"

/*
 * For the line at `index` of a reply to `widgets own=yes`: what is wrong, as the rest of a sentence
 * about the widget, for free(). NULL if it shows, or only waits for its turn or for light.
 */
char *unseen_advice(const struct lcdmux_reply *widgets, size_t index,
		    const struct display *display);

/* Asks, and warns of this owner's widget `id`, or for NULL of all that this process drew. */
void unseen_warn(struct lcdmux *lcd, const char *id);
