/* SPDX-License-Identifier: MIT */
/* A view of the program's glass, as the arguments of a widget. */
#pragma once

#include "common/bitmap.h"
#include "common/utf8.h"
#include "module.h"

#define PICTURE_TEXT_SIZE UTF8_SIZE(SIM_MAX_CONTROLLERS *SIM_HD44780_CELLS + 4)
#define PICTURE_BYTES (SIM_MAX_COLUMNS * sizeof(uint64_t))

/* The character that stands for a glyph slot in the text. */
static inline uint32_t picture_glyph(int controller, int slot)
{
	return 0xe000 + controller * SIM_HD44780_SLOTS + slot;
}

/* These write PICTURE_TEXT_SIZE and PICTURE_BYTES at most. */
void picture_text(const struct module *module, const struct sim_view *view, char *text);
struct bitmap picture_dots(const struct module *module, const struct sim_view *view,
			   uint8_t *bytes);

/* Returns the kind of cursor, and sets its cell unless that is CURSOR_OFF. */
enum cursor picture_cursor(const struct module *module, const struct sim_view *view, int *x,
			   int *y);
