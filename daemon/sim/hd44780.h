/* SPDX-License-Identifier: MIT */
/* A model of Hitachi's HD44780 and of MELT's КБ1013ВГ6, from the strobes of E onwards. */
#pragma once

#include "base/frame.h"
#include "sim/port.h"

#define SIM_HD44780_CELLS 80
#define SIM_HD44780_SLOTS 8

struct sim_hd44780_part {
	bool melt; /* two ROM pages, no 5x10, and ROM glyphs at 0x08-0x0F */
	uint64_t exec_ns;
	uint64_t clear_ns;
};

struct sim_hd44780 {
	struct sim_hd44780_part part;
	uint8_t ddram[SIM_HD44780_CELLS];
	uint8_t cgram[SIM_HD44780_SLOTS * PATTERN_HEIGHT];
	uint8_t function; /* these three as their commands set them */
	uint8_t control;
	uint8_t entry;
	uint8_t address;
	bool in_cgram;
	uint8_t shift; /* to the left */
	bool fetched;  /* the data register holds the byte at `address` */

	bool half_pending;
	struct sim_lines first_half;
	uint8_t reading;
	bool strobe_lost;
	bool first_half_lost;

	unsigned threes; /* strobes in a row that were the command nibble 3 */
	bool started;
	bool upset; /* by a fault, and the driver has not yet found the nibble boundary again */
	uint64_t powered_ns; /* when the internal reset ends */
	uint64_t busy_ns;
	uint64_t start_wait_ns;
	uint64_t seed;
};

/* The part of the glass that one controller drives, row by row. */
struct sim_text {
	uint8_t codes[SIM_HD44780_CELLS];        /* below slot_count, a slot */
	struct pattern slots[SIM_HD44780_SLOTS]; /* zero unless shown */
	uint8_t slot_count;
	uint8_t on;
	uint8_t page;
	uint8_t cursor; /* enum cursor */
	uint8_t cursor_cell;
};
