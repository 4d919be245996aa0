/* SPDX-License-Identifier: MIT */
/* Finds GPIO chips and lines by the names that people give them. */
#pragma once

#include "bus/gpiochip.h"

/*
 * Opens the chip that `name` is the path, file name or label of, and fills in the offsets of
 * `pins`. Fails unless each of them exists and is free.
 */
int gpio_lookup(const char *name, const struct pin *pins, size_t count, struct gpiochip **chip,
		unsigned *offsets, struct error *error);
