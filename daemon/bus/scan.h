/* SPDX-License-Identifier: MIT */
/* Who answers at the I2C addresses where these modules live. */
#pragma once

#include "bus/devices.h"
#include "common/clock.h"

#define I2C_ADDRESS_COUNT 128
#define I2C_SCAN_RANGES "0x20-0x27 and 0x38-0x3f"

enum i2c_finding {
	I2C_NOTHING,
	I2C_ANSWER,
	I2C_OWNED,   /* by a kernel driver */
	I2C_UNASKED, /* this adapter could ask only by sending data */
};

struct i2c_scan {
	uint8_t findings[I2C_ADDRESS_COUNT];
	bool blind; /* the adapter reports an answer from every address, so none was believed */
};

/* Whether a transfer that failed with `status`, after so long, was merely not acknowledged. */
bool i2c_is_silence(int status, uint64_t took_ns);

bool i2c_scan_covers(int address);

/* Whether no controller that must never be read can be among those that answered. */
bool i2c_scan_may_read(const struct i2c_scan *scan);

/*
 * Sends no data, except to a display that the user says is at `named`, or -1. Stops at the first
 * failure of the bus itself, which may take a long time-out, and returns it.
 */
int i2c_scan(struct i2c_adapter *adapter, struct clock *clock, int named, struct i2c_scan *scan);
