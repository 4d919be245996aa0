/* SPDX-License-Identifier: MIT */
/* The character ROMs of HD44780-family controllers. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum rom {
	ROM_A00,
	ROM_A02,
	ROM_RUSSIAN,
	ROM_WINSTAR, /* the Russian table of a WS0010 */
	ROM_MELT0,
	ROM_MELT1,
	ROM_MELT, /* no table of its own: whichever MELT page shows the frame best */
};

/* Indexed by enum rom, and NULL-terminated. */
extern const char *const rom_names[];

/* ROM_RAW + code, for codes from 0x10, stands for that code on whatever ROM is fitted. */
#define ROM_RAW 0x10FF00

/* The code that shows `ch` exactly, as its own glyph or an identical one; or -1. */
int rom_encode(enum rom rom, uint32_t ch);

/* The character at `code`, or 0 where the table knows none. */
uint32_t rom_decode(enum rom rom, uint8_t code);

/* Whether some ROM shows `ch` with the glyph that its table calls `shown`. */
bool rom_shows_as(uint32_t ch, uint32_t shown);
