/* SPDX-License-Identifier: MIT */
/* The parallel bus on GPIO lines. Every interval is timed: a system call is no sure delay. */
#include <stdlib.h>
#include <string.h>

#include "bus/parallel.h"

/* The HD44780's figures at 3 V, which also do at 5 V and for the other controllers. */
#define CYCLE_NS UINT64_C(1000)
#define E_HIGH_NS 450
#define SET_UP_NS 195
#define HOLD_NS 20

/*
 * Lines that move in one call. They do not move at the same instant, so E is on its own, and it
 * comes first so that it is low before any other is driven.
 */
enum group_name {
	GROUP_E,
	GROUP_CONTROL,
	GROUP_DATA,
	GROUP_BACKLIGHT,
	GROUP_COUNT,
};

static const struct {
	enum signal first;
	enum signal last;
} group_signals[GROUP_COUNT] = {
	[GROUP_E] = { SIGNAL_E1, SIGNAL_E2 },
	[GROUP_CONTROL] = { SIGNAL_RS, SIGNAL_RW },
	[GROUP_DATA] = { SIGNAL_D0, SIGNAL_D7 },
	[GROUP_BACKLIGHT] = { SIGNAL_BACKLIGHT, SIGNAL_LAST_BACKLIGHT },
};

#define ALL_LIGHTS (BIT(BACKLIGHT_PINS) - 1)
#define CONTROL_READ BIT(SIGNAL_RW - SIGNAL_RS)

struct group {
	struct gpio_lines *lines; /* NULL when none is wired */
	unsigned inverted;
	unsigned levels; /* before inverting */
};

struct gpio_bus {
	struct parallel bus;
	struct group groups[GROUP_COUNT];
	bool reading; /* the data lines are inputs */
	int status;
	uint64_t fell_ns;
	uint64_t may_rise_ns;
};

static struct gpio_bus *gpio_of(struct parallel *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static void release_lines(struct gpio_bus *gpio)
{
	for (size_t i = GROUP_COUNT; i-- > 0;) {
		if (gpio->groups[i].lines) {
			gpio->groups[i].lines->ops->release(gpio->groups[i].lines);
			gpio->groups[i].lines = NULL;
		}
	}
}

static int request_group(struct gpio_bus *gpio, enum group_name name, unsigned levels,
			 struct error *error)
{
	const struct bus_context *context = gpio->bus.context;
	struct group group = { .levels = levels };
	struct pin pins[SIGNAL_COUNT];
	size_t count = 0;
	int status = 0;

	for (size_t i = group_signals[name].first; i <= group_signals[name].last; i++) {
		if (context->config->pins[i].wired) {
			group.inverted |= context->config->pins[i].inverted ? BIT(count) : 0;
			pins[count++] = context->config->pins[i];
		}
	}
	if (count > 0) {
		status = context->devices->request_gpio(context->devices, context->config->device,
							pins, count, levels ^ group.inverted,
							&group.lines, error);
	}
	if (status == 0) {
		gpio->groups[name] = group;
	}
	return status;
}

static uint64_t cycle_ns(const struct parallel *bus)
{
	return MAX(CYCLE_NS, bus->context->config->model->cycle_ns);
}

static void delay_rise(struct gpio_bus *gpio, uint64_t until_ns)
{
	gpio->may_rise_ns = MAX(gpio->may_rise_ns, until_ns);
}

static void set_group(struct gpio_bus *gpio, enum group_name name, unsigned levels)
{
	struct group *group = &gpio->groups[name];

	if (group->lines && group->levels != levels && gpio->status == 0) {
		gpio->status = group->lines->ops->set(group->lines, levels ^ group->inverted);
		group->levels = levels;
	}
}

static void gpio_set_backlight(struct parallel *bus, bool on)
{
	set_group(gpio_of(bus), GROUP_BACKLIGHT, on ? ALL_LIGHTS : 0);
}

static int gpio_flush(struct parallel *bus, struct error *error)
{
	int status = gpio_of(bus)->status;

	if (status < 0) {
		return error_set(error, status, "cannot drive the lines of %s: %s",
				 bus->context->config->device, strerror(-status));
	}
	return 0;
}

static int gpio_open(struct parallel *bus, bool backlight, struct error *error)
{
	struct gpio_bus *gpio = gpio_of(bus);

	/* A released line may take any level, so lines that work are kept from one start on. */
	if (gpio->groups[GROUP_E].lines && gpio->status == 0) {
		gpio_set_backlight(bus, backlight);
		return gpio_flush(bus, error);
	}
	release_lines(gpio);
	gpio->reading = false;
	gpio->status = 0;
	for (enum group_name name = 0; name < GROUP_COUNT; name++) {
		int status = request_group(
			gpio, name, name == GROUP_BACKLIGHT && backlight ? ALL_LIGHTS : 0, error);

		if (status < 0) {
			release_lines(gpio);
			return status;
		}
		/* Taking E may have ended a cycle. */
		bus_sleep(bus->context, HOLD_NS);
	}
	gpio->fell_ns = bus_now_ns(bus->context);
	return 0;
}

static void gpio_free(struct parallel *bus)
{
	release_lines(gpio_of(bus));
	free(gpio_of(bus));
}

/* Call this once the other lines are set: they settle while the controller is still busy. */
static void raise_e(struct gpio_bus *gpio, unsigned chips)
{
	struct bus_context *context = gpio->bus.context;
	uint64_t rose_ns;

	delay_rise(gpio, bus_now_ns(context) + SET_UP_NS);
	bus_wait_until(context, gpio->may_rise_ns);
	set_group(gpio, GROUP_E, chips);
	rose_ns = bus_now_ns(context);
	delay_rise(gpio, rose_ns + cycle_ns(&gpio->bus));
	bus_wait_until(context, rose_ns + E_HIGH_NS);
}

static void lower_e(struct gpio_bus *gpio)
{
	struct bus_context *context = gpio->bus.context;

	set_group(gpio, GROUP_E, 0);
	gpio->fell_ns = bus_now_ns(context);
	bus_wait_until(context, gpio->fell_ns + HOLD_NS);
	context->counters.transfers++;
}

static void gpio_strobe(struct parallel *bus, unsigned chips, enum parallel_register reg,
			uint8_t lines)
{
	struct gpio_bus *gpio = gpio_of(bus);
	struct group *data = &gpio->groups[GROUP_DATA];
	unsigned levels = lines >> (8 - bus->width);

	/* R/W goes low before the data lines are driven. */
	set_group(gpio, GROUP_CONTROL, reg);
	if (gpio->reading && gpio->status == 0) {
		gpio->status = data->lines->ops->make_output(data->lines, levels ^ data->inverted);
		data->levels = levels;
		gpio->reading = false;
	}
	set_group(gpio, GROUP_DATA, levels);
	if (gpio->status == 0) {
		raise_e(gpio, chips);
		lower_e(gpio);
	}
}

static uint8_t gpio_sample(struct parallel *bus, unsigned chip, enum parallel_register reg)
{
	struct gpio_bus *gpio = gpio_of(bus);
	struct group *data = &gpio->groups[GROUP_DATA];
	unsigned levels = 0;

	/* The data lines are let go before R/W goes high. */
	if (!gpio->reading && gpio->status == 0) {
		gpio->status = data->lines->ops->make_input(data->lines);
		gpio->reading = true;
	}
	set_group(gpio, GROUP_CONTROL, reg | CONTROL_READ);
	raise_e(gpio, chip);
	if (gpio->status == 0) {
		gpio->status = data->lines->ops->get(data->lines, &levels);
	}
	lower_e(gpio);
	return gpio->status == 0 ? (levels ^ data->inverted) << (8 - bus->width) : 0;
}

static void gpio_hold(struct parallel *bus, uint64_t wait_ns)
{
	delay_rise(gpio_of(bus), gpio_of(bus)->fell_ns + wait_ns);
}

static struct parallel_costs gpio_costs(const struct parallel *bus, uint64_t wait_ns)
{
	uint64_t byte_ns = 8 / bus->width * cycle_ns(bus) + wait_ns;

	return (struct parallel_costs){ .byte_ns = byte_ns, .command_ns = byte_ns };
}

static const struct parallel_ops gpio_ops = {
	.open = gpio_open,
	.free = gpio_free,
	.set_backlight = gpio_set_backlight,
	.strobe = gpio_strobe,
	.sample = gpio_sample,
	.hold = gpio_hold,
	.flush = gpio_flush,
	.costs = gpio_costs,
};

struct parallel *parallel_gpio_new(void)
{
	struct gpio_bus *gpio = calloc(1, sizeof(*gpio));

	if (!gpio) {
		return NULL;
	}
	gpio->bus.ops = &gpio_ops;
	return &gpio->bus;
}
