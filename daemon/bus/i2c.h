/* SPDX-License-Identifier: MIT */
/*
 * Writes on I2C, gathered into messages as long as the adapter and its other users allow. The first
 * failure sticks: what follows it is dropped, and i2c_flush() reports it.
 *
 * Each message is a transfer of its own, which costs no clock. A Raspberry Pi 5 fails a transfer
 * that changes address, and earlier ones watch for a missing chip only in its last message.
 */
#pragma once

#include "bus/context.h"
#include "bus/i2c_limit.h"
#include "bus/scan.h"

#define I2C_BYTE_CLOCKS 9
#define I2C_MESSAGE_CLOCKS (2 + I2C_BYTE_CLOCKS) /* START, the address and STOP */

/* The longest message that I2C_RDWR takes. */
#define I2C_MAX_LENGTH 8192

/* The byte that tells a dot controller what follows it. */
enum {
	CONTROL_COMMANDS = 0x00,
	CONTROL_DATA = 0x40,
	CONTROL_ONE_COMMAND = 0x80,
};

/* How a message starts, which says how it may be cut when it is too long. */
struct i2c_head {
	/*
	 * Pairs of bytes, each of which may go alone. An odd byte at the end introduces the body,
	 * and is sent again before each piece of it.
	 */
	uint8_t bytes[5];
	size_t length;
	bool alternates; /* the odd byte names a register whose bit 0 flips after each byte */
};

struct i2c_queued {
	uint8_t address;
	uint8_t *bytes;
	size_t length;
	size_t head_length;
	bool alternates;
};

struct i2c_bus {
	struct bus_context *context;
	struct i2c_adapter *adapter;
	unsigned fastest_hz; /* these differ only when the clock is not known */
	unsigned slowest_hz;
	struct i2c_limit limit; /* outlasts i2c_open() */
	size_t logged_limit;
	bool splits_reads;      /* the adapter has no repeated START */
	uint64_t not_before_ns; /* the next transfer waits for this */

	int status;
	uint8_t failed_address;
	uint64_t failed_after_ns;
	struct i2c_scan neighbours; /* who did answer, when the module did not */
	uint64_t next_scan_ns;

	struct i2c_queued queued; /* of length 0 when there is none */
	uint8_t buffer[I2C_MAX_LENGTH];
};

/* Opens the configured adapter afresh and forgets any failure. `bus` starts out zeroed. */
int i2c_open(struct i2c_bus *bus, struct bus_context *context, struct error *error);
void i2c_close(struct i2c_bus *bus);

/* Sends the queued message and starts another, to whose body i2c_put() adds. */
void i2c_begin(struct i2c_bus *bus, uint8_t address, const struct i2c_head *head);
void i2c_put(struct i2c_bus *bus, uint8_t byte);
void i2c_send(struct i2c_bus *bus);

/* Sends what is queued, then reads a byte: from the register `*reg`, unless that is NULL. */
uint8_t i2c_read(struct i2c_bus *bus, uint8_t address, const uint8_t *reg);

/*
 * Sends what is queued, and returns the first failure since i2c_open(). -ERESTART is that of a
 * message that may only have been too long: part of it may have arrived, so start the module again.
 */
int i2c_flush(struct i2c_bus *bus, struct error *error);

/* How long so many clocks take: at least, for waits; and at most, for planning. */
uint64_t i2c_shortest_ns(const struct i2c_bus *bus, uint64_t clocks);
uint64_t i2c_longest_ns(const struct i2c_bus *bus, uint64_t clocks);
