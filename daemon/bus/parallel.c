/* SPDX-License-Identifier: MIT */
#include "bus/parallel.h"

#include <errno.h>

#define POWER_UP_NS (50 * NS_PER_MS)
#define POLL_INTERVAL_NS (4 * NS_PER_US)

/* A controller may be busy for this many times the wait after Clear. */
#define BUSY_LIMIT_CLEARS 4

struct parallel *parallel_new(struct bus_context *context)
{
	const struct module_config *config = context->config;
	struct parallel *bus =
		config->bus == BUS_GPIO ? parallel_gpio_new() : parallel_expander_new();

	if (bus) {
		bus->context = context;
		bus->width = config->pins[SIGNAL_D0].wired ? 8 : 4;
	}
	return bus;
}

void parallel_free(struct parallel *bus)
{
	if (bus) {
		bus->ops->free(bus);
	}
}

int parallel_open(struct parallel *bus, bool backlight, struct error *error)
{
	int status = bus->ops->open(bus, backlight, error);

	parallel_use_busy_flag(bus, false);
	bus->stuck_busy = false;
	if (status < 0) {
		return status;
	}
	bus_sleep(bus->context, POWER_UP_NS);
	parallel_restore(bus);
	return parallel_flush(bus, error);
}

void parallel_restore(struct parallel *bus)
{
	if (bus->ops->restore) {
		bus->ops->restore(bus);
	}
}

void parallel_set_backlight(struct parallel *bus, bool on)
{
	bus->ops->set_backlight(bus, on);
}

void parallel_use_busy_flag(struct parallel *bus, bool use)
{
	bus->use_busy_flag = use && bus->context->config->readback;
	bus->busy_chips = 0;
}

void parallel_hold(struct parallel *bus, uint64_t wait_ns)
{
	bus->ops->hold(bus, wait_ns);
}

static uint8_t apply_swap(const struct parallel *bus, uint8_t lines)
{
	uint8_t swapped = 0;

	if (!bus->partners) {
		return lines;
	}
	for (unsigned line = 0; line < 8; line++) {
		swapped |= lines & BIT(line) ? BIT(bus->partners[line]) : 0;
	}
	return swapped;
}

static uint8_t read_byte(struct parallel *bus, unsigned chip, enum parallel_register reg)
{
	uint8_t byte = apply_swap(bus, bus->ops->sample(bus, chip, reg));

	if (bus->width == 4) {
		parallel_hold(bus, bus->nibble_wait_ns);
		byte |= apply_swap(bus, bus->ops->sample(bus, chip, reg)) >> 4;
	}
	return byte;
}

static void poll_busy_flag(struct parallel *bus, unsigned chip)
{
	uint64_t limit_ns = BUSY_LIMIT_CLEARS * NS_PER_US * bus->context->config->clear_time_us;
	uint64_t start_ns = bus_now_ns(bus->context);

	while (!bus->stuck_busy) {
		/* Taken before the read, so that being preempted cannot look like a time-out. */
		uint64_t waited_ns = bus_now_ns(bus->context) - start_ns;

		if (!(read_byte(bus, chip, PARALLEL_COMMAND) & PARALLEL_BUSY)) {
			return;
		}
		bus->stuck_busy = waited_ns > limit_ns;
		parallel_hold(bus, MAX(POLL_INTERVAL_NS, waited_ns / 8));
	}
}

/* Returns false if the chips will never be ready. */
static bool await_ready(struct parallel *bus, unsigned chips)
{
	for (unsigned chip = 1; chip <= chips; chip <<= 1) {
		if (chip & chips & bus->busy_chips) {
			poll_busy_flag(bus, chip);
		}
	}
	bus->busy_chips &= ~chips;
	return !bus->stuck_busy;
}

static void note_busy(struct parallel *bus, unsigned chips, uint64_t wait_ns)
{
	if (bus->use_busy_flag && wait_ns >= bus->ops->shortest_poll_ns) {
		bus->busy_chips |= chips;
	} else {
		parallel_hold(bus, wait_ns);
	}
}

static void note_written(struct parallel *bus, unsigned chips, uint64_t wait_ns)
{
	if (bus->context->config->bus == BUS_GPIO) {
		bus->context->counters.bytes++;
	}
	note_busy(bus, chips, wait_ns);
}

void parallel_write(struct parallel *bus, unsigned chips, enum parallel_register reg, uint8_t byte,
		    uint64_t wait_ns)
{
	if (!await_ready(bus, chips)) {
		return;
	}
	bus->ops->strobe(bus, chips, reg, apply_swap(bus, byte));
	if (bus->width == 4) {
		parallel_hold(bus, bus->nibble_wait_ns);
		bus->ops->strobe(bus, chips, reg, apply_swap(bus, byte << 4));
	}
	note_written(bus, chips, wait_ns);
}

void parallel_write_once(struct parallel *bus, unsigned chips, uint8_t command, uint64_t wait_ns)
{
	if (await_ready(bus, chips)) {
		bus->ops->strobe(bus, chips, PARALLEL_COMMAND, apply_swap(bus, command));
		note_written(bus, chips, wait_ns);
	}
}

uint8_t parallel_read(struct parallel *bus, unsigned chip, enum parallel_register reg,
		      uint64_t wait_ns)
{
	uint8_t byte = await_ready(bus, chip) ? read_byte(bus, chip, reg) : 0;

	note_busy(bus, chip, wait_ns);
	return byte;
}

int parallel_flush(struct parallel *bus, struct error *error)
{
	int status = bus->ops->flush(bus, error);

	if (status == 0 && bus->stuck_busy) {
		return error_set(
			error, -ETIMEDOUT,
			"the module on %s stays busy; check its power and the R/W and D7 lines",
			bus->context->config->device);
	}
	return status;
}

int parallel_read_buttons(struct parallel *bus, struct error *error)
{
	unsigned down = bus->ops->buttons(bus);
	int status = parallel_flush(bus, error);

	return status < 0 ? status : (int)down;
}

struct parallel_costs parallel_costs(const struct parallel *bus, uint64_t wait_ns)
{
	return bus->ops->costs(bus, wait_ns);
}
