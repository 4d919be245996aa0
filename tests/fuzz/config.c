/* SPDX-License-Identifier: MIT */
/* Any bytes become either a printable error or a configuration that a driver can rely on. */
#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "config/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_pins(const struct module_config *module)
{
	const struct pin *pins = module->pins;
	unsigned taken = 0;

	assert(pins[SIGNAL_RS].wired && pins[SIGNAL_E1].wired);
	assert(pins[SIGNAL_RW].wired || !module->readback);
	assert(pins[SIGNAL_E2].wired == (module->geometry.cols * module->geometry.rows > 80));
	assert(pins[SIGNAL_D0].wired || !module->model->controller->needs_eight_bits);
	for (int signal = SIGNAL_D0; signal <= SIGNAL_D7; signal++) {
		assert(pins[signal].wired == (signal >= SIGNAL_D4 || pins[SIGNAL_D0].wired));
	}
	for (int signal = 0; module->bus != BUS_GPIO && signal < SIGNAL_COUNT; signal++) {
		if (pins[signal].wired) {
			assert(pins[signal].number < (module->bus == BUS_MCP23017 ? 16 : 8));
			assert(!(taken & BIT(pins[signal].number)) && !*pins[signal].name);
			taken |= BIT(pins[signal].number);
		}
	}
}

static void check_module(const struct module_config *module)
{
	int cells = module->geometry.cols * module->geometry.rows;

	assert(cells > 0 && module->geometry.width <= BITMAP_MAX_SIDE &&
	       module->geometry.height <= BITMAP_MAX_SIDE);
	assert(module->geometry.rows == 1 || !(module->split || module->tall_font));
	assert(!bus_is_i2c(module->bus) || (module->address >= 0x20 && module->address <= 0x3f));
	assert(module->model->controller->buses & BIT(module->bus));
	if (bus_is_parallel(module->bus)) {
		check_pins(module);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct config *config;
	struct error error;
	int result = config_parse("fuzz.conf", data, size, size % 2, &config, &error);

	if (result < 0) {
		assert(strncmp(error.text, "fuzz.conf:", 10) == 0 &&
		       !strpbrk(error.text, "\n\033"));
		/* Nothing that passes the checks before it makes iniparser itself give up. */
		assert(result == -EINVAL);
		return 0;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		check_module(&config->displays[i].module);
	}
	config_free(config);
	return 0;
}
