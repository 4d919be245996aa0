/* SPDX-License-Identifier: MIT */
/* Picks the code that shows a cell best, from those a controller has at some moment. */
#pragma once

#include "base/frame.h"
#include "common/text/rom.h"

struct palette {
	enum rom page;
	enum rom other_page; /* a ROM code must mean the same here; `page`, unless it is flipping */
	const struct pattern *slots;
	unsigned usable; /* a bit for each slot that may be shown */
};

/* Whether `code`, which is no slot, has one glyph on both pages. */
bool palette_keeps_code(const struct palette *palette, uint8_t code);

/* The usable slot that holds `pattern`, or -1. */
int palette_find_slot(const struct palette *palette, const struct pattern *pattern);

/* The code that shows exactly `pattern`, or -1. Of a ROM only the blank and the block are known. */
int palette_find_pattern(const struct palette *palette, const struct pattern *pattern);

/* `ch` if the palette has it, else the best stand-in that it has. */
uint32_t palette_nearest_char(const struct palette *palette, uint32_t ch);

/* The code that shows `cell` exactly, else the one that comes nearest. */
uint8_t palette_choose(const struct palette *palette, const struct cell *cell);
