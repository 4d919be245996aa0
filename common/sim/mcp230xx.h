/* SPDX-License-Identifier: MIT */
/* A model of the MCP23008 and the MCP23017: their registers and pins, without interrupts. */
#pragma once

#include "common/sim/pins.h"
#include "common/sim/rules.h"

#define SIM_MCP230XX_REGISTERS 11

struct sim_mcp230xx {
	bool two_ports;
	uint8_t registers[2][SIM_MCP230XX_REGISTERS];
	uint8_t pointer;
	unsigned received; /* bytes of this message */
	bool upset;        /* reset by a fault, and the driver has not yet addressed IOCON */
};

void sim_mcp230xx_power_on(struct sim_mcp230xx *chip, bool two_ports);

/* A START with its address. */
void sim_mcp230xx_start(struct sim_mcp230xx *chip);

void sim_mcp230xx_write(struct sim_mcp230xx *chip, uint8_t byte, struct sim_breaches *breaches);

/* `levels` is what the pins are at, port B in bits 8 to 15. */
uint8_t sim_mcp230xx_read(struct sim_mcp230xx *chip, unsigned levels,
			  struct sim_breaches *breaches);

struct sim_pins sim_mcp230xx_pins(const struct sim_mcp230xx *chip);
