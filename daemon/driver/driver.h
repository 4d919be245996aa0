/* SPDX-License-Identifier: MIT */
/* What a controller provides. Its calls keep the contracts of module.h. */
#pragma once

#include "common/sim/model.h"
#include "driver/module.h"

/* The share of a repair step that goes to RAM. Addresses come on top, within 15 ms in all. */
#define REPAIR_STEP_NS (10 * NS_PER_MS)

/* The first member of each driver's own state. */
struct module {
	const struct driver *driver;
	struct bus_context context;
	uint8_t dimmed; /* the percentage that a backlight in sysfs was last given */
};

struct driver {
	size_t size;                        /* of the state, which starts out zeroed */
	int (*init)(struct module *module); /* touches no device */
	void (*finish)(struct module *module);
	int (*start)(struct module *module, const struct frame *frame, struct error *error);
	int (*show)(struct module *module, const struct frame *frame, struct error *error);
	int (*repair)(struct module *module, unsigned step, struct error *error);
	int (*read_buttons)(struct module *module, struct error *error); /* optional */
	void (*glass)(const struct module *module, struct frame *glass); /* which is cleared */
	void (*measure)(struct module_config *config, const struct devices *devices); /* optional */
};

/* How many things of this cost one repair step takes on. */
static inline size_t repair_step_size(uint64_t cost_ns)
{
	return MAX(REPAIR_STEP_NS / cost_ns, 1U);
}
