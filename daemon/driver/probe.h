/* SPDX-License-Identifier: MIT */
/* lcdmuxd --probe: looks for modules on an I2C adapter and prints a configuration for them. */
#pragma once

/*
 * Writes to no chip but the one at `display_address`, which the user says is a display; -1 for
 * none. Reports to standard output and error. Returns how many chips answered, or a negative errno.
 */
int probe_run(const char *device, int display_address);
