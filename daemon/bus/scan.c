/* SPDX-License-Identifier: MIT */
#include "bus/scan.h"

static const struct {
	uint8_t first;
	uint8_t last;
	bool readable;
} ranges[] = {
	{ 0x20, 0x27, true },  /* PCF8574, MCP23008, MCP23017 */
	{ 0x38, 0x3b, true },  /* PCF8574A */
	{ 0x3c, 0x3f, false }, /* PCF8574A, or a controller that must never be read */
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

int i2c_scan(struct i2c_adapter *adapter, struct i2c_scan *scan)
{
	*scan = (struct i2c_scan){ 0 };
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (uint8_t address = ranges[i].first; address <= ranges[i].last; address++) {
			int status = knock(adapter, address, ranges[i].readable);

			if (status == 0) {
				scan->findings[address] = I2C_ANSWER;
			} else if (status == -EBUSY) {
				scan->findings[address] = I2C_OWNED;
			} else if (!i2c_is_silence(status) && status != -EIO) {
				/* Some adapters say EIO for a missing chip too. */
				return status;
			}
		}
	}
	return 0;
}
