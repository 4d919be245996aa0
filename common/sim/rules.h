/* SPDX-License-Identifier: MIT */
/* The rules that the models keep, and the tally of their breaches. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum sim_rule {
	SIM_RULE_CYCLE,
	SIM_RULE_PULSE,
	SIM_RULE_ADDRESS_SETUP,
	SIM_RULE_ADDRESS_HOLD,
	SIM_RULE_DATA_SETUP,
	SIM_RULE_DATA_HOLD,
	SIM_RULE_SKEW,
	SIM_RULE_POLARITY,
	SIM_RULE_EARLY_READ,
	SIM_RULE_CONTENTION,
	SIM_RULE_POWER_ON,
	SIM_RULE_START_WAIT,
	SIM_RULE_NOT_STARTED,
	SIM_RULE_BUSY,
	SIM_RULE_HALVES,
	SIM_RULE_DISPLAY_ON,
	SIM_RULE_ZEROS,
	SIM_RULE_STALE_READ,
	SIM_RULE_NO_RAM,
	SIM_RULE_UNKNOWN_ADDRESS,
	SIM_RULE_COMMAND,
	SIM_RULE_CONTROL_BYTE,
	SIM_RULE_RESET_PULSE,
	SIM_RULE_CONTRAST,
	SIM_RULE_REGISTER,
	SIM_RULE_BUTTON,
	SIM_RULE_I2C_CLOCK,
	SIM_RULE_SPI_CLOCK,
	SIM_RULE_SCROLLING,
	SIM_RULE_WINDOW,
	SIM_RULE_UNFINISHED,
	SIM_RULE_COUNT,
};

struct sim_rule_text {
	const char *name;
	const char *breach;
};

extern const struct sim_rule_text sim_rules[SIM_RULE_COUNT];

struct sim_breaches {
	uint64_t total;
	uint64_t counts[SIM_RULE_COUNT];
	enum sim_rule last;
	bool excused; /* what is happening now, no driver could avoid */
};

/* Counts a breach of `rule` unless it is `kept`. Returns `kept`. */
bool sim_require(struct sim_breaches *breaches, enum sim_rule rule, bool kept);

void sim_breach(struct sim_breaches *breaches, enum sim_rule rule);
