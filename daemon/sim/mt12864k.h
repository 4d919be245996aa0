/* SPDX-License-Identifier: MIT */
/* A model of the MT-12864K: two RW1065, and a PCF8574A for reset, light and contrast. */
#pragma once

#include "base/frame.h"
#include "sim/rw1065.h"

#define SIM_MT12864K_HALVES 2
#define SIM_MT12864K_MAX_HZ 400000

struct sim_mt12864k {
	struct sim_rw1065 halves[SIM_MT12864K_HALVES];
	uint8_t control;
	uint64_t reset_ns;
	uint64_t seed;
};

void sim_mt12864k_power_on(struct sim_mt12864k *module, uint64_t now_ns, uint64_t *seed);

void sim_mt12864k_set_control(struct sim_mt12864k *module, uint8_t control, uint64_t now_ns,
			      struct sim_breaches *breaches);

/* Changes any bit of the register but reset. */
void sim_mt12864k_scramble_control(struct sim_mt12864k *module, uint64_t *seed);

enum backlight sim_mt12864k_backlight(const struct sim_mt12864k *module);

/* From 0, the weakest, to 3. */
unsigned sim_mt12864k_contrast(const struct sim_mt12864k *module);

/* Fills in the halves of the glass that are on, and returns whether there are any. */
bool sim_mt12864k_show(const struct sim_mt12864k *module, uint64_t *dots);
