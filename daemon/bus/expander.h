/* SPDX-License-Identifier: MIT */
/* The pins of an I2C port expander. Levels are electrical, and port B is bits 8 to 15. */
#pragma once

#include "bus/i2c.h"

struct expander {
	struct i2c_bus i2c;
	const struct expander_chip *chip;
	uint8_t address;
	unsigned ports;
	unsigned buttons;   /* pins that are always inputs, pulled up */
	bool wary;          /* a reset that went unnoticed must not let levels reach IODIR */
	bool mode_fresh;    /* IOCON has been written since the last flush */
	unsigned levels;    /* once the queue is sent */
	bool streaming;     /* the queued message takes more levels */
	unsigned next_port; /* which its next byte goes to */
};

int expander_open(struct expander *expander, struct bus_context *context, struct error *error);

/* Restores the registers that the other calls rely on, from any state, and moves no pin. */
void expander_configure(struct expander *expander);

/* Makes these pins inputs and all others but the buttons outputs. A PCF8574 needs them set high
 * instead. */
void expander_set_inputs(struct expander *expander, unsigned inputs);

/* Makes these pins inputs, and leaves the others as they are. */
void expander_add_inputs(struct expander *expander, unsigned inputs);

/* Queues the bytes that take the pins to `levels`, and returns how many they are. */
unsigned expander_set(struct expander *expander, unsigned levels);

/* The same, when the present levels are not known. */
void expander_overwrite(struct expander *expander, unsigned levels);

/* Queues a byte that changes nothing. */
void expander_idle(struct expander *expander);

void expander_send(struct expander *expander);

/* As i2c_flush(). Call it before the bus rests. */
int expander_flush(struct expander *expander, struct error *error);

/* Sends the queue, and reads the ports that hold any of `pins`. */
unsigned expander_get(struct expander *expander, unsigned pins);

/* Reads which buttons are down. */
unsigned expander_get_buttons(struct expander *expander);

/* Tells PCF8574, MCP23008 and MCP23017 apart. It writes to the chip, and may move its pins. */
enum bus_kind expander_identify(struct i2c_bus *i2c, uint8_t address);

/* Whether that MCP23017 is on Adafruit's plate. It drives only pins that `8bit` leaves spare. */
bool expander_is_plate(struct i2c_bus *i2c, uint8_t address);
