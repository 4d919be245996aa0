/* SPDX-License-Identifier: MIT */
/* How a display is reached: its bus, its device and its addresses. */
#pragma once

#include "config/draft.h"

/* Parsers for the display's table, in this order. The model and its size come before them. */
int connection_parse_preset(const struct value *value);
int connection_parse_bus(const struct value *value);
int connection_parse_device(const struct value *value); /* settles the bus and default addresses */
int connection_parse_address(const struct value *value);
int connection_parse_control_address(const struct value *value);
int connection_parse_gpio(const struct value *value);
