/* SPDX-License-Identifier: MIT */
/* A model of the PCF8574: one latch, whose pins pull down hard and up only weakly. */
#pragma once

#include "common/sim/pins.h"

struct sim_pcf8574 {
	uint8_t latch;
};

static inline void sim_pcf8574_power_on(struct sim_pcf8574 *chip)
{
	chip->latch = UINT8_MAX;
}

static inline struct sim_pins sim_pcf8574_pins(const struct sim_pcf8574 *chip)
{
	return (struct sim_pins){
		.levels = chip->latch,
		.driven = (uint8_t)~chip->latch,
		.pulled = chip->latch,
	};
}
