/* SPDX-License-Identifier: MIT */
/* A model of the SED1520 as the MT-12S2 has it, from the strobes of E onwards. */
#pragma once

#include "sim/port.h"

#define SIM_SED1520_PAGES 4
#define SIM_SED1520_COLUMNS 80

struct sim_sed1520 {
	uint8_t ram[SIM_SED1520_PAGES][SIM_SED1520_COLUMNS];
	uint8_t page;
	uint8_t column;
	uint8_t start_line;
	uint8_t holder;        /* the last byte through the port, which is what a read returns */
	uint8_t modify_column; /* where End returns to */
	bool page_known;
	bool column_known;
	bool on;
	bool reversed;
	bool static_drive;
	bool duty_32;
	bool modifying;
	bool started;
	bool upset; /* by a fault, and the driver has not yet set a column */
};

extern const struct sim_port_timing sim_sed1520_timing;

void sim_sed1520_power_on(struct sim_sed1520 *chip, uint64_t *seed);

uint8_t sim_sed1520_read(struct sim_sed1520 *chip, bool data, struct sim_breaches *breaches);
void sim_sed1520_write(struct sim_sed1520 *chip, bool data, uint8_t byte,
		       struct sim_breaches *breaches);

void sim_sed1520_garble(struct sim_sed1520 *chip, uint64_t *seed);
void sim_sed1520_scramble_modes(struct sim_sed1520 *chip, uint64_t *seed);

/* Marks a fault that the driver cannot know of. */
void sim_sed1520_upset(struct sim_sed1520 *chip);

/* Fills in the 61 columns of the glass if it is on, and returns whether it is. */
bool sim_sed1520_show(const struct sim_sed1520 *chip, uint64_t *dots);
