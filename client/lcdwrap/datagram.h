/* SPDX-License-Identifier: MIT */
/*
 * What passes between the preloaded library and lcdwrap: a datagram for each I2C message to the
 * chip, and one in reply. The socket is abstract, so it leaves no file, but anybody can reach it.
 * Only the program and its children know the secret, also after they have changed their user.
 */
#pragma once

#include <stdint.h>

#include "common/i2c_dev.h"

/* The socket's name, the secret and the chip's address in hex, and the device if there is one. */
#define CHIP_VARIABLE "LCDWRAP_CHIP"

struct chip_request {
	uint64_t secret;
	uint16_t read;
	uint16_t length;
	uint8_t bytes[]; /* of a write */
};

struct chip_reply {
	uint32_t wire_us; /* until the message would have left a real bus */
	uint8_t bytes[];  /* of a read */
};
