/* SPDX-License-Identifier: MIT */
/* The built-in 5x8 font. */
#pragma once

#include "base/frame.h"

/* The rows above the baseline. The last is for descenders. */
#define FONT_ASCENT (PATTERN_HEIGHT - 1)

/* The pattern of `ch`, or NULL when the font has none. */
const struct pattern *font_find(uint32_t ch);

/* The pattern of `ch`, else of its stand-in, else of '?'. */
const struct pattern *font_pattern(uint32_t ch);

/* The lowest character that has exactly this pattern, or 0. */
uint32_t font_recognize(const struct pattern *pattern);
