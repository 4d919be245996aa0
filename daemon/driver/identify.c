/* SPDX-License-Identifier: MIT */
#include "driver/identify.h"

#include <stdio.h>
#include <string.h>

/* Groups the module's chips, if they all answer and belong to no other. */
static void try_module(struct sighting *seen, struct sighting module)
{
	unsigned end = module.address + module.model->controller->chip_count;
	bool whole = seen[module.control_address].address && !seen[module.control_address].model;

	for (unsigned chip = module.address; chip < end; chip++) {
		whole &= seen[chip].address && !seen[chip].model;
	}
	for (unsigned chip = module.address; whole && chip < end; chip++) {
		seen[chip] = module;
		seen[module.control_address] = module;
	}
}

/* Controllers and register have a jumper each. Most likely both were moved, or neither. */
static void try_model(struct sighting *seen, const struct model *model)
{
	const struct controller *controller = model->controller;

	for (size_t differs = 0; differs < 2; differs++) {
		for (size_t jumper = 0; jumper < 2; jumper++) {
			try_module(seen,
				   (struct sighting){
					   model, controller->addresses.ranges[jumper].first,
					   controller->control_addresses.ranges[jumper ^ differs]
						   .first });
		}
	}
}

void identify_modules(const struct i2c_scan *scan, bool guess,
		      struct sighting seen[I2C_ADDRESS_COUNT])
{
	for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++) {
		enum i2c_finding finding = scan->findings[address];
		bool present = finding == I2C_ANSWER || (guess && finding == I2C_UNASKED);

		seen[address] = (struct sighting){ .address = present ? address : 0 };
	}
	for (size_t i = 0; i < model_count; i++) {
		if (models[i].controller->control_addresses.usual) {
			try_model(seen, &models[i]);
		}
	}
	for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++) {
		if (scan->findings[address] == I2C_UNASKED && !seen[address].model) {
			seen[address].address = 0;
		}
	}
}

static bool is_among(const struct addresses *addresses, unsigned address)
{
	for (size_t i = 0; i < ARRAY_SIZE(addresses->ranges); i++) {
		if (address >= addresses->ranges[i].first && address <= addresses->ranges[i].last) {
			return true;
		}
	}
	return false;
}

bool identify_may_be(const struct model *model, unsigned address)
{
	return model->controller->status_nibbles &&
	       is_among(&model->controller->addresses, address);
}

const struct model *identify_guess(unsigned address, int status)
{
	const struct model *guess = NULL;

	for (const struct model *model = models; model < models + model_count; model++) {
		bool fits = status >= 0 && (model->controller->status_nibbles & BIT(status & 0xf));

		if (identify_may_be(model, address) && (fits || !guess)) {
			guess = model;
		}
	}
	return guess;
}

void identify_hint(const struct i2c_scan *scan, const struct module_config *config, char *text,
		   size_t size)
{
	const char *caveat = config->shared_adapter ? ", which may be another display's" : "";
	struct sighting seen[I2C_ADDRESS_COUNT];
	char backpacks[128] = "";

	identify_modules(scan, config->control_address, seen);
	for (const struct sighting *chip = seen; chip < seen + I2C_ADDRESS_COUNT; chip++) {
		size_t length = strlen(backpacks);

		if (!chip->address || (chip->address == config->address &&
				       chip->control_address == config->control_address)) {
			continue;
		}
		if (chip->model && config->bus == BUS_OWN_I2C) {
			snprintf(text, size,
				 "an %s answers at 0x%02x with control_address 0x%02x%s",
				 chip->model->name, chip->address, chip->control_address, caveat);
			return;
		}
		if (!chip->model && config->bus == BUS_OWN_I2C && !config->control_address &&
		    is_among(&config->model->controller->addresses, chip->address)) {
			snprintf(text, size, "a chip answers at 0x%02x%s", chip->address, caveat);
			return;
		}
		if (!chip->model && config->bus != BUS_OWN_I2C) {
			snprintf(backpacks + length, sizeof(backpacks) - length, "%s0x%02x",
				 length ? " and at " : "", chip->address);
		}
	}
	if (backpacks[0]) {
		snprintf(text, size, "a backpack answers at %s%s", backpacks, caveat);
	} else {
		snprintf(text, size, "check the module's power, SDA and SCL%s",
			 config->panel.width ? ", and its reset pin if it has one" : "");
	}
}
