/* SPDX-License-Identifier: MIT */
/*
 * The bus of a parallel module: RS, R/W, E and 4 or 8 data lines, on GPIO or an I2C expander.
 * Writes may be queued. The first failure sticks, and parallel_flush() reports it.
 */
#pragma once

#include "bus/context.h"

/* The level of RS. */
enum parallel_register {
	PARALLEL_COMMAND,
	PARALLEL_DATA,
};

/* Bit 7 of what PARALLEL_COMMAND reads as. */
#define PARALLEL_BUSY 0x80

struct parallel_costs {
	uint64_t byte_ns;    /* one more byte of data */
	uint64_t command_ns; /* a command between two bytes of data */
};

struct parallel {
	const struct parallel_ops *ops;
	struct bus_context *context;
	unsigned width;   /* 4 or 8 */
	bool steady_data; /* the data must be valid at both edges of E */
	/* To try out a wiring mistake: for each data line, the one that it trades places with. */
	const uint8_t *partners;
	uint64_t nibble_wait_ns; /* within a byte, for a controller that may be out of step */
	bool use_busy_flag;
	unsigned busy_chips; /* those whose flag is to be asked before their next byte */
	bool stuck_busy;
};

/*
 * What a wiring provides. `chips` has a bit for each E line. `lines` has D7 in bit 7, whatever
 * the width.
 */
struct parallel_ops {
	int (*open)(struct parallel *bus, bool backlight, struct error *error);
	void (*free)(struct parallel *bus);
	void (*restore)(struct parallel *bus); /* optional */
	void (*set_backlight)(struct parallel *bus, bool on);
	void (*strobe)(struct parallel *bus, unsigned chips, enum parallel_register reg,
		       uint8_t lines);
	uint8_t (*sample)(struct parallel *bus, unsigned chip, enum parallel_register reg);
	unsigned (*buttons)(struct parallel *bus); /* only where the configuration has some */
	/* E is not to rise again until `wait_ns` after it last fell. */
	void (*hold)(struct parallel *bus, uint64_t wait_ns);
	int (*flush)(struct parallel *bus, struct error *error);
	struct parallel_costs (*costs)(const struct parallel *bus, uint64_t wait_ns);
	/* A wait shorter than this is over before the busy flag could be read. */
	uint64_t shortest_poll_ns;
};

struct parallel *parallel_gpio_new(void);
struct parallel *parallel_expander_new(void);

/* Touches no device. NULL without memory. */
struct parallel *parallel_new(struct bus_context *context);
void parallel_free(struct parallel *bus);

/* Takes the lines, sets the backlight, and gives a module that was just powered its time. */
int parallel_open(struct parallel *bus, bool backlight, struct error *error);

/* Restores what the wiring itself can lose, such as an expander's registers. */
void parallel_restore(struct parallel *bus);

void parallel_set_backlight(struct parallel *bus, bool on);

/* From now on the busy flag stands in for waits, or no longer does. It needs `readback`. */
void parallel_use_busy_flag(struct parallel *bus, bool use);

/* Writes a byte, which keeps the controllers busy for at most `wait_ns`. */
void parallel_write(struct parallel *bus, unsigned chips, enum parallel_register reg, uint8_t byte,
		    uint64_t wait_ns);

/* A command in one strobe: on a 4-bit bus, only its upper half. */
void parallel_write_once(struct parallel *bus, unsigned chips, uint8_t command, uint64_t wait_ns);

/* Only with `readback`, and from one chip. */
uint8_t parallel_read(struct parallel *bus, unsigned chip, enum parallel_register reg,
		      uint64_t wait_ns);

/* Delays the next strobe until `wait_ns` after the last. */
void parallel_hold(struct parallel *bus, uint64_t wait_ns);

/* Returns when all is on the wire, with the first failure since parallel_open(). */
int parallel_flush(struct parallel *bus, struct error *error);

/* Returns which of the configuration's buttons are down, or what parallel_flush() fails with. */
int parallel_read_buttons(struct parallel *bus, struct error *error);

/* What writes cost on the open bus when each keeps the controller busy for `wait_ns`. */
struct parallel_costs parallel_costs(const struct parallel *bus, uint64_t wait_ns);
