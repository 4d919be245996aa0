/* SPDX-License-Identifier: MIT */
/* lcdmuxd --probe: looks for modules on an I2C adapter and prints a configuration for them. */
#pragma once

#include <stdio.h>

#include "bus/devices.h"
#include "common/clock.h"

/*
 * Writes to no chip but the one at `display_address`, which the user says is a display; -1 for
 * none. Reports to standard output and error. Returns how many chips answered, or a negative errno.
 */
int probe_run(const char *device, int display_address);

/* The same on any devices. What goes to `out` is a valid configuration, with remarks as comments.
 */
int probe_adapter(const struct devices *devices, struct clock *clock, const char *device,
		  int display_address, FILE *out, struct error *error);
