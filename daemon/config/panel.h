/* SPDX-License-Identifier: MIT */
/* The glass on a controller that takes many. */
#pragma once

#include "config/draft.h"

/* Takes one of the model's panels. */
void panel_take(struct module_config *module, const struct panel *panel);

/* Parsers for the display's table. The size comes before them, and row_offset after multiplex. */
int panel_parse_column_offset(const struct value *value);
int panel_parse_row_offset(const struct value *value);
int panel_parse_multiplex(const struct value *value);
int panel_parse_com_pins(const struct value *value);
int panel_parse_reference(const struct value *value);
int panel_parse_bias(const struct value *value);
int panel_parse_color_order(const struct value *value);
int panel_parse_spi_mode(const struct value *value);
