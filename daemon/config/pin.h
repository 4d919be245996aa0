/* SPDX-License-Identifier: MIT */
/* Pins as they are written: 17, !17, GPIO17, or on an expander P3 and GPB0. */
#pragma once

#include "config/directive.h"

struct pin_text {
	char text[sizeof(((struct pin *)0)->name)];
};

/* Reads a list of at most `max` pins on `bus`, and returns how many, or `max` + 1 for more. */
int pins_parse(const struct value *value, enum bus_kind bus, struct pin *pins, int max);

/* Whether both are wired, and to the same line as far as their spelling tells. */
bool pin_equal(const struct pin *a, const struct pin *b);

/* The name or the number, for a message. */
struct pin_text pin_describe(const struct pin *pin);

/* The key that wires `signal`. */
const char *pin_key(enum signal signal);
