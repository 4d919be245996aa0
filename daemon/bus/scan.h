/* SPDX-License-Identifier: MIT */
/* Who answers at the I2C addresses where these modules live. No chip is sent any data. */
#pragma once

#include <errno.h>

#include "bus/devices.h"

#define I2C_ADDRESS_COUNT 128
#define I2C_SCAN_RANGES "0x20-0x27 and 0x38-0x3f"

enum i2c_finding {
	I2C_NOTHING,
	I2C_BACKPACK,
	I2C_DOT_MODULE,      /* the left half of an MT-12864K */
	I2C_DOT_MODULE_PART, /* its right half, or its register */
	I2C_OWNED,           /* by a kernel driver */
};

struct i2c_scan {
	uint8_t findings[I2C_ADDRESS_COUNT];
	uint8_t control_addresses[I2C_ADDRESS_COUNT]; /* of each I2C_DOT_MODULE */
};

/* Whether `status` means that nobody acknowledged. A Raspberry Pi says EREMOTEIO. */
static inline bool i2c_is_silence(int status)
{
	return status == -ENXIO || status == -EREMOTEIO;
}

bool i2c_scan_covers(int address);

/* Stops at the first fault of the bus itself, which may take a long time-out, and returns it. */
int i2c_scan(struct i2c_adapter *adapter, struct i2c_scan *scan);

/* Advice for the owner of the module in `config`, which does not answer. */
void i2c_scan_hint(const struct i2c_scan *scan, const struct module_config *config, char *hint,
		   size_t size);
