/* SPDX-License-Identifier: MIT */
/* The known backpacks: which pin of the expander goes to which pin of the module. */
#pragma once

#include "config/directive.h"

struct preset {
	enum bus_kind bus;
	int rs;
	int rw;
	int e;
	int first_data; /* the data lines lie side by side */
	int backlight;
	bool active_low; /* the backlight */
	bool eight_bit;
	bool data_descends;
	bool has_colours; /* the backlight has three pins, side by side */
	bool has_buttons;
	int second_e;         /* 0 where the board has none */
	const char *names[5]; /* its own and then its aliases, NULL-terminated */
};

/* Finds the preset that `value` names, or refuses it. */
int preset_choose(const struct value *value, const struct preset **preset);

/* The commonest board with that expander. */
const struct preset *preset_default(enum bus_kind bus);

/* Writes all SIGNAL_COUNT pins. */
void preset_pins(const struct preset *preset, struct pin *pins);
