/* SPDX-License-Identifier: MIT */
/* What lies between one START on an I2C bus and the next, or the STOP. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct i2c_message {
	uint8_t address;
	bool read;
	size_t length;
	uint8_t *bytes;
};
