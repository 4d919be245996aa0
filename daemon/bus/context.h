/* SPDX-License-Identifier: MIT */
/* What every bus works with: the wiring, the devices, the time, and a tally of its traffic. */
#pragma once

#include "bus/devices.h"
#include "bus/scan.h"
#include "common/clock.h"
#include "config/module.h"

struct bus_counters {
	uint64_t bytes;     /* on I2C with the addresses; on GPIO the bytes the controller got */
	uint64_t transfers; /* on GPIO, the strobes of E */
	uint64_t clocks;    /* I2C only: 9 a byte and 2 a message */
};

struct bus_context {
	const struct module_config *config;
	const struct devices *devices;
	struct clock *clock;
	/* Advice for the owner of a module that does not answer, from the chips that do. */
	void (*hint)(const struct i2c_scan *scan, const struct module_config *config, char *text,
		     size_t size);
	struct bus_counters counters;
};

static inline uint64_t bus_now_ns(const struct bus_context *context)
{
	return context->clock->now_ns(context->clock);
}

static inline void bus_wait_until(const struct bus_context *context, uint64_t deadline_ns)
{
	context->clock->wait_until(context->clock, deadline_ns);
}

static inline void bus_sleep(const struct bus_context *context, uint64_t duration_ns)
{
	bus_wait_until(context, bus_now_ns(context) + duration_ns);
}
