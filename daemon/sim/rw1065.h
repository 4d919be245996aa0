/* SPDX-License-Identifier: MIT */
/* A model of one RW1065: half of an MT-12864K, from its I2C bytes onwards. */
#pragma once

#include "sim/rules.h"

#define SIM_RW1065_PAGES 8
#define SIM_RW1065_COLUMNS 64

struct sim_rw1065 {
	uint8_t ram[SIM_RW1065_PAGES][SIM_RW1065_COLUMNS];
	uint8_t page;
	uint8_t column;
	uint8_t start_line;
	bool page_known;
	bool column_known;
	bool on;
	bool extended;
	bool saving_power;
	bool upset; /* by a fault, and the driver has not yet set a column */

	bool wants_control;
	uint8_t control;
	uint64_t ready_ns;
};

/* Leaves noise in the RAM. Bytes before `ready_ns` are lost. */
void sim_rw1065_reset(struct sim_rw1065 *chip, uint64_t ready_ns, uint64_t *seed);

/* A START with its address. */
void sim_rw1065_start(struct sim_rw1065 *chip);

/* Returns whether the byte was a command or data. */
bool sim_rw1065_write(struct sim_rw1065 *chip, uint8_t byte, uint64_t now_ns,
		      struct sim_breaches *breaches);

/* Carries out a byte at once, with no control byte. */
void sim_rw1065_take(struct sim_rw1065 *chip, bool data, uint8_t byte,
		     struct sim_breaches *breaches);

void sim_rw1065_garble(struct sim_rw1065 *chip, uint64_t *seed);
void sim_rw1065_scramble_modes(struct sim_rw1065 *chip, uint64_t *seed);

/* Marks a fault that the driver cannot know of. What it set going has run its course. */
void sim_rw1065_upset(struct sim_rw1065 *chip);

/* Fills in its 64 columns of the glass if it is on, and returns whether it is. */
bool sim_rw1065_show(const struct sim_rw1065 *chip, uint64_t *dots);
