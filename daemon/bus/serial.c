/* SPDX-License-Identifier: MIT */
#include "bus/serial.h"

#include <string.h>

/* Up to so many commands cost less in front of the data than in a message of their own. */
#define MAX_LEADING_COMMANDS 2

#define BACKLIGHT_SIGNALS (BIT(SIGNAL_COUNT) - BIT(SIGNAL_BACKLIGHT))

/* What a write to spidev and a change of D/C are taken to cost on a small board. */
#define SPI_CALL_NS (25 * NS_PER_US)

/* The datasheets ask for a few microseconds of each. Boards add a capacitor. */
#define RESET_PULSE_NS NS_PER_MS
#define RESET_RECOVERY_NS (10 * NS_PER_MS)

static bool is_spi(const struct serial *bus)
{
	return bus->context->config->bus == BUS_OWN_SPI;
}

/* Lists the wired pins, and the level that each should have. */
static size_t list_lines(const struct serial *bus, struct pin *pins, unsigned *levels)
{
	size_t count = 0;

	*levels = 0;
	for (int signal = SIGNAL_DC; signal < SIGNAL_COUNT; signal++) {
		const struct pin *pin = &bus->context->config->pins[signal];

		if (pin->wired) {
			*levels |= (bus->high >> signal & 1) != pin->inverted ? BIT(count) : 0;
			pins[count++] = *pin;
		}
	}
	return count;
}

static void set_signals(struct serial *bus, unsigned signals, bool high)
{
	unsigned wanted = high ? bus->high | signals : bus->high & ~signals;
	struct pin pins[SIGNAL_COUNT];
	unsigned levels;

	if (wanted != bus->high && bus->lines && bus->lines_status == 0) {
		bus->high = wanted;
		list_lines(bus, pins, &levels);
		bus->lines_status = bus->lines->ops->set(bus->lines, levels);
	}
}

static void release_lines(struct serial *bus)
{
	if (bus->lines) {
		bus->lines->ops->release(bus->lines);
		bus->lines = NULL;
	}
}

static void close_device(struct serial *bus)
{
	if (bus->spi) {
		bus->spi->ops->close(bus->spi);
		bus->spi = NULL;
	}
	i2c_close(&bus->i2c);
}

/* A released line may take any level, so lines that work are kept from one start on. */
static int take_lines(struct serial *bus, bool backlight, struct error *error)
{
	const struct bus_context *context = bus->context;
	struct pin pins[SIGNAL_COUNT];
	unsigned levels;
	size_t count;

	if (bus->lines && bus->lines_status == 0) {
		serial_set_backlight(bus, backlight);
		return 0;
	}
	release_lines(bus);
	bus->lines_status = 0;
	bus->high = BIT(SIGNAL_RESET) | (backlight ? BACKLIGHT_SIGNALS : 0);
	count = list_lines(bus, pins, &levels);
	return count ? context->devices->request_gpio(context->devices, context->config->gpio, pins,
						      count, levels, &bus->lines, error)
		     : 0;
}

int serial_open(struct serial *bus, struct bus_context *context, bool backlight,
		struct error *error)
{
	const struct module_config *config = context->config;
	const struct devices *devices = context->devices;
	int status;

	close_device(bus);
	bus->context = context;
	bus->spi_status = 0;
	bus->command_count = 0;
	status = is_spi(bus) ? devices->open_spi(devices, config->device, config->spi_hz,
						 config->panel.spi_mode, &bus->spi, error)
			     : i2c_open(&bus->i2c, context, error);
	return status < 0 ? status : take_lines(bus, backlight, error);
}

void serial_close(struct serial *bus)
{
	release_lines(bus);
	close_device(bus);
}

void serial_reset(struct serial *bus)
{
	if (bus->context->config->pins[SIGNAL_RESET].wired) {
		set_signals(bus, BIT(SIGNAL_RESET), false);
		bus_sleep(bus->context, RESET_PULSE_NS);
		set_signals(bus, BIT(SIGNAL_RESET), true);
		bus_sleep(bus->context, RESET_RECOVERY_NS);
	}
}

void serial_set_backlight(struct serial *bus, bool on)
{
	if (bus->context->config->pins[SIGNAL_BACKLIGHT].wired) {
		set_signals(bus, BACKLIGHT_SIGNALS, on);
	}
}

static void write_spi(struct serial *bus, bool data, const uint8_t *bytes, size_t count)
{
	set_signals(bus, BIT(SIGNAL_DC), data);
	if (bus->lines_status == 0 && bus->spi_status == 0) {
		bus->spi_status = bus->spi->ops->write(bus->spi, bytes, count);
		bus->context->counters.transfers++;
		bus->context->counters.bytes += count;
	}
}

/* The commands that still wait go in front. */
static void write_i2c(struct serial *bus, bool data, const uint8_t *bytes, size_t count)
{
	struct i2c_head head = { 0 };

	for (size_t i = 0; i < bus->command_count; i++) {
		head.bytes[head.length++] = CONTROL_ONE_COMMAND;
		head.bytes[head.length++] = bus->commands[i];
	}
	bus->command_count = 0;
	head.bytes[head.length++] = data ? CONTROL_DATA : CONTROL_COMMANDS;
	i2c_begin(&bus->i2c, bus->context->config->address, &head);
	for (size_t i = 0; i < count; i++) {
		i2c_put(&bus->i2c, bytes[i]);
	}
	i2c_send(&bus->i2c);
}

void serial_send(struct serial *bus)
{
	size_t count = bus->command_count;

	bus->command_count = 0;
	if (count > 0) {
		(is_spi(bus) ? write_spi : write_i2c)(bus, false, bus->commands, count);
	}
}

void serial_commands(struct serial *bus, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (bus->command_count == sizeof(bus->commands)) {
			serial_send(bus);
		}
		bus->commands[bus->command_count++] = bytes[i];
	}
}

void serial_data(struct serial *bus, const uint8_t *bytes, size_t count)
{
	if (is_spi(bus) || bus->command_count > MAX_LEADING_COMMANDS) {
		serial_send(bus);
	}
	(is_spi(bus) ? write_spi : write_i2c)(bus, true, bytes, count);
}

void serial_sleep(struct serial *bus, uint64_t duration_ns)
{
	serial_send(bus);
	bus_sleep(bus->context, duration_ns);
}

int serial_flush(struct serial *bus, struct error *error)
{
	const struct module_config *config = bus->context->config;

	serial_send(bus);
	if (bus->lines_status < 0) {
		return error_set(error, bus->lines_status, "cannot drive the lines of %s: %s",
				 config->gpio, strerror(-bus->lines_status));
	}
	if (bus->spi_status < 0) {
		return error_set(error, bus->spi_status, "cannot write to %s: %s", config->device,
				 strerror(-bus->spi_status));
	}
	return is_spi(bus) ? 0 : i2c_flush(&bus->i2c, error);
}

uint64_t serial_cost_ns(const struct serial *bus, size_t command_count, size_t data_count)
{
	uint64_t writes = (command_count > 0) + (data_count > 0);
	uint64_t bytes = command_count + data_count;

	if (is_spi(bus)) {
		return writes * SPI_CALL_NS +
		       bytes * DIV_ROUND_UP(8 * NS_PER_S, bus->context->config->spi_hz);
	}
	if (writes == 2 && command_count <= MAX_LEADING_COMMANDS) {
		writes = 1;
		bytes += command_count;
	}
	/* From the time of one clock, so that rounding favours no plan. */
	return i2c_longest_ns(&bus->i2c, 1) *
	       (writes * I2C_MESSAGE_CLOCKS + (writes + bytes) * I2C_BYTE_CLOCKS);
}
