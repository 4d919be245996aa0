/* SPDX-License-Identifier: MIT */
/* One HD44780: its instructions, a shadow of its two memories, and the cheapest way to write them.
 */
#pragma once

#include "bus/parallel.h"

#define HD44780_DDRAM_SIZE 80
#define HD44780_LINE_SIZE 40 /* in two-line mode */
#define HD44780_CGRAM_SIZE 64

/* Places in memory: DDRAM in the order in which the address counter runs, and then CGRAM. */
#define HD44780_CGRAM HD44780_DDRAM_SIZE
#define HD44780_PLACES (HD44780_DDRAM_SIZE + HD44780_CGRAM_SIZE)
#define HD44780_NOWHERE HD44780_PLACES

enum {
	HD44780_CLEAR = 0x01,
	HD44780_HOME = 0x02,

	HD44780_ENTRY_MODE = 0x04,
	HD44780_INCREMENT = 0x02,

	HD44780_CONTROL = 0x08,
	HD44780_DISPLAY_ON = 0x04,
	HD44780_UNDERLINE = 0x02,
	HD44780_BLINK = 0x01,

	HD44780_FUNCTION = 0x20,
	HD44780_8_BITS = 0x10,
	HD44780_TWO_LINES = 0x08,
	HD44780_TALL_FONT = 0x04,
	HD44780_ROM_PAGE_1 = 0x02, /* MELT's second page, or a WS0010's Russian table */

	HD44780_SET_CGRAM = 0x40,
	HD44780_SET_DDRAM = 0x80,
	HD44780_SECOND_LINE = 0x40,
};

struct hd44780_chip {
	const struct hd44780_variant *variant;
	struct parallel *bus;
	unsigned select; /* its bit among the E lines */
	uint8_t function;
	uint8_t control;
	size_t counter; /* the place that the next byte goes to */
	uint8_t memory[HD44780_PLACES];
	bool stale[HD44780_PLACES]; /* yet to be sent */
};

/* What differs among the relatives. `chips` are those of one bus. */
struct hd44780_variant {
	uint64_t power_up_ns; /* on top of the bus's own wait */
	/* From any state to the right nibble boundary and `function`. A stray byte may get in. */
	void (*start)(struct hd44780_chip *chips, size_t count);
	/* As much of that as is safe on a lit glass. */
	void (*resync)(struct hd44780_chip *chips, size_t count);
	/* After `resync`, restores the rest but for the memories. */
	void (*restore_modes)(struct hd44780_chip *chip);
	bool long_lines;   /* the counter does not go from a line's 40th place to the other line */
	bool counts_zeros; /* a run of zeros on four lines can move the nibble boundary */
};

extern const struct hd44780_variant hd44780_variant;
extern const struct hd44780_variant ws0010_variant;

uint64_t hd44780_exec_ns(const struct hd44780_chip *chip);
uint64_t hd44780_clear_ns(const struct hd44780_chip *chip);
unsigned hd44780_select_all(const struct hd44780_chip *chips, size_t count);

/* Sends an instruction of the usual duration. */
void hd44780_command(const struct hd44780_chip *chip, uint8_t byte);

/* Blanks DDRAM, and sets entry mode, shift and `control`. */
void hd44780_clear(struct hd44780_chip *chip);

/* These two send the instruction if it differs from the last. */
void hd44780_set_function(struct hd44780_chip *chip, uint8_t function);
void hd44780_set_control(struct hd44780_chip *chip, uint8_t control);

/* Changes the shadow, for hd44780_write_stale() to send. */
void hd44780_store(struct hd44780_chip *chip, size_t place, uint8_t byte);
void hd44780_write_stale(struct hd44780_chip *chip);

/* Puts the address counter, and so the cursor, at `place`. */
void hd44780_seek(struct hd44780_chip *chip, size_t place);

struct parallel_costs hd44780_costs(const struct hd44780_chip *chip);

/* See line_check.h. */
int hd44780_check_lines(struct hd44780_chip *chip, struct error *error);
