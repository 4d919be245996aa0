/* SPDX-License-Identifier: MIT */
/* A model of the MT-12864K: two RW1065, and a PCF8574A for reset, light and contrast. */
#pragma once

#include "common/sim/control_byte.h"

#define SIM_MT12864K_HALVES 2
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

	struct sim_control_byte control;
	uint64_t ready_ns;
};

struct sim_mt12864k {
	struct sim_rw1065 halves[SIM_MT12864K_HALVES];
	uint8_t control;
	uint64_t reset_ns;
	uint64_t seed;
};
