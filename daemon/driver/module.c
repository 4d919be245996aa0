/* SPDX-License-Identifier: MIT */
#include "driver/module.h"

#include <stdlib.h>

#include "driver/driver.h"
#include "driver/identify.h"

struct module *module_new(const struct module_config *config, const struct devices *devices,
			  struct clock *clock)
{
	const struct driver *driver = config->model->controller->driver;
	struct module *module = calloc(1, driver->size);

	if (!module) {
		return NULL;
	}
	module->driver = driver;
	module->context = (struct bus_context){
		.config = config, .devices = devices, .clock = clock, .hint = identify_hint
	};
	if (driver->init(module) < 0) {
		free(module);
		return NULL;
	}
	return module;
}

void module_free(struct module *module)
{
	if (module) {
		module->driver->finish(module);
		free(module);
	}
}

int module_start(struct module *module, const struct frame *frame, struct error *error)
{
	return module->driver->start(module, frame, error);
}

int module_show(struct module *module, const struct frame *frame, struct error *error)
{
	return module->driver->show(module, frame, error);
}

int module_repair(struct module *module, unsigned step, struct error *error)
{
	return module->driver->repair(module, step, error);
}

void module_glass(const struct module *module, struct frame *glass)
{
	frame_clear(glass);
	module->driver->glass(module, glass);
}

struct bus_counters module_counters(const struct module *module)
{
	return module->context.counters;
}
