/* SPDX-License-Identifier: MIT */
#include "display/buttons.h"

void buttons_update(struct buttons *buttons, int reading)
{
	unsigned down = MAX(reading, 0);

	for (unsigned button = 0; buttons->known && button < PLATE_BUTTONS; button++) {
		if ((down ^ buttons->down) & BIT(button)) {
			size_t slot = buttons->move_count++ % BUTTON_MOVES_KEPT;

			buttons->moves[slot].button = button;
			buttons->moves[slot].motion = reading < 0          ? MOTION_LOST
						      : down & BIT(button) ? MOTION_DOWN
									   : MOTION_UP;
		}
	}
	buttons->known = reading >= 0;
	buttons->down = down;
}
