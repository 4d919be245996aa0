/* SPDX-License-Identifier: MIT */
/*
 * What the model of a controller provides. Its state is in the board's union, and `index` counts
 * the board's controllers. It counts breaches on the board, unless it is given another tally.
 */
#pragma once

#include <stddef.h>

#include "common/level.h"
#include "common/sim/port.h"

struct i2c_message;
struct sim_board;
struct sim_view;

struct sim_model {
	const char *name;
	unsigned count;   /* of controllers, where the E lines do not tell; or 0 */
	unsigned variant; /* for ops that serve several */
	size_t ram_size;  /* what whoever holds the board must set aside right behind it */

	void (*power_on)(struct sim_board *board, uint64_t now_ns);
	/* Fills in what is lit, and returns whether it is on. `view` starts out blank. */
	bool (*show)(const struct sim_board *board, bool powered, struct sim_view *view);
	enum backlight (*backlight)(const struct sim_board *board); /* NULL: it is on a pin */

	/* Carries out a whole byte at once, past the bus. */
	void (*take)(struct sim_board *board, unsigned index, bool data, uint8_t byte,
		     struct sim_breaches *breaches);
	void (*garble)(struct sim_board *board, unsigned index);
	void (*scramble_modes)(struct sim_board *board, unsigned index);
	/* Marks a fault that the driver cannot know of. What it set going has run its course. */
	void (*upset)(struct sim_board *board, unsigned index);
	/* Whether the driver has yet to get the chance to set such a fault right. */
	bool (*is_upset)(struct sim_board *board);

	/* A parallel port. E rises, and a read returns its byte; E falls, and may write one. */
	const struct sim_port_timing *timing;
	uint8_t (*rise)(struct sim_board *board, unsigned index, struct sim_lines lines,
			uint64_t now_ns, struct sim_breaches *breaches);
	bool (*fall)(struct sim_board *board, unsigned index, struct sim_lines lines,
		     uint64_t now_ns, struct sim_breaches *breaches);

	/* I2C of its own. They return whether it acknowledged, and whether it carried a byte out.
	 */
	bool (*i2c_start)(struct sim_board *board, const struct i2c_message *message, unsigned hz);
	bool (*i2c_write)(struct sim_board *board, unsigned address, uint8_t byte, uint64_t now_ns);
	uint8_t (*i2c_read)(const struct sim_board *board);

	/* The reset line beside I2C or SPI, after each GPIO call. */
	void (*hold_reset)(struct sim_board *board, bool held, uint64_t now_ns);
	/* Checks when a byte comes on SPI, before it is taken. NULL: any time will do. */
	void (*time_byte)(struct sim_board *board, bool data, uint8_t byte, uint64_t now_ns);
	unsigned max_spi_hz; /* 0: not known */
};

extern const struct sim_model sim_hd44780_model;
extern const struct sim_model sim_ws0010_model;
extern const struct sim_model sim_sed1520_model;
extern const struct sim_model sim_mt12864k_model;
extern const struct sim_model sim_ssd1306_model;
extern const struct sim_model sim_ssd1315_model;
extern const struct sim_model sim_ssd1309_model;
extern const struct sim_model sim_sh1106_model;
extern const struct sim_model sim_st7565_model;
extern const struct sim_model sim_st7567_model;
extern const struct sim_model sim_uc1701_model;
extern const struct sim_model sim_nt75451_model;
extern const struct sim_model sim_st7789_model;
extern const struct sim_model sim_st7735_model;
extern const struct sim_model sim_ili9341_model;

/* All of them, NULL-terminated. A board holds no pointer, so it has its model's number here. */
extern const struct sim_model *const sim_models[];

/* Returns -1 for a name that none has. */
int sim_model_number(const char *name);
