/* SPDX-License-Identifier: MIT */
#include "driver/module.h"

#include <errno.h>
#include <stdlib.h>

#include "driver/driver.h"
#include "driver/identify.h"

void module_measure(struct module_config *config, const struct devices *devices)
{
	const struct driver *driver = config->model->controller->driver;

	if (driver->measure) {
		driver->measure(config, devices);
	}
}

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

static int dim(struct module *module, uint8_t percent, struct error *error)
{
	const struct bus_context *context = &module->context;
	const char *folder = context->config->dimmer;

	module->dimmed = percent;
	return *folder ? context->devices->dim(context->devices, folder, percent, error) : 0;
}

int module_start(struct module *module, const struct frame *frame, struct error *error)
{
	int status = dim(module, frame->backlight, error);

	if (status < 0) {
		return status;
	}
	/* Each round narrows the search for an adapter's limit. */
	do {
		status = module->driver->start(module, frame, error);
	} while (status == -ERESTART);
	return status;
}

int module_show(struct module *module, const struct frame *frame, struct error *error)
{
	int status = module->driver->show(module, frame, error);

	if (status == -ERESTART) {
		return module_start(module, frame, error);
	}
	return status < 0 || frame->backlight == module->dimmed
		       ? status
		       : dim(module, frame->backlight, error);
}

int module_repair(struct module *module, unsigned step, struct error *error)
{
	int status = step == 0 ? dim(module, module->dimmed, error) : 0;

	return status < 0 ? status : module->driver->repair(module, step, error);
}

int module_read_buttons(struct module *module, struct error *error)
{
	return module->driver->read_buttons(module, error);
}

void module_glass(const struct module *module, struct frame *glass)
{
	frame_clear(glass);
	module->driver->glass(module, glass);
	if (*module->context.config->dimmer) {
		glass->backlight = module->dimmed;
	}
}

struct bus_counters module_counters(const struct module *module)
{
	return module->context.counters;
}
