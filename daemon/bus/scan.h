/* SPDX-License-Identifier: MIT */
/* Who answers at the I2C addresses where these modules live. No chip is sent any data. */
#pragma once

#include <errno.h>

#include "bus/devices.h"

#define I2C_ADDRESS_COUNT 128
#define I2C_SCAN_RANGES "0x20-0x27 and 0x38-0x3f"

enum i2c_finding {
	I2C_NOTHING,
	I2C_ANSWER,
	I2C_OWNED, /* by a kernel driver */
};

struct i2c_scan {
	uint8_t findings[I2C_ADDRESS_COUNT];
};

/* Whether `status` means that nobody acknowledged. A Raspberry Pi says EREMOTEIO. */
static inline bool i2c_is_silence(int status)
{
	return status == -ENXIO || status == -EREMOTEIO;
}

bool i2c_scan_covers(int address);

/* Stops at the first fault of the bus itself, which may take a long time-out, and returns it. */
int i2c_scan(struct i2c_adapter *adapter, struct i2c_scan *scan);
