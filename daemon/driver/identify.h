/* SPDX-License-Identifier: MIT */
/* Which modules the answers on an I2C adapter add up to. */
#pragma once

#include "bus/scan.h"

/* The module that a chip is part of. */
struct sighting {
	const struct model *model; /* NULL for a chip on its own, which may be anything */
	uint8_t address;           /* 0 where nothing answers */
	uint8_t control_address;
};

/* With `guess`, an address that was not asked is taken to answer where that completes a module. */
void identify_modules(const struct i2c_scan *scan, bool guess,
		      struct sighting seen[I2C_ADDRESS_COUNT]);

/* For `hint` in struct bus_context. */
void identify_hint(const struct i2c_scan *scan, const struct module_config *config, char *text,
		   size_t size);

/* Whether --probe offers this model for a chip on its own at `address`. */
bool identify_may_be(const struct model *model, unsigned address);

/* The likeliest of those, or NULL. `status` is the byte that the chip gave, or -1. */
const struct model *identify_guess(unsigned address, int status);
