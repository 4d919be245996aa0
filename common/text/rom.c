/* SPDX-License-Identifier: MIT */
#include "common/text/rom.h"

#include "common/text/tables.h"

#define FIRST_RAW_CODE 0x10

const char *const rom_names[] = {
	[ROM_A00] = "a00",         [ROM_A02] = "a02",
	[ROM_RUSSIAN] = "russian", [ROM_WINSTAR] = "winstar",
	[ROM_MELT0] = "melt0",     [ROM_MELT1] = "melt1",
	[ROM_MELT] = "melt",       NULL,
};

/* A MELT module wakes on page 0. */
static const struct rom_table *table_of(enum rom rom)
{
	return &rom_tables[rom == ROM_MELT ? ROM_MELT0 : rom];
}

int rom_encode(enum rom rom, uint32_t ch)
{
	const struct rom_table *table = table_of(rom);

	if (ch >= ' ' && ch <= UINT8_MAX && table->decoded[ch] == ch) {
		return (int)ch;
	}
	if (ch >= ROM_RAW + FIRST_RAW_CODE && ch <= ROM_RAW + UINT8_MAX) {
		return (int)(ch - ROM_RAW);
	}
	int index = table_find(table->chars, table->count, ch);

	return index < 0 ? -1 : table->codes[index];
}

uint32_t rom_decode(enum rom rom, uint8_t code)
{
	return table_of(rom)->decoded[code];
}

bool rom_shows_as(uint32_t ch, uint32_t shown)
{
	for (enum rom rom = 0; rom < ROM_MELT; rom++) {
		const struct rom_table *table = table_of(rom);
		int index = table_find(table->chars, table->count, ch);

		if (index >= 0 && table->decoded[table->codes[index]] == shown) {
			return true;
		}
	}
	return false;
}
