/* SPDX-License-Identifier: MIT */
/* A model of the ST7789, the ST7735 and the ILI9341, from their bytes onwards. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define SIM_TFT_COLUMNS 240
#define SIM_TFT_ROWS 320

struct sim_board;

/* So that no other board pays for it, this lies right behind a TFT's. A pixel is RGB565. */
struct sim_tft_ram {
	uint16_t pixels[SIM_TFT_ROWS][SIM_TFT_COLUMNS];
};

struct sim_tft_counter {
	uint16_t at;
	uint16_t first;
	uint16_t last;
};

struct sim_tft {
	uint8_t awake;
	uint8_t on;
	uint8_t inverted;
	uint8_t idle;    /* eight colours */
	uint8_t partial; /* which is taken to leave no line lit */
	uint8_t access;
	uint8_t format;
	uint8_t lcm_control;
	bool access_set; /* since the reset, like the next */
	bool format_set;
	struct sim_tft_counter column;
	struct sim_tft_counter row;
	bool window_full;
	uint64_t changes; /* of the RAM and the modes */

	uint8_t command;
	uint8_t bytes[4]; /* its parameters so far, or those of a pixel */
	uint8_t byte_count;

	bool in_reset;
	uint64_t reset_ns;        /* when the pulse began */
	uint64_t ready_ns;        /* after a reset */
	uint64_t silent_until_ns; /* after Sleep In or Sleep Out */
	uint64_t settled_ns;      /* likewise, until the other or Display On */
	bool started;             /* it has been reset since its power came */
	bool upset;               /* by a fault, and no repair has set the pixel format since */
};

/* The colour of a pixel of the glass as 0xRRGGBB, whatever the backlight does. */
uint32_t sim_tft_color(const struct sim_board *board, unsigned x, unsigned y);
