/* SPDX-License-Identifier: MIT */
/*
 * Commands and data for a controller that speaks I2C, with a control byte, or 4-wire SPI, with a
 * D/C line. The first failure sticks: what follows it is dropped, and serial_flush() reports it.
 */
#pragma once

#include "bus/i2c.h"

struct serial {
	struct bus_context *context;
	struct spi_device *spi;
	struct gpio_lines *lines; /* D/C, reset and backlight, as far as they are wired */
	unsigned high;            /* a bit for each of those signals, before any inverter */
	int lines_status;
	int spi_status;

	uint8_t commands[64]; /* that wait for what follows them */
	size_t command_count;
	struct i2c_bus i2c;
};

/* Opens the device afresh and forgets any failure. `bus` starts out zeroed. */
int serial_open(struct serial *bus, struct bus_context *context, bool backlight,
		struct error *error);
void serial_close(struct serial *bus);

/* Does nothing if that line is not wired. */
void serial_reset(struct serial *bus);
void serial_set_backlight(struct serial *bus, bool on);

void serial_commands(struct serial *bus, const uint8_t *bytes, size_t count);
void serial_data(struct serial *bus, const uint8_t *bytes, size_t count);

#define serial_command(bus, ...)                                                                   \
	serial_commands(bus, (const uint8_t[]){ __VA_ARGS__ },                                     \
			sizeof((const uint8_t[]){ __VA_ARGS__ }))

/* Sends what is queued. */
void serial_send(struct serial *bus);

/* Sends what is queued, and then waits. */
void serial_sleep(struct serial *bus, uint64_t duration_ns);

/* Sends what is queued, and returns the first failure since serial_open(). */
int serial_flush(struct serial *bus, struct error *error);

/* How long so many commands and then so much data take. Either may be none. */
uint64_t serial_cost_ns(const struct serial *bus, size_t command_count, size_t data_count);
