/* SPDX-License-Identifier: MIT */
/* How a display is connected: its bus, its addresses and its pins. */
#pragma once

#include "config/preset.h"
#include "config/setting.h"

/* The target of a display's settings. */
struct display_draft {
	struct display_config display;
	const struct section *section;
	const struct preset *preset; /* NULL without `wiring` */
};

/* Parsers and objections for the display's table. The model and its size come before them. */
int wiring_parse_preset(const struct value *value);
int wiring_parse_bus(const struct value *value);
int wiring_parse_device(const struct value *value); /* settles the bus */
int wiring_parse_address(const struct value *value);
int wiring_parse_control_address(const struct value *value);
int wiring_parse_pin(const struct value *value);
int wiring_parse_optional_pin(const struct value *value);
int wiring_parse_e(const struct value *value);
int wiring_parse_data(const struct value *value);

/* Fills in the addresses and pins that were not given, and checks the whole. */
int wiring_complete(struct display_draft *draft, struct fault *fault);
