/* SPDX-License-Identifier: MIT */
#include "config/expected.h"

#include <stdio.h>
#include <string.h>

#include "common/names.h"
#include "config/sections.h"

#define MAX_KEYS 32

struct description {
	struct section section;
	struct entry entries[MAX_KEYS];
	size_t count;
	char size[32];
};

/* Does nothing for a key that has a value. What is given counts as line 1, and a default as none.
 */
static void add(struct description *description, const char *key, const char *value, unsigned line)
{
	struct section *section = &description->section;

	if (*value && !section_find(section, key)) {
		struct entry *entry = &description->entries[description->count++];

		*entry = (struct entry){ section->entries, line, .key = key,
					 .value = (char *)value };
		section->entries = entry;
	}
}

static bool gives(const struct section *section, const char *const *keys)
{
	while (*keys && section_line(section, *keys) == 0) {
		keys++;
	}
	return *keys;
}

#define GIVES(section, ...) gives(section, (const char *const[]){ __VA_ARGS__, NULL })

static int add_defaults(struct description *description, const struct module_config *display,
			struct error *error)
{
	const struct geometry *geometry = &display->geometry;
	struct section *section = &description->section;

	add(description, "model", display->model->name, 0);
	add(description, "device", DEVICE_SIM, 0);

	const struct model *model = model_find(section_find(section, "model")->value);

	if (!model) {
		return 0; /* the section's reader lists them */
	}
	bool is_oled = model->panels && (model->controller->buses & BIT(BUS_OWN_I2C));

	if (!is_oled && (model->geometry.dots || !(model->controller->buses & BIT(BUS_PCF8574)))) {
		return error_set(
			error, -ENOTSUP,
			"%s is neither a character module nor an OLED on I2C; say what the "
			"program expects, such as model=ssd1306 or model=hd44780 size=16x2",
			model->name);
	}
	if (is_oled && display->capabilities.oled && display->model->panels) {
		snprintf(description->size, sizeof(description->size), "%dx%d", geometry->width,
			 geometry->height);
	} else if (!is_oled && !geometry->dots && !model->geometry.cols) {
		snprintf(description->size, sizeof(description->size), "%dx%d", geometry->cols,
			 geometry->rows);
	}
	add(description, "size", description->size, 0);
	if (!GIVES(section, "wiring")) {
		add(description, "bus", is_oled ? "i2c" : parallel_bus_names[BUS_PCF8574], 0);
	}
	return 0;
}

static void inherit_glass(struct module_config *module, const struct module_config *display,
			  const struct section *section)
{
	bool same_model = module->model == display->model;

	if (same_model && !GIVES(section, "rom")) {
		module->rom = display->rom;
	}
	if (module->geometry.dots != display->geometry.dots ||
	    module->geometry.width != display->geometry.width ||
	    module->geometry.height != display->geometry.height) {
		return;
	}
	module->split = GIVES(section, "split") ? module->split : display->split;
	module->rotate = GIVES(section, "rotate") ? module->rotate : display->rotate;
	module->mirror = GIVES(section, "mirror") ? module->mirror : display->mirror;
	if (same_model && !GIVES(section, "column_offset", "row_offset", "multiplex", "com_pins")) {
		module->panel = display->panel;
	}
}

static void inherit_bus(struct module_config *module, const struct module_config *display,
			const struct section *section)
{
	if (bus_is_expander(module->bus) && bus_is_expander(display->bus) &&
	    module->pins[SIGNAL_E2].wired == display->pins[SIGNAL_E2].wired &&
	    !GIVES(section, "wiring", "bus", "rs", "rw", "e", "data", "backlight")) {
		module->bus = display->bus;
		memcpy(module->pins, display->pins, sizeof(module->pins));
	}
	if (module->bus != display->bus) {
		return;
	}
	module->address = GIVES(section, "address") ? module->address : display->address;
	module->i2c_hz = GIVES(section, "i2c_hz") ? module->i2c_hz : display->i2c_hz;
	if (!GIVES(section, "device")) {
		module->simulated = display->simulated;
		memcpy(module->device, display->device, sizeof(module->device));
	}
}

int expected_module(const struct module_config *display, const char *const *values,
		    struct module_config *module, struct error *error)
{
	struct description description = { .section = { .name = "",
							.title = "the program's module" } };
	struct display_config read;
	struct loader loader = { .config = &(struct config){ .displays = &read } };

	for (size_t i = 0; module_keys[i]; i++) {
		add(&description, module_keys[i], values[i], 1);
	}
	int result = add_defaults(&description, display, error);

	if (result < 0) {
		return result;
	}
	if (section_read_display(&loader, &description.section) < 0) {
		return error_set(error, -ERANGE, "%s", loader.mistake.error.text);
	}
	if (!bus_is_i2c(read.module.bus)) {
		return error_set(error, -ERANGE, "the program's module must be on I2C; remove bus");
	}
	*module = read.module;
	inherit_glass(module, display, &description.section);
	inherit_bus(module, display, &description.section);
	return 0;
}
