/* SPDX-License-Identifier: MIT */
/*
 * A model of the SSD1306, the SH1106, the ST7565 and their relatives, from their bytes onwards.
 * They share their RAM and many commands, and a table says which of them has what.
 */
#pragma once

#include "common/sim/control_byte.h"
#include "common/sim/model.h"

#define SIM_PAGE_COLUMNS 132

enum sim_register {
	SIM_REG_NONE,
	SIM_REG_ON,
	SIM_REG_ALL_ON,
	SIM_REG_INVERSE,
	SIM_REG_SEGMENT_REMAP,
	SIM_REG_COMMON_REMAP,
	SIM_REG_START_LINE,
	SIM_REG_LEVEL,
	SIM_REG_MULTIPLEX,
	SIM_REG_OFFSET,
	SIM_REG_COM_PINS,
	SIM_REG_ADDRESSING,
	SIM_REG_SCROLLING,
	SIM_REG_FADE,
	SIM_REG_ZOOM,
	SIM_REG_LOCK,
	SIM_REG_MODIFYING,
	SIM_REG_SUPPLY, /* the pump, the converter, or an LCD's three circuits */
	SIM_REG_REFERENCE,
	/* How these look is beyond the model, but a test can see that they are restored. */
	SIM_REG_FIXED_ROWS, /* with the next, the area within which the start line moves */
	SIM_REG_SCROLLED_ROWS,
	SIM_REG_CLOCK,
	SIM_REG_PRECHARGE,
	SIM_REG_DESELECT,
	SIM_REG_VOLTAGE,
	SIM_REG_BIAS,
	SIM_REG_BOOSTER,
	SIM_REG_TEMPERATURE,
	SIM_REG_COUNT,
};

/* An address counter, and the range that it runs through. */
struct sim_counter {
	uint8_t at;
	uint8_t first;
	uint8_t last;
};

/* What each step of a Solomon chip's own scrolling does, and the frames from one to the next. */
struct sim_scroll {
	bool right;
	uint8_t first_page;
	uint8_t last_page;
	uint8_t rows; /* upwards */
	uint16_t frames;
};

struct sim_page_chip {
	uint64_t ram[SIM_PAGE_COLUMNS]; /* with line 0 in bit 0 */
	uint8_t registers[SIM_REG_COUNT];
	struct sim_counter page;
	struct sim_counter column;
	uint8_t modify_column; /* where End returns to */
	struct sim_scroll scroll;

	uint8_t command[8]; /* that waits for its parameters */
	uint8_t command_length;
	uint8_t nops; /* in a row */
	struct sim_control_byte control;

	bool in_reset;
	uint64_t reset_ns;
	bool started;      /* it has no reset line, or that was pulsed */
	bool upset;        /* by a fault, and no run of NOPs has begun a repair */
	bool supply_upset; /* likewise, and the supply has not been set since */
};

/* A bit for each of the chips. */
enum {
	SIM_SSD1306 = 0x01,
	SIM_SSD1315 = 0x02,
	SIM_SSD1309 = 0x04,
	SIM_SH1106 = 0x08,
	SIM_ST7565 = 0x10,
	SIM_ST7567 = 0x20,
	SIM_UC1701 = 0x40,
	SIM_NT75451 = 0x80,
	SIM_WITH_REFERENCE =
		0x100, /* an SSD1306 or SSD1315 on a glass that needs the internal one */

	SIM_SOLOMON = SIM_SSD1306 | SIM_SSD1315 | SIM_SSD1309,
	SIM_OLEDS = SIM_SOLOMON | SIM_SH1106,
	SIM_LCDS = SIM_ST7565 | SIM_ST7567 | SIM_UC1701 | SIM_NT75451,
};

/* page_commands.c */

bool sim_page_is(const struct sim_board *board, unsigned chips);
unsigned sim_page_columns(const struct sim_board *board);

/* Leaves the RAM as it is. */
void sim_page_reset(struct sim_board *board);

/* One step, for whoever keeps the time while SIM_REG_SCROLLING is set. */
void sim_page_scroll(struct sim_board *board);

void sim_page_take(struct sim_board *board, unsigned index, bool data, uint8_t byte,
		   struct sim_breaches *breaches);
void sim_page_scramble_modes(struct sim_board *board, unsigned index);
