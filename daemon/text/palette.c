/* SPDX-License-Identifier: MIT */
#include "text/palette.h"

#include <limits.h>

#include "common/util.h"
#include "text/charmap.h"
#include "text/font.h"
#include "text/pattern.h"
#include "text/stand_in.h"

bool palette_keeps_code(const struct palette *palette, uint8_t code)
{
	uint32_t ch = rom_decode(palette->page, code);

	return palette->page == palette->other_page ||
	       (ch != 0 && ch == rom_decode(palette->other_page, code));
}

static int find_in_rom(const struct palette *palette, uint32_t ch)
{
	int code = rom_encode(palette->page, ch);

	if (code >= 0 && !palette_keeps_code(palette, code)) {
		code = rom_encode(palette->other_page, ch);
	}
	return code >= 0 && palette_keeps_code(palette, code) ? code : -1;
}

int palette_find_slot(const struct palette *palette, const struct pattern *pattern)
{
	for (int slot = 0; slot < CHARMAP_MAX_SLOTS; slot++) {
		if (palette->usable & BIT(slot) && pattern_equal(&palette->slots[slot], pattern)) {
			return slot;
		}
	}
	return -1;
}

int palette_find_pattern(const struct palette *palette, const struct pattern *pattern)
{
	uint64_t bits = pattern_bits(pattern);
	int code = -1;

	if (bits == 0 || bits == PATTERN_FULL_BITS) {
		code = find_in_rom(palette, bits ? U'█' : ' ');
	}
	return code >= 0 ? code : palette_find_slot(palette, pattern);
}

static int find_char(const struct palette *palette, uint32_t ch)
{
	int code = find_in_rom(palette, ch);

	if (code >= 0) {
		return code;
	}
	const struct pattern *pattern = font_find(ch);

	return pattern ? palette_find_slot(palette, pattern) : -1;
}

uint32_t palette_nearest_char(const struct palette *palette, uint32_t ch)
{
	for (; find_char(palette, ch) < 0; ch = stand_in_for(ch)) {
		uint32_t capital = stand_in_capital(ch);

		if (capital && find_char(palette, capital) >= 0) {
			return capital;
		}
	}
	return ch;
}

/* A letter in the middle of a bar would be read as one, however like the bar it is. */
static bool is_text(const struct pattern *pattern)
{
	uint32_t ch = font_recognize(pattern);

	return ch != 0 && (ch < U'▀' || ch > U'▟');
}

struct match {
	int code;
	int distance;
};

static void consider(struct match *best, int code, int distance)
{
	if (code >= 0 && distance < best->distance) {
		*best = (struct match){ code, distance };
	}
}

static int nearest_pattern(const struct palette *palette, const struct cell *cell)
{
	uint32_t block = find_in_rom(palette, U'█') >= 0 ? U'█' : '#';
	const uint32_t shapes[] = { block, '-', '_', '=' };
	struct match best = { .distance = INT_MAX };

	/* A thin stroke is nearest to a blank, but a digit or an icon is lost without it. */
	if (cell->kind != CELL_BIG && cell->kind != CELL_GLYPH) {
		consider(&best, ' ', pattern_lit_dots(&cell->pattern));
	}
	for (int slot = 0; slot < CHARMAP_MAX_SLOTS; slot++) {
		if (palette->usable & BIT(slot) && !is_text(&palette->slots[slot])) {
			consider(&best, slot,
				 pattern_distance(&cell->pattern, &palette->slots[slot]));
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++) {
		consider(&best, find_in_rom(palette, shapes[i]),
			 pattern_distance(&cell->pattern, font_pattern(shapes[i])));
	}
	return best.code;
}

uint8_t palette_choose(const struct palette *palette, const struct cell *cell)
{
	if (cell->kind == CELL_TEXT) {
		/* The cells of a zeroed frame are blank. */
		uint32_t ch = cell->ch ? cell->ch : ' ';
		int code = find_char(palette, ch);

		return code >= 0 ? code : find_char(palette, palette_nearest_char(palette, ch));
	}
	int code = palette_find_pattern(palette, &cell->pattern);

	return code >= 0 ? code : nearest_pattern(palette, cell);
}
