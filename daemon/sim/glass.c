/* SPDX-License-Identifier: MIT */
#include "sim/board.h"

_Static_assert(sizeof(struct sim_glass) == offsetof(struct sim_glass, backlight) + 5,
	       "struct sim_glass has padding");

static bool show_texts(const struct sim_board *board, struct sim_text *texts)
{
	static const struct sim_hd44780 unpowered;
	const struct sim_wiring *wiring = &board->wiring;
	unsigned count = sim_board_controllers(board);
	bool on = false;

	for (unsigned i = 0; i < count; i++) {
		sim_hd44780_show(board->contact == SIM_CONTACT_BROKEN ? &unpowered
								      : &board->hd44780[i],
				 wiring->cols, wiring->rows / (int)count, wiring->split, &texts[i]);
		on |= texts[i].on;
	}
	return on;
}

void sim_board_glass(const struct sim_board *board, struct sim_glass *glass)
{
	bool powered = board->contact != SIM_CONTACT_BROKEN;

	*glass = (struct sim_glass){
		.backlight = powered ? board->backlight : BACKLIGHT_OFF,
		.contrast = CONTRAST_DEFAULT,
	};
	switch (board->wiring.controller) {
	case CONTROLLER_HD44780:
		glass->power = show_texts(board, glass->texts);
		break;
	case CONTROLLER_SED1520:
		glass->power = powered && sim_sed1520_show(&board->sed1520, glass->dots);
		break;
	case CONTROLLER_RW1065:
		glass->power = powered && sim_mt12864k_show(&board->mt12864k, glass->dots);
		glass->contrast = sim_mt12864k_contrast(&board->mt12864k);
		break;
	}
}
