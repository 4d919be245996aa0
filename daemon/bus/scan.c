/* SPDX-License-Identifier: MIT */
#include "bus/scan.h"

#include <stdio.h>
#include <string.h>

static const struct {
	uint8_t first;
	uint8_t last;
	bool readable;
} ranges[] = {
	{ 0x20, 0x27, true },  /* PCF8574, MCP23008, MCP23017 */
	{ 0x38, 0x3b, true },  /* PCF8574A */
	{ 0x3c, 0x3f, false }, /* PCF8574A, or an RW1065, which must never be read */
};

/* An MT-12864K has one jumper for its halves and another for its register. */
static const struct {
	uint8_t left;
	uint8_t controls[2];
} dot_modules[] = {
	{ 0x3c, { 0x3b, 0x3a } },
	{ 0x3e, { 0x3a, 0x3b } },
};

bool i2c_scan_covers(int address)
{
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		if (address >= ranges[i].first && address <= ranges[i].last) {
			return true;
		}
	}
	return false;
}

/* Reads a byte, or else sends the address alone where the adapter can. */
static int knock(struct i2c_adapter *adapter, uint8_t address, bool readable)
{
	uint8_t byte;
	struct i2c_message message = { .address = address, .bytes = &byte };
	int status = readable ? -EOPNOTSUPP : adapter->ops->transfer(adapter, &message, 1);

	if (status != -EOPNOTSUPP) {
		return status;
	}
	message.read = true;
	message.length = 1;
	return adapter->ops->transfer(adapter, &message, 1);
}

static void find_dot_module(struct i2c_scan *scan, uint8_t left, uint8_t control)
{
	if (scan->findings[left] == I2C_BACKPACK && scan->findings[left + 1] == I2C_BACKPACK &&
	    scan->findings[control] == I2C_BACKPACK) {
		scan->findings[left] = I2C_DOT_MODULE;
		scan->findings[left + 1] = I2C_DOT_MODULE_PART;
		scan->findings[control] = I2C_DOT_MODULE_PART;
		scan->control_addresses[left] = control;
	}
}

int i2c_scan(struct i2c_adapter *adapter, struct i2c_scan *scan)
{
	*scan = (struct i2c_scan){ 0 };
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (uint8_t address = ranges[i].first; address <= ranges[i].last; address++) {
			int status = knock(adapter, address, ranges[i].readable);

			if (status == 0) {
				scan->findings[address] = I2C_BACKPACK;
			} else if (status == -EBUSY) {
				scan->findings[address] = I2C_OWNED;
			} else if (!i2c_is_silence(status) && status != -EIO) {
				/* Some adapters say EIO for a missing chip too. */
				return status;
			}
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(dot_modules); i++) {
		find_dot_module(scan, dot_modules[i].left, dot_modules[i].controls[0]);
		find_dot_module(scan, dot_modules[i].left, dot_modules[i].controls[1]);
	}
	return 0;
}

void i2c_scan_hint(const struct i2c_scan *scan, const struct module_config *config, char *hint,
		   size_t size)
{
	const char *caveat = config->shared_adapter ? ", which may be another display's" : "";
	char backpacks[128] = "";

	for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++) {
		uint8_t control = scan->control_addresses[address];
		size_t length = strlen(backpacks);

		if (scan->findings[address] == I2C_DOT_MODULE && config->bus == BUS_DIRECT &&
		    (address != config->address || control != config->control_address)) {
			snprintf(hint, size,
				 "an MT-12864K answers at 0x%02x with control_address 0x%02x%s",
				 address, control, caveat);
			return;
		}
		if (scan->findings[address] == I2C_BACKPACK && config->bus != BUS_DIRECT &&
		    address != config->address) {
			snprintf(backpacks + length, sizeof(backpacks) - length, "%s0x%02x",
				 length ? " and at " : "", address);
		}
	}
	if (backpacks[0]) {
		snprintf(hint, size, "a backpack answers at %s%s", backpacks, caveat);
	} else {
		snprintf(hint, size, "check the module's power, SDA and SCL");
	}
}
