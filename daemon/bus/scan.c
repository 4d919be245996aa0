/* SPDX-License-Identifier: MIT */
#include "bus/scan.h"

#include <errno.h>

/* Drivers give a stuck bus a second, and Rockchip's own a fifth of that. USB takes milliseconds. */
#define STUCK_NS (150 * NS_PER_MS)

/* One kind of controller must never be read. Its module has a register at one of these. */
#define FIRST_REGISTER 0x3a
#define LAST_REGISTER 0x3b

/* How an address is asked, where the adapter leaves the choice. */
enum method {
	READ,
	READ_IF_SAFE,
	EMPTY_WRITE,
};

/*
 * The driver of a Raspberry Pi 5 adds a byte to an empty write, which would move an expander's
 * pins. A read can move an OLED's column.
 */
static const struct {
	uint8_t first;
	uint8_t last;
	enum method method;
} ranges[] = {
	{ 0x20, 0x27, READ },         /* PCF8574, MCP23008, MCP23017 */
	{ 0x38, 0x3b, READ },         /* PCF8574A */
	{ 0x3c, 0x3d, EMPTY_WRITE },  /* an OLED or that controller, and seldom a PCF8574A */
	{ 0x3e, 0x3f, READ_IF_SAFE }, /* a PCF8574A or that controller */
};

struct scanner {
	struct i2c_adapter *adapter;
	struct clock *clock;
	int named;
	struct i2c_scan *scan;
};

bool i2c_is_silence(int status, uint64_t took_ns)
{
	switch (status) {
	case -ENXIO:
	case -EREMOTEIO: /* Raspberry Pi */
	case -ECOMM:     /* Allwinner's own kernel */
		return true;
	case -ETIMEDOUT: /* CP2112, CH341 */
	case -EIO:       /* FT260 */
		return took_ns < STUCK_NS;
	default:
		return false;
	}
}

bool i2c_scan_covers(int address)
{
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		if (address >= ranges[i].first && address <= ranges[i].last) {
			return true;
		}
	}
	return false;
}

bool i2c_scan_may_read(const struct i2c_scan *scan)
{
	return scan->findings[FIRST_REGISTER] == I2C_NOTHING &&
	       scan->findings[LAST_REGISTER] == I2C_NOTHING;
}

/* Returns a finding, or an error. A byte that is written is 0, which a controller ignores. */
static int knock(const struct scanner *scanner, uint8_t address, bool read, size_t length)
{
	uint8_t byte = 0;
	const struct i2c_message message = { address, read, length, &byte };
	uint64_t start_ns = scanner->clock->now_ns(scanner->clock);
	int status = scanner->adapter->ops->transfer(scanner->adapter, &message, 1);

	if (i2c_is_silence(status, scanner->clock->now_ns(scanner->clock) - start_ns)) {
		return I2C_NOTHING;
	}
	if (status == -EOPNOTSUPP && length == 0) {
		return I2C_UNASKED;
	}
	return status == 0 ? I2C_ANSWER : status == -EBUSY ? I2C_OWNED : status;
}

static int ask(const struct scanner *scanner, uint8_t address, enum method method)
{
	bool may_read = i2c_scan_may_read(scanner->scan);
	int finding;

	if (method == READ || (method == READ_IF_SAFE && may_read)) {
		return knock(scanner, address, true, 1);
	}
	finding = knock(scanner, address, false, 0);
	if (finding != I2C_UNASKED) {
		return finding;
	}
	/* The two halves of a module are at an even address and the next. */
	if (scanner->named >= 0 && scanner->named / 2 == address / 2 &&
	    (scanner->named == address || !may_read)) {
		return knock(scanner, address, false, 1);
	}
	if (may_read) {
		return knock(scanner, address, true, 1);
	}
	return scanner->named < 0 ? I2C_UNASKED : I2C_NOTHING;
}

int i2c_scan(struct i2c_adapter *adapter, struct clock *clock, int named, struct i2c_scan *scan)
{
	const struct scanner scanner = { adapter, clock, named, scan };
	bool any_silent = false;

	*scan = (struct i2c_scan){ 0 };
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (uint8_t address = ranges[i].first; address <= ranges[i].last; address++) {
			int finding = ask(&scanner, address, ranges[i].method);

			if (finding < 0) {
				return finding;
			}
			scan->findings[address] = finding;
			any_silent |= finding == I2C_NOTHING;
		}
	}
	if (!any_silent) {
		*scan = (struct i2c_scan){ .blind = true };
		if (named >= 0) {
			scan->findings[named] = I2C_ANSWER;
		}
	}
	return 0;
}
