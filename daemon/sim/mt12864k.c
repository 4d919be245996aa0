/* SPDX-License-Identifier: MIT */
#include "sim/mt12864k.h"

#include "base/clock.h"
#include "sim/noise.h"

enum {
	RUNNING = 0x01,
	FULL_LIGHT = 0x02,
	HALF_LIGHT = 0x04,
	CONVERTER = 0x08,
	CONTRAST_LOW = 0x10, /* these three are active low */
	CONTRAST_HIGH = 0x20,
	CONTRAST_HIGHEST = 0x40,
};

#define RESET_PULSE_NS (1 * NS_PER_MS)
#define RESET_DELAY_NS (10 * NS_PER_MS)

static void reset_halves(struct sim_mt12864k *module, uint64_t ready_ns)
{
	for (int half = 0; half < SIM_MT12864K_HALVES; half++) {
		sim_rw1065_reset(&module->halves[half], ready_ns, &module->seed);
	}
}

void sim_mt12864k_power_on(struct sim_mt12864k *module, uint64_t now_ns, uint64_t *seed)
{
	*module = (struct sim_mt12864k){
		.control = UINT8_MAX,
		.seed = random_below(seed, UINT32_MAX),
	};
	reset_halves(module, now_ns + RESET_DELAY_NS);
}

void sim_mt12864k_set_control(struct sim_mt12864k *module, uint8_t control, uint64_t now_ns,
			      struct sim_breaches *breaches)
{
	unsigned contrasts = ~control & (CONTRAST_LOW | CONTRAST_HIGH | CONTRAST_HIGHEST);

	sim_require(breaches, SIM_RULE_CONTRAST, __builtin_popcount(contrasts) <= 1);
	if (module->control & ~control & RUNNING) {
		module->reset_ns = now_ns;
		reset_halves(module, UINT64_MAX);
	} else if (~module->control & control & RUNNING) {
		sim_require(breaches, SIM_RULE_RESET_PULSE,
			    now_ns >= module->reset_ns + RESET_PULSE_NS);
		reset_halves(module, now_ns + RESET_DELAY_NS);
	}
	module->control = control;
}

void sim_mt12864k_scramble_control(struct sim_mt12864k *module, uint64_t *seed)
{
	module->control ^= noise_byte(seed) & ~RUNNING;
}

enum backlight sim_mt12864k_backlight(const struct sim_mt12864k *module)
{
	if (module->control & FULL_LIGHT) {
		return BACKLIGHT_ON;
	}
	return module->control & HALF_LIGHT ? BACKLIGHT_HALF : BACKLIGHT_OFF;
}

unsigned sim_mt12864k_contrast(const struct sim_mt12864k *module)
{
	if (!(module->control & CONTRAST_HIGHEST)) {
		return 3;
	}
	if (!(module->control & CONTRAST_HIGH)) {
		return 2;
	}
	return module->control & CONTRAST_LOW ? 1 : 0;
}

bool sim_mt12864k_show(const struct sim_mt12864k *module, uint64_t *dots)
{
	bool on = false;

	for (int half = 0; half < SIM_MT12864K_HALVES && (module->control & CONVERTER); half++) {
		on |= sim_rw1065_show(&module->halves[half], dots + half * SIM_RW1065_COLUMNS);
	}
	return on;
}
