/* SPDX-License-Identifier: MIT */
#include "bus/expander.h"

enum {
	MCP23008_IODIR = 0x00,
	MCP23008_IPOL = 0x01,
	MCP23008_DEFVAL = 0x03,
	MCP23008_IOCON = 0x05,
	MCP23008_GPIO = 0x09,
	MCP23008_OLAT = 0x0a,
};

/* With BANK = 0. Port B's register follows port A's. */
enum {
	MCP23017_IODIR = 0x00,
	MCP23017_IPOL = 0x02,
	MCP23017_IOCON = 0x0a,
	MCP23017_GPPU = 0x0c,
	MCP23017_GPIO = 0x12,
	MCP23017_IOCON_IN_BANK_1 = 0x05, /* with BANK = 0, port B's interrupt enable */
};

/* A stream of bytes stays on one register, or on an MCP23017 alternates between A and B. */
#define IOCON_SEQOP 0x20

/* Port B of Adafruit's plate. */
enum {
	PLATE_D7 = BIT(1),
	PLATE_E = BIT(5),
	PLATE_RW = BIT(6),
	PLATE_RS = BIT(7),
};

struct expander_chip {
	unsigned ports;
	bool has_registers;
	uint8_t iodir;
	uint8_t ipol;
	uint8_t iocon;
	uint8_t gpio;
};

static const struct expander_chip chips[] = {
	[BUS_PCF8574] = { .ports = 1 },
	[BUS_MCP23008] = { .ports = 1,
			   .has_registers = true,
			   .iodir = MCP23008_IODIR,
			   .ipol = MCP23008_IPOL,
			   .iocon = MCP23008_IOCON,
			   .gpio = MCP23008_GPIO },
	[BUS_MCP23017] = { .ports = 2,
			   .has_registers = true,
			   .iodir = MCP23017_IODIR,
			   .ipol = MCP23017_IPOL,
			   .iocon = MCP23017_IOCON,
			   .gpio = MCP23017_GPIO },
};

int expander_open(struct expander *expander, struct bus_context *context, struct error *error)
{
	expander->chip = &chips[context->config->bus];
	expander->address = context->config->address;
	expander->ports = expander->chip->ports;
	expander->buttons = context->config->buttons;
	/* Random levels and directions can fight a button, or with R/W the module's outputs. */
	expander->wary = expander->chip->has_registers &&
			 (expander->buttons || context->config->pins[SIGNAL_RW].wired);
	expander->streaming = false;
	return i2c_open(&expander->i2c, context, error);
}

static void write_register(struct i2c_bus *i2c, uint8_t address, uint8_t reg, uint8_t value)
{
	i2c_begin(i2c, address, &(struct i2c_head){ .bytes = { reg, value }, .length = 2 });
}

static void write_ports(struct expander *expander, uint8_t reg, unsigned value)
{
	for (unsigned port = 0; port < expander->ports; port++) {
		write_register(&expander->i2c, expander->address, reg + port, value >> (8 * port));
	}
	expander->streaming = false;
}

static void write_mode(struct expander *expander)
{
	write_register(&expander->i2c, expander->address, expander->chip->iocon, IOCON_SEQOP);
	expander->mode_fresh = true;
}

void expander_configure(struct expander *expander)
{
	if (!expander->chip->has_registers) {
		return;
	}
	if (expander->ports > 1) {
		write_register(&expander->i2c, expander->address, MCP23017_IOCON_IN_BANK_1, 0);
	}
	write_mode(expander);
	write_ports(expander, expander->chip->ipol, 0);
	if (expander->buttons) {
		write_ports(expander, MCP23017_GPPU, expander->buttons);
	}
}

void expander_set_inputs(struct expander *expander, unsigned inputs)
{
	if (expander->chip->has_registers) {
		write_ports(expander, expander->chip->iodir, inputs | expander->buttons);
	}
}

/* Reads a register of the ports that hold any of `pins`. A PCF8574 has only the one. */
static unsigned read_ports(struct expander *expander, uint8_t first_reg, unsigned pins)
{
	unsigned value = 0;

	expander_send(expander);
	for (unsigned port = 0; port < expander->ports; port++) {
		uint8_t number = first_reg + port;
		const uint8_t *reg = expander->chip->has_registers ? &number : NULL;

		if (pins & (0xffU << (8 * port))) {
			value |= i2c_read(&expander->i2c, expander->address, reg) << (8 * port);
		}
	}
	return value;
}

void expander_add_inputs(struct expander *expander, unsigned inputs)
{
	if (expander->chip->has_registers) {
		expander_set_inputs(expander,
				    inputs | read_ports(expander, expander->chip->iodir, ~0U));
	}
}

/* Queues the byte of `levels` for the port whose turn it is. */
static void put_port(struct expander *expander, unsigned levels)
{
	unsigned shift;

	if (!expander->streaming) {
		const struct i2c_head head = { .bytes = { expander->chip->gpio },
					       .length = expander->chip->has_registers,
					       .alternates = expander->ports > 1 };

		if (expander->wary && !expander->mode_fresh) {
			write_mode(expander);
		}
		i2c_begin(&expander->i2c, expander->address, &head);
		expander->streaming = true;
		expander->next_port = 0;
	}
	shift = 8 * expander->next_port;
	i2c_put(&expander->i2c, levels >> shift);
	expander->levels ^= (expander->levels ^ levels) & (0xffU << shift);
	expander->next_port = (expander->next_port + 1) % expander->ports;
}

unsigned expander_set(struct expander *expander, unsigned levels)
{
	unsigned count = 0;

	for (; count < expander->ports && expander->levels != levels; count++) {
		put_port(expander, levels);
	}
	return count;
}

void expander_overwrite(struct expander *expander, unsigned levels)
{
	for (unsigned port = 0; port < expander->ports; port++) {
		put_port(expander, levels);
	}
}

void expander_idle(struct expander *expander)
{
	put_port(expander, expander->levels);
}

void expander_send(struct expander *expander)
{
	i2c_send(&expander->i2c);
	expander->streaming = false;
}

int expander_flush(struct expander *expander, struct error *error)
{
	expander->streaming = false;
	expander->mode_fresh = false;
	return i2c_flush(&expander->i2c, error);
}

unsigned expander_get(struct expander *expander, unsigned pins)
{
	return read_ports(expander, expander->chip->gpio, pins);
}

unsigned expander_get_buttons(struct expander *expander)
{
	if (!(~expander_get(expander, expander->buttons) & expander->buttons)) {
		return 0;
	}
	/* A reset takes the pull-ups away, and a pin that floats must not pass for a press. */
	expander_configure(expander);
	expander_add_inputs(expander, expander->buttons);
	return ~expander_get(expander, expander->buttons) & expander->buttons;
}

/* Whether `value`, written to one register, shows in another. It leaves zero behind. */
static bool shows_in(struct i2c_bus *i2c, uint8_t address, uint8_t written, uint8_t read,
		     uint8_t value)
{
	bool shows;

	write_register(i2c, address, written, value);
	shows = i2c_read(i2c, address, &read) & value;
	write_register(i2c, address, written, 0);
	i2c_send(i2c);
	return shows;
}

enum bus_kind expander_identify(struct i2c_bus *i2c, uint8_t address)
{
	/* A PCF8574 takes the register's number for levels, and so pulls P5 low. */
	if (!shows_in(i2c, address, MCP23008_DEFVAL, MCP23008_DEFVAL, BIT(5))) {
		return BUS_PCF8574;
	}
	/* Where an MCP23008 has its latch, an MCP23017 has IOCON, whose bit 0 is always zero. */
	return shows_in(i2c, address, MCP23008_GPIO, MCP23008_OLAT, BIT(0)) ? BUS_MCP23008
									    : BUS_MCP23017;
}

/* A module that is wired as on the plate pulls D7 low when it is asked whether it is busy. */
bool expander_is_plate(struct i2c_bus *i2c, uint8_t address)
{
	const uint8_t port_b = MCP23017_GPIO + 1;
	bool follows_e = false;

	/* Under `8bit` E and R/W are about to float, so let go of the data lines. */
	write_register(i2c, address, MCP23017_IODIR, UINT8_MAX);
	write_register(i2c, address, MCP23017_IODIR + 1,
		       (uint8_t) ~(PLATE_RS | PLATE_RW | PLATE_E));
	write_register(i2c, address, MCP23017_GPPU + 1, PLATE_D7);
	write_register(i2c, address, port_b, PLATE_RW);
	/* Either of two nibbles may be the one with the busy flag. */
	for (int nibble = 0; nibble < 2; nibble++) {
		bool was_high = i2c_read(i2c, address, &port_b) & PLATE_D7;

		write_register(i2c, address, port_b, PLATE_RW | PLATE_E);
		follows_e |= !(i2c_read(i2c, address, &port_b) & PLATE_D7) && was_high;
		write_register(i2c, address, port_b, PLATE_RW);
	}
	write_register(i2c, address, MCP23017_GPPU + 1, 0);
	i2c_send(i2c);
	return follows_e;
}
