/* SPDX-License-Identifier: MIT */
/* What whole bytes do to an HD44780 or a relative, and what its glass then shows. */
#pragma once

#include "common/sim/hd44780.h"

/* The highest bit that is set names the command. */
enum {
	CLEAR = 0x01,
	HOME = 0x02,
	ENTRY = 0x04,
	ENTRY_UP = 0x02,
	ENTRY_SHIFT = 0x01,
	CONTROL = 0x08,
	CONTROL_ON = 0x04,
	CONTROL_CURSOR = 0x02,
	CONTROL_BLINK = 0x01,
	MOVE = 0x10,
	MOVE_DISPLAY = 0x08,
	MOVE_RIGHT = 0x04,
	FUNCTION = 0x20,
	FUNCTION_8_BITS = 0x10,
	FUNCTION_2_LINES = 0x08,
	FUNCTION_5X10 = 0x04,
	FUNCTION_PAGE = 0x02,
	SET_CGRAM = 0x40,
	SET_DDRAM = 0x80,
	STATUS_BUSY = 0x80,
};

void sim_hd44780_reset(struct sim_board *board, struct sim_hd44780_part part, uint64_t ready_ns);

/* The data byte that a read begins with, and what its last strobe does. */
uint8_t sim_hd44780_read(struct sim_hd44780 *chip, struct sim_breaches *breaches);
void sim_hd44780_end_read(struct sim_hd44780 *chip);

void sim_hd44780_show_text(const struct sim_board *board, unsigned index, bool lit,
			   struct sim_text *text);

/* Members of struct sim_model. */
void sim_hd44780_take(struct sim_board *board, unsigned index, bool data, uint8_t byte,
		      struct sim_breaches *breaches);
void sim_hd44780_garble(struct sim_board *board, unsigned index);
void sim_hd44780_scramble_modes(struct sim_board *board, unsigned index);
