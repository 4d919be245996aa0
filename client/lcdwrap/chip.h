/* SPDX-License-Identifier: MIT */
/* The module that a wrapped program believes it has: messages go in, and frames come out. */
#pragma once

#include "framing.h"

struct chip {
	struct sim_board board;
	struct sim_i2c_wire wire; /* on a time of its own, so slow that no byte comes too soon */
	struct framing framing;
	unsigned hz;
	uint64_t free_ns;   /* when the last message would leave a real bus */
	uint64_t scroll_ns; /* the next step of an OLED's own scrolling, or NEVER */

	/* While a message is taken. */
	const struct i2c_message *message;
	uint64_t changes; /* the board's, before this byte */
	unsigned place;   /* where in the RAM the next byte of data goes */
	size_t whole_frame_bytes;
};

/* `wiring` is that of an HD44780 or a relative behind an expander, or of an OLED on I2C. */
void chip_init(struct chip *chip, const struct sim_wiring *wiring, unsigned hz);

static inline bool chip_has_dots(const struct chip *chip)
{
	return chip->board.wiring.bus == BUS_OWN_I2C;
}

/* Returns when the message would be over on a real bus. */
uint64_t chip_take(struct chip *chip, const struct i2c_message *message, uint64_t now_ns);

/* Does what is due, and returns when to call again, or NEVER. */
uint64_t chip_advance(struct chip *chip, uint64_t now_ns);
