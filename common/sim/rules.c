/* SPDX-License-Identifier: MIT */
#include "common/sim/rules.h"

const struct sim_rule_text sim_rules[SIM_RULE_COUNT] = {
	[SIM_RULE_CYCLE] = { "cycle", "E rose again within the cycle time" },
	[SIM_RULE_PULSE] = { "pulse", "E was high too briefly" },
	[SIM_RULE_ADDRESS_SETUP] = { "address_setup", "RS or R/W had not settled when E rose" },
	[SIM_RULE_ADDRESS_HOLD] = { "address_hold", "RS or R/W did not hold until after E fell" },
	[SIM_RULE_DATA_SETUP] = { "data_setup", "the data had not settled when E fell" },
	[SIM_RULE_DATA_HOLD] = { "data_hold", "the data did not hold until after E fell" },
	[SIM_RULE_SKEW] = { "skew", "E moved in the same GPIO call as RS, R/W or data" },
	[SIM_RULE_POLARITY] = { "polarity", "the data was not steady across both edges of E" },
	[SIM_RULE_EARLY_READ] = { "early_read", "the data was read before it was valid" },
	[SIM_RULE_CONTENTION] = { "contention", "a data line was driven against the module" },
	[SIM_RULE_POWER_ON] = { "power_on", "a byte came too soon after power or reset" },
	[SIM_RULE_START_WAIT] = { "start_wait", "a wait in the start-up sequence was too short" },
	[SIM_RULE_NOT_STARTED] = { "not_started", "RAM was used before the start-up sequence" },
	[SIM_RULE_BUSY] = { "busy", "a byte came while the controller was busy" },
	[SIM_RULE_HALVES] = { "halves", "RS or R/W differed between the halves of a byte" },
	[SIM_RULE_DISPLAY_ON] = { "display_on", "a Function Set came with the display on" },
	[SIM_RULE_ZEROS] = { "zeros", "data made five zero nibbles in a row" },
	[SIM_RULE_STALE_READ] = { "stale_read", "RAM was read after a write with no new address" },
	[SIM_RULE_NO_RAM] = { "no_ram", "an address beyond the RAM was used" },
	[SIM_RULE_UNKNOWN_ADDRESS] = { "unknown_address",
				       "RAM was used before an address was set" },
	[SIM_RULE_COMMAND] = { "command", "a command is undefined or unconfirmed in this mode" },
	[SIM_RULE_CONTROL_BYTE] = { "control_byte", "an I2C control byte had undefined bits" },
	[SIM_RULE_RESET_PULSE] = { "reset_pulse", "the reset pulse was too short" },
	[SIM_RULE_CONTRAST] = { "contrast", "more than one contrast bit was low" },
	[SIM_RULE_REGISTER] = { "register", "the expander has no such register" },
	[SIM_RULE_BUTTON] = { "button", "a button's pin was driven" },
	[SIM_RULE_I2C_CLOCK] = { "i2c_clock", "the I2C clock was too fast for the chip" },
	[SIM_RULE_SPI_CLOCK] = { "spi_clock", "the SPI clock was too fast, or in the wrong mode" },
	[SIM_RULE_SCROLLING] = { "scrolling", "RAM was written while the chip scrolled" },
	[SIM_RULE_WINDOW] = { "window", "a window ended before it began, or got too many pixels" },
	[SIM_RULE_UNFINISHED] = { "unfinished", "a command cut an address or a pixel short" },
};

void sim_breach(struct sim_breaches *breaches, enum sim_rule rule)
{
	if (!breaches->excused) {
		breaches->total++;
		breaches->counts[rule]++;
		breaches->last = rule;
	}
}

bool sim_require(struct sim_breaches *breaches, enum sim_rule rule, bool kept)
{
	if (!kept) {
		sim_breach(breaches, rule);
	}
	return kept;
}
