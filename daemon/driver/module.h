/* SPDX-License-Identifier: MIT */
/*
 * A module, whatever its controller and bus: what a display's worker drives. Calls block while
 * the bus works, and belong to one thread. After any failure, call module_start() again.
 */
#pragma once

#include "base/error.h"
#include "base/frame.h"
#include "bus/context.h"
#include "bus/devices.h"
#include "common/clock.h"
#include "config/module.h"

struct module;

/* What a call fails with when the device is not of the size that the configuration has. */
#define MODULE_RESIZED (-ESTALE)

/* Gives `config` the size of a device that knows its own, if that is there. It waits for no bus. */
void module_measure(struct module_config *config, const struct devices *devices);

/* Touches no device. The arguments must outlive the module. NULL without memory. */
struct module *module_new(const struct module_config *config, const struct devices *devices,
			  struct clock *clock);

/* Releases the device, and leaves the glass and the backlight as they are. */
void module_free(struct module *module);

/*
 * Opens the device, and takes the module from any state to showing `frame`. The error names bus,
 * address and remedy, as in: no answer from 0x27 on /dev/i2c-1; a backpack answers at 0x3f
 */
int module_start(struct module *module, const struct frame *frame, struct error *error);

/* Sends what differs from the last frame. */
int module_show(struct module *module, const struct frame *frame, struct error *error);

/*
 * Does one short step of restoring all that a module can lose. Steps count from 0, and frames may
 * be shown between them. Returns 1 while steps remain, 0 after the last, or a negative errno.
 * -ERESTART is no outage: it asks for module_start() at once.
 */
int module_repair(struct module *module, unsigned step, struct error *error);

/* Only for a module with `buttons`. Returns those that are down, or a negative errno. */
int module_read_buttons(struct module *module, struct error *error);

/* What the glass shows if the module did as it was told; recognize_cells() completes it. */
void module_glass(const struct module *module, struct frame *glass);

/* Totals since module_new(). */
struct bus_counters module_counters(const struct module *module);
