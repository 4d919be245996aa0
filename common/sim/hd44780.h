/* SPDX-License-Identifier: MIT */
/* A model of Hitachi's HD44780 and of MELT's КБ1013ВГ6, from the strobes of E onwards. */
#pragma once

#include "common/cell.h"
#include "common/sim/port.h"

#define SIM_HD44780_CELLS 80
#define SIM_HD44780_SLOTS 8
#define SIM_HD44780_MAX_LINE_LENGTH 64

struct sim_board;

struct sim_hd44780_part {
	bool melt; /* two ROM pages, no 5x10, and ROM glyphs at 0x08-0x0F */
	uint8_t line_length;
	uint8_t sync_nibble; /* what finding the nibble boundary starts with */
	unsigned cycle_ns;   /* of E, or 0 for that of the port */
	uint64_t exec_ns;
	uint64_t clear_ns;
	bool quick_home; /* Return Home takes no longer than other commands */
};

struct sim_hd44780 {
	struct sim_hd44780_part part;
	uint8_t ddram[2 * SIM_HD44780_MAX_LINE_LENGTH];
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
	uint64_t next_cycle_ns;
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
	uint8_t rom;    /* enum rom: the table in use */
	uint8_t cursor; /* enum cursor */
	uint8_t cursor_cell;
};

/* What the models of its relatives share. Most are members of struct sim_model. */

extern const struct sim_port_timing sim_hd44780_timing;

uint8_t sim_hd44780_rise(struct sim_board *board, unsigned index, struct sim_lines lines,
			 uint64_t now_ns, struct sim_breaches *breaches);

/* E falls. Returns whether that ends a write, and then `lines` is the whole byte to take. */
bool sim_hd44780_strobe(struct sim_hd44780 *chip, struct sim_lines *lines, uint64_t now_ns,
			struct sim_breaches *breaches);

void sim_hd44780_upset(struct sim_board *board, unsigned index);
bool sim_hd44780_is_upset(struct sim_board *board);
