/* SPDX-License-Identifier: MIT */
/* A model of Winstar's WS0010 and the RS0010: what they hold beside the state of an HD44780. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define SIM_WS0010_COLUMNS 100
#define SIM_WS0010_PAGES 2

struct sim_ws0010 {
	bool graphics;
	bool converter;
	uint8_t column;
	uint8_t page;
	uint8_t gdram[SIM_WS0010_PAGES][SIM_WS0010_COLUMNS];

	unsigned zeros; /* strobes in a row whose upper lines were low */
	unsigned command_zeros;
	unsigned sync_bytes; /* yet to come of the synchronisation, which includes a Function Set */
};
