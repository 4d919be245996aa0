/* SPDX-License-Identifier: MIT */
#include "sim/rw1065.h"

#include "sim/noise.h"

/* As on a KS0108. MELT's table has on and off swapped, and the start line wrong. */
enum {
	EXTENDED_NOP = 0x00,
	EXTENDED_POWER_SAVE = 0x02, /* these three take a bit */
	SET_EXTENDED = 0x0c,
	SET_ON = 0x3e,
	SET_COLUMN = 0x40,
	SET_PAGE = 0xb8,
	SET_START_LINE = 0xc0,
	CONTROL_ONE_BYTE = 0x80,
	CONTROL_DATA = 0x40,
};

#define RAM_LINES 64

void sim_rw1065_reset(struct sim_rw1065 *chip, uint64_t ready_ns, uint64_t *seed)
{
	/* The datasheet gives no state after reset, so nothing but a dark glass is assumed. */
	*chip = (struct sim_rw1065){ .ready_ns = ready_ns };
	sim_rw1065_scramble_modes(chip, seed);
	chip->on = false;
	chip->extended = false;
	chip->saving_power = true;
	for (int page = 0; page < SIM_RW1065_PAGES; page++) {
		noise_fill(chip->ram[page], SIM_RW1065_COLUMNS, seed);
	}
}

/* Returns whether there is such a command. Reverse and all-on are unconfirmed, so count as none. */
static bool run_command(struct sim_rw1065 *chip, uint8_t command)
{
	if ((command & ~1) == SET_EXTENDED) {
		chip->extended = command & 1;
	} else if (chip->extended) {
		if ((command & ~1) != EXTENDED_POWER_SAVE) {
			return command == EXTENDED_NOP;
		}
		chip->saving_power = command & 1;
	} else if ((command & ~1) == SET_ON) {
		chip->on = command & 1;
	} else if (command >= SET_START_LINE) {
		chip->start_line = command - SET_START_LINE;
	} else if (command >= SET_PAGE) {
		chip->page = command - SET_PAGE;
		chip->page_known = true;
	} else if (command >= SET_COLUMN && command < SET_COLUMN + SIM_RW1065_COLUMNS) {
		chip->column = command - SET_COLUMN;
		chip->column_known = true;
		chip->upset = false;
	} else {
		return false;
	}
	return true;
}

void sim_rw1065_take(struct sim_rw1065 *chip, bool data, uint8_t byte,
		     struct sim_breaches *breaches)
{
	if (!data) {
		sim_require(breaches, SIM_RULE_COMMAND, run_command(chip, byte));
		return;
	}
	sim_require(breaches, SIM_RULE_UNKNOWN_ADDRESS, chip->page_known && chip->column_known);
	if (sim_require(breaches, SIM_RULE_COMMAND, !chip->extended) &&
	    sim_require(breaches, SIM_RULE_NO_RAM, chip->column < SIM_RW1065_COLUMNS)) {
		chip->ram[chip->page][chip->column++] = byte;
	}
}

void sim_rw1065_start(struct sim_rw1065 *chip)
{
	chip->wants_control = true;
}

bool sim_rw1065_write(struct sim_rw1065 *chip, uint8_t byte, uint64_t now_ns,
		      struct sim_breaches *breaches)
{
	if (chip->wants_control) {
		sim_require(breaches, SIM_RULE_CONTROL_BYTE,
			    !(byte & ~(CONTROL_ONE_BYTE | CONTROL_DATA)));
		chip->control = byte;
		chip->wants_control = false;
		return false;
	}
	chip->wants_control = chip->control & CONTROL_ONE_BYTE;
	if (!sim_require(breaches, SIM_RULE_POWER_ON, now_ns >= chip->ready_ns)) {
		return false;
	}
	sim_rw1065_take(chip, chip->control & CONTROL_DATA, byte, breaches);
	return true;
}

void sim_rw1065_garble(struct sim_rw1065 *chip, uint64_t *seed)
{
	for (int page = 0; page < SIM_RW1065_PAGES; page++) {
		noise_garble(chip->ram[page], SIM_RW1065_COLUMNS, seed);
	}
}

void sim_rw1065_scramble_modes(struct sim_rw1065 *chip, uint64_t *seed)
{
	chip->page = random_below(seed, SIM_RW1065_PAGES);
	chip->column = random_below(seed, SIM_RW1065_COLUMNS);
	chip->start_line = (chip->start_line + 1 + random_below(seed, RAM_LINES - 1)) % RAM_LINES;
	chip->on = noise_bit(seed);
	chip->extended = noise_bit(seed);
	chip->saving_power = noise_bit(seed);
}

void sim_rw1065_upset(struct sim_rw1065 *chip)
{
	chip->upset = true;
	chip->page_known = true;
	chip->column_known = true;
	/* One that is held in reset stays there. */
	chip->ready_ns = chip->ready_ns == UINT64_MAX ? UINT64_MAX : 0;
}

bool sim_rw1065_show(const struct sim_rw1065 *chip, uint64_t *dots)
{
	if (!chip->on || chip->saving_power) {
		return false;
	}
	for (int x = 0; x < SIM_RW1065_COLUMNS; x++) {
		uint64_t lines = 0;

		for (int page = 0; page < SIM_RW1065_PAGES; page++) {
			lines |= (uint64_t)chip->ram[page][x] << (8 * page);
		}
		dots[x] = lines >> chip->start_line |
			  lines << (RAM_LINES - chip->start_line) % RAM_LINES;
	}
	return true;
}
