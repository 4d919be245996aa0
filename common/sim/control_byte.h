/* SPDX-License-Identifier: MIT */
/* How a dot controller on I2C learns whether a byte is a command or data. */
#pragma once

#include "common/sim/rules.h"

#define SIM_CONTROL_ONE_BYTE 0x80
#define SIM_CONTROL_DATA 0x40

struct sim_control_byte {
	bool wanted; /* as it is after each START */
	uint8_t value;
};

/* Returns whether `byte` is for the controller. A control byte that nothing follows is harmless. */
static inline bool sim_control_pass(struct sim_control_byte *control, uint8_t byte,
				    struct sim_breaches *breaches)
{
	if (control->wanted) {
		*control = (struct sim_control_byte){ .value = byte };
		return false;
	}
	sim_require(breaches, SIM_RULE_CONTROL_BYTE,
		    !(control->value & ~(SIM_CONTROL_ONE_BYTE | SIM_CONTROL_DATA)));
	control->wanted = control->value & SIM_CONTROL_ONE_BYTE;
	return true;
}
