/* SPDX-License-Identifier: MIT */
/* The pins of a GPIO chip or an expander, a bit each. */
#pragma once

#include <stdint.h>

struct sim_pins {
	uint64_t levels; /* electrical */
	uint64_t driven; /* hard, so that the module cannot overrule the level */
	uint64_t pulled; /* weakly. A pin that is neither driven nor pulled floats. */
};
