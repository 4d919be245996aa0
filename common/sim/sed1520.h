/* SPDX-License-Identifier: MIT */
/* A model of the SED1520 as the MT-12S2 has it, from the strobes of E onwards. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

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
