/* SPDX-License-Identifier: MIT */
#include "common/sim/mcp230xx.h"

enum {
	IODIR,
	IPOL,
	GPINTEN,
	DEFVAL,
	INTCON,
	IOCON,
	GPPU,
	INTF,
	INTCAP,
	GPIO,
	OLAT
};

enum {
	IOCON_BANK = 0x80,
	IOCON_SEQOP = 0x20, /* set for byte mode, in which the pointer does not count */
	IOCON_MCP23008_BITS = 0x3e,
	IOCON_MCP23017_BITS = 0xfe,
};

#define BANK_SIZE 0x10

void sim_mcp230xx_power_on(struct sim_mcp230xx *chip, bool two_ports)
{
	*chip = (struct sim_mcp230xx){
		.two_ports = two_ports,
		.registers = { { [IODIR] = UINT8_MAX }, { [IODIR] = UINT8_MAX } },
	};
}

void sim_mcp230xx_start(struct sim_mcp230xx *chip)
{
	chip->received = 0;
}

/* With BANK=0 the registers of ports A and B alternate; with BANK=1 port B's start at 0x10. */
static bool paired(const struct sim_mcp230xx *chip)
{
	return chip->two_ports && !(chip->registers[0][IOCON] & IOCON_BANK);
}

static bool locate(const struct sim_mcp230xx *chip, unsigned *port, unsigned *index)
{
	*port = paired(chip) ? chip->pointer % 2 : chip->pointer / BANK_SIZE;
	*index = paired(chip) ? chip->pointer / 2 : chip->pointer % BANK_SIZE;
	if (*port > (chip->two_ports ? 1 : 0) || *index > OLAT) {
		return false;
	}
	/* There is one IOCON, at two addresses. */
	*port = *index == IOCON ? 0 : *port;
	return true;
}

/* Section 3.2.1 of the MCP23017's datasheet, DS20001952C. */
static void advance(struct sim_mcp230xx *chip)
{
	unsigned last = paired(chip) ? 2 * OLAT + 1 : (chip->two_ports ? BANK_SIZE : 0) + OLAT;

	if (!(chip->registers[0][IOCON] & IOCON_SEQOP)) {
		chip->pointer = chip->pointer == last ? 0 : chip->pointer + 1;
	} else if (paired(chip)) {
		chip->pointer ^= 1;
	}
}

void sim_mcp230xx_write(struct sim_mcp230xx *chip, uint8_t byte, struct sim_breaches *breaches)
{
	unsigned port;
	unsigned index;

	if (chip->received++ == 0) {
		chip->pointer = byte;
		return;
	}
	if (locate(chip, &port, &index)) {
		if (index == IOCON) {
			byte &= chip->two_ports ? IOCON_MCP23017_BITS : IOCON_MCP23008_BITS;
			chip->upset &= chip->received > 2;
		}
		if (index != INTF && index != INTCAP) {
			chip->registers[port][index == GPIO ? OLAT : index] = byte;
		}
	} else {
		/* A driver that cannot know BANK may have to try the addresses of both. */
		sim_require(breaches, SIM_RULE_REGISTER,
			    chip->two_ports && chip->pointer <= BANK_SIZE + OLAT);
	}
	advance(chip);
}

uint8_t sim_mcp230xx_read(struct sim_mcp230xx *chip, unsigned levels, struct sim_breaches *breaches)
{
	unsigned port;
	unsigned index;
	uint8_t byte = 0;

	if (sim_require(breaches, SIM_RULE_REGISTER, locate(chip, &port, &index))) {
		const uint8_t *registers = chip->registers[port];

		byte = index == GPIO ? (levels >> (8 * port)) ^ (registers[IPOL] & registers[IODIR])
				     : registers[index];
	}
	advance(chip);
	return byte;
}

static unsigned both_ports(const struct sim_mcp230xx *chip, unsigned index)
{
	return chip->registers[0][index] | chip->registers[1][index] << 8;
}

struct sim_pins sim_mcp230xx_pins(const struct sim_mcp230xx *chip)
{
	unsigned inputs = both_ports(chip, IODIR);

	return (struct sim_pins){
		.levels = both_ports(chip, OLAT) | inputs,
		.driven = (uint16_t)~inputs,
		.pulled = both_ports(chip, GPPU) & inputs,
	};
}
