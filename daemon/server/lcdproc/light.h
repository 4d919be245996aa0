/* SPDX-License-Identifier: MIT */
/* What a client or a screen wants of the backlight. */
#pragma once

#include <stdbool.h>

/* All false: it has no wish. */
struct light {
	bool given;
	bool on;
	bool blinks;
	bool flashes;
};

/* Takes on, off, toggle, blink or flash, and returns false for any other word. */
bool light_change(struct light *light, const char *word);
