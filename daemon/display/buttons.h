/* SPDX-License-Identifier: MIT */
/* The buttons that share a module's expander: readings become moves, which the loop picks up. */
#pragma once

#include "config/config.h"

/* Longer than a contact bounces, and shorter than a quick press. */
#define BUTTON_POLL_MS 25

#define BUTTON_MOVES_KEPT 32

struct buttons {
	bool known; /* a button that is down at the first reading was not pressed now */
	unsigned down;
	uint64_t move_count; /* the newest are in `moves`, each at its number modulo the size */
	struct {
		uint8_t button;
		uint8_t motion; /* an enum key_motion */
	} moves[BUTTON_MOVES_KEPT];
};

/* Takes a reading, with a bit for each button that is down, or a negative errno. */
void buttons_update(struct buttons *buttons, int reading);
