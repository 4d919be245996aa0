/* SPDX-License-Identifier: MIT */
/*
 * The parallel bus on an I2C expander. A strobe is two bytes, E high with the data and then E low,
 * and the wire itself is the delay: where it is too fast, bytes that change nothing fill in.
 */
#include <stdlib.h>

#include "bus/expander.h"
#include "bus/parallel.h"

/* A wait this long is slept, which leaves the adapter to others. */
#define SHORTEST_SLEEP_NS (2 * NS_PER_MS)

/* Sets of signals have a bit for each enum signal. */
#define DATA_SIGNALS 0xffU
#define E_SIGNALS (BIT(SIGNAL_E1) | BIT(SIGNAL_E2))
#define BACKLIGHT_SIGNALS ((BIT(BACKLIGHT_PINS) - 1) << SIGNAL_BACKLIGHT)

struct expander_bus {
	struct parallel bus;
	struct expander expander;
	unsigned inverted;  /* pins */
	unsigned backlight; /* its signals, or none */
	bool reading;       /* the data lines are inputs */
	bool strobe_queued;
	unsigned bytes_since_fall; /* of E, in the queue */
	uint64_t fell_ns;          /* or, outside the queue, when it fell at the latest */
	uint64_t wait_ns;          /* from that fall to the next rise */
};

static struct expander_bus *port_of(const struct parallel *bus)
{
	return container_of(bus, struct expander_bus, bus);
}

static unsigned pins_of(const struct expander_bus *port, unsigned signals)
{
	const struct pin *pins = port->bus.context->config->pins;
	unsigned mask = 0;

	for (; signals; signals &= signals - 1) {
		const struct pin *pin = &pins[__builtin_ctz(signals)];

		mask |= pin->wired ? BIT(pin->number) : 0;
	}
	return mask;
}

/* The levels that assert just `signals`. A spare pin is low, since it may well be R/W. */
static unsigned levels_of(const struct expander_bus *port, unsigned signals)
{
	return pins_of(port, signals | port->backlight) ^ port->inverted;
}

/* Takes the pins in `mask` from `wanted`, and the others from `levels`. */
static unsigned merge(unsigned levels, unsigned wanted, unsigned mask)
{
	return (levels & ~mask) | (wanted & mask);
}

static void set_levels(struct expander_bus *port, unsigned levels)
{
	port->bytes_since_fall += expander_set(&port->expander, levels);
}

static void note_fall(struct expander_bus *port)
{
	port->strobe_queued = true;
	port->bytes_since_fall = 0;
	port->wait_ns = 0;
}

static void send_queue(struct expander_bus *port)
{
	expander_send(&port->expander);
	if (port->strobe_queued) {
		port->fell_ns = bus_now_ns(port->bus.context);
		port->strobe_queued = false;
	}
}

/* The bytes that must lie between the one that lowers E and the one that raises it. */
static unsigned bytes_between(const struct expander_bus *port, uint64_t wait_ns)
{
	uint64_t byte_ns = i2c_shortest_ns(&port->expander.i2c, I2C_BYTE_CLOCKS);

	return wait_ns > byte_ns ? DIV_ROUND_UP(wait_ns, byte_ns) - 1 : 0;
}

/* Gives the controller its time, and sets up all pins but those in `late`, with E still low. */
static void prepare_rise(struct expander_bus *port, unsigned levels, unsigned late)
{
	if (port->strobe_queued && port->wait_ns >= SHORTEST_SLEEP_NS) {
		send_queue(port);
	}
	if (!port->strobe_queued) {
		port->expander.i2c.not_before_ns = port->fell_ns + port->wait_ns;
	}
	set_levels(port, merge(levels, port->expander.levels, late));
	while (port->strobe_queued && port->bytes_since_fall < bytes_between(port, port->wait_ns)) {
		expander_idle(&port->expander);
		port->bytes_since_fall++;
	}
}

static void port_strobe(struct parallel *bus, unsigned chips, enum parallel_register reg,
			uint8_t lines)
{
	struct expander_bus *port = port_of(bus);
	unsigned levels = levels_of(port, lines | reg << SIGNAL_RS);
	unsigned data_pins = pins_of(port, DATA_SIGNALS);

	/* R/W goes low before the data lines are driven. */
	if (port->reading) {
		set_levels(port, merge(levels, port->expander.levels, data_pins));
		expander_set_inputs(&port->expander, 0);
		port->reading = false;
	}
	prepare_rise(port, levels, bus->steady_data ? 0 : data_pins);
	set_levels(port, levels ^ pins_of(port, chips << SIGNAL_E1));
	set_levels(port, levels);
	note_fall(port);
}

static uint8_t port_sample(struct parallel *bus, unsigned chip, enum parallel_register reg)
{
	struct expander_bus *port = port_of(bus);
	unsigned data_pins = pins_of(port, DATA_SIGNALS);
	unsigned levels = levels_of(port, BIT(SIGNAL_RW) | reg << SIGNAL_RS) | data_pins;
	unsigned seen;
	uint8_t lines = 0;

	if (!port->reading) {
		expander_set_inputs(&port->expander, data_pins);
		port->reading = true;
	}
	prepare_rise(port, levels, 0);
	set_levels(port, levels ^ pins_of(port, chip << SIGNAL_E1));
	seen = expander_get(&port->expander, data_pins) ^ port->inverted;
	set_levels(port, levels);
	note_fall(port);

	for (unsigned line = SIGNAL_D0; line <= SIGNAL_D7; line++) {
		lines |= seen & pins_of(port, BIT(line)) ? BIT(line) : 0;
	}
	return port->expander.i2c.status == 0 ? lines : 0;
}

static void port_hold(struct parallel *bus, uint64_t wait_ns)
{
	port_of(bus)->wait_ns = MAX(port_of(bus)->wait_ns, wait_ns);
}

static void port_set_backlight(struct parallel *bus, bool on)
{
	struct expander_bus *port = port_of(bus);

	port->backlight = on ? BACKLIGHT_SIGNALS : 0;
	set_levels(port, merge(port->expander.levels, levels_of(port, 0),
			       pins_of(port, BACKLIGHT_SIGNALS)));
}

static int port_flush(struct parallel *bus, struct error *error)
{
	send_queue(port_of(bus));
	return expander_flush(&port_of(bus)->expander, error);
}

/*
 * The levels that leave all as it is, but for the backlight. E may be high: a PCF8574 wakes so, and
 * a failed transfer can end there. Asking the expander lets that cycle be ended cleanly.
 * With R/W high the data lines are the module's, and are let go at once.
 */
static unsigned present_levels(struct expander_bus *port)
{
	unsigned levels;

	send_queue(port);
	expander_configure(&port->expander);
	/* A button's latch stays low, so that a press shorts nothing even if noise makes it an
	 * output. */
	levels = expander_get(&port->expander, ~0U) & ~port->expander.buttons;
	port->reading = (levels ^ port->inverted) & pins_of(port, BIT(SIGNAL_RW));
	if (port->reading) {
		expander_add_inputs(&port->expander, pins_of(port, DATA_SIGNALS));
		levels |= pins_of(port, DATA_SIGNALS);
	}
	return merge(levels, levels_of(port, 0), pins_of(port, BACKLIGHT_SIGNALS));
}

static void port_restore(struct parallel *bus)
{
	struct expander_bus *port = port_of(bus);
	unsigned found = present_levels(port);
	unsigned levels = merge(found, levels_of(port, 0), pins_of(port, E_SIGNALS));

	expander_overwrite(&port->expander, levels);
	if (levels != found) {
		note_fall(port);
	}
	set_levels(port, merge(levels, levels_of(port, 0), pins_of(port, BIT(SIGNAL_RW))));
	/* R/W may be high only because it floats, so it is driven before the data lines are. */
	if (port->reading) {
		expander_set_inputs(&port->expander, pins_of(port, DATA_SIGNALS));
	}
	expander_set_inputs(&port->expander, 0);
	port->reading = false;
}

static int port_open(struct parallel *bus, bool backlight, struct error *error)
{
	struct expander_bus *port = port_of(bus);
	int status = expander_open(&port->expander, bus->context, error);

	if (status < 0) {
		return status;
	}
	port->inverted = 0;
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (bus->context->config->pins[signal].inverted) {
			port->inverted |= pins_of(port, BIT(signal));
		}
	}
	port->backlight = backlight ? BACKLIGHT_SIGNALS : 0;
	expander_overwrite(&port->expander, present_levels(port));
	return port_flush(bus, error);
}

static unsigned port_buttons(struct parallel *bus)
{
	return expander_get_buttons(&port_of(bus)->expander);
}

static void port_free(struct parallel *bus)
{
	i2c_close(&port_of(bus)->expander.i2c);
	free(port_of(bus));
}

static struct parallel_costs port_costs(const struct parallel *bus, uint64_t wait_ns)
{
	const struct expander_bus *port = port_of(bus);
	uint64_t byte_ns = i2c_longest_ns(&port->expander.i2c, I2C_BYTE_CLOCKS);
	unsigned ports = port->expander.ports;
	unsigned idle = MAX(bytes_between(port, wait_ns), bus->steady_data ? ports : 0);
	unsigned plain = 8 / bus->width * 2 * ports + idle;
	/* RS changes before and after a command, in a byte of its own unless one idles anyway. */
	unsigned turns = idle > 0 ? 0 : 2 * ports;

	return (struct parallel_costs){ .byte_ns = plain * byte_ns,
					.command_ns = (plain + turns) * byte_ns };
}

static const struct parallel_ops port_ops = {
	.open = port_open,
	.free = port_free,
	.restore = port_restore,
	.set_backlight = port_set_backlight,
	.strobe = port_strobe,
	.sample = port_sample,
	.buttons = port_buttons,
	.hold = port_hold,
	.flush = port_flush,
	.costs = port_costs,
	.shortest_poll_ns = SHORTEST_SLEEP_NS,
};

struct parallel *parallel_expander_new(void)
{
	struct expander_bus *port = calloc(1, sizeof(*port));

	if (!port) {
		return NULL;
	}
	port->bus.ops = &port_ops;
	return &port->bus;
}
