/* SPDX-License-Identifier: MIT */
/* The keys of a TFT or a frame buffer. */
#pragma once

#include "config/draft.h"

/* What holds for keys that are not given. */
void raster_set_defaults(struct module_config *module);

int raster_parse_colour(const struct value *value); /* uint32_t */

/* Checks the keys against each other, and works out the geometry. */
int raster_complete(struct display_draft *draft, struct mistake *mistake);
