/* SPDX-License-Identifier: MIT */
/* Which pin carries each signal of a module. */
#pragma once

#include "config/draft.h"

/* Parsers for the display's table. The bus comes before them. */
int wiring_parse_pin(const struct value *value);
int wiring_parse_optional_pin(const struct value *value);
int wiring_parse_backlight(const struct value *value); /* pins, none, or a folder */
int wiring_parse_e(const struct value *value);
int wiring_parse_data(const struct value *value);

/* Fills in the pins that were not given, and checks the whole. */
int wiring_complete(struct display_draft *draft, struct mistake *mistake);
