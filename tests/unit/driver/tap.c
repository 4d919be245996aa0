/* SPDX-License-Identifier: MIT */
#include "tap.h"

static bool refuses(const struct tap *tap, const struct i2c_message *messages, size_t count)
{
	bool refused = tap->max_messages && count > tap->max_messages;

	for (size_t i = 0; i < count; i++) {
		refused |= tap->max_length && messages[i].length > tap->max_length;
		refused |= tap->refuses_empty && messages[i].length == 0;
	}
	return refused;
}

static int tap_transfer(struct i2c_adapter *adapter, const struct i2c_message *messages,
			size_t count)
{
	struct tap *tap = container_of(adapter, struct tap, adapter);
	int status = tap->answers[messages->address];
	uint64_t clocks = 0;

	tap->attempts++;
	if (refuses(tap, messages, count)) {
		return -EOPNOTSUPP;
	}
	for (size_t i = 0; i < count; i++) {
		clocks += 2 + 9 * (1 + messages[i].length);
		tap->reads[messages[i].address] += messages[i].read;
		tap->bytes_written[messages[i].address] +=
			messages[i].read ? 0 : messages[i].length;
	}
	if (status == 0) {
		status = tap->real->ops->transfer(tap->real, messages, count);
	} else {
		tap->clock->wait_until(tap->clock, tap->clock->now_ns(tap->clock) + tap->answer_ns);
	}
	if (status < 0) {
		return status;
	}
	tap->clocks += clocks;
	tap->transfers++;
	tap->longest_clocks = MAX(tap->longest_clocks, clocks);
	if (tap->after_transfer) {
		tap->after_transfer(tap->data);
	}
	return 0;
}

static void tap_close(struct i2c_adapter *adapter)
{
	struct tap *tap = container_of(adapter, struct tap, adapter);

	tap->real->ops->close(tap->real);
}

static int tap_open_i2c(const struct devices *devices, const char *path,
			struct i2c_adapter **adapter, struct error *error)
{
	static const struct i2c_adapter_ops ops = { .transfer = tap_transfer, .close = tap_close };
	struct tap *tap = container_of(devices, struct tap, devices);
	int status = tap->behind->open_i2c(tap->behind, path, &tap->real, error);

	if (status == 0) {
		tap->adapter = (struct i2c_adapter){ .ops = &ops,
						     .hz = tap->hides_clock ? 0 : tap->real->hz,
						     .max_length = tap->real->max_length };
		*adapter = &tap->adapter;
	}
	return status;
}

static int tap_request_gpio(const struct devices *devices, const char *chip, const struct pin *pins,
			    size_t count, unsigned levels, struct gpio_lines **lines,
			    struct error *error)
{
	const struct devices *behind = container_of(devices, struct tap, devices)->behind;

	return behind->request_gpio(behind, chip, pins, count, levels, lines, error);
}

static int tap_open_spi(const struct devices *devices, const char *path, unsigned hz, unsigned mode,
			struct spi_device **device, struct error *error)
{
	const struct devices *behind = container_of(devices, struct tap, devices)->behind;

	return behind->open_spi(behind, path, hz, mode, device, error);
}

void tap_init(struct tap *tap, const struct devices *behind, struct clock *clock)
{
	*tap = (struct tap){
		.devices = { .open_i2c = tap_open_i2c,
			     .open_spi = tap_open_spi,
			     .request_gpio = tap_request_gpio },
		.behind = behind,
		.clock = clock,
	};
}
