/* SPDX-License-Identifier: MIT */
/* What the test can see, printed as JSON. */
#pragma once

#include "sim/simulator.h"
#include "world.h"

/* `wanted` chooses among characters that look alike: a code point for each cell, or 0. */
void report_module(const struct module *module, const uint32_t *wanted);

void report_pixels(const struct module *module); /* of a TFT */
void report_adapter(const struct adapter *adapter, bool with_log);
