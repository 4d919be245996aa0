/* SPDX-License-Identifier: MIT */
#include "frames.h"

#include "text/font.h"
#include "text/pattern.h"
#include "text/stand_in.h"

#define SHAPE_COUNT 30

/* The first two favour one MELT page each. */
static const uint32_t *const themes[] = {
	U"№é→←√¿çĳ·¢Ⅱ˜¨Бя",
	U"ӘҒҚҢӨҰәғқңөұ~|♪ўБя",
	U"ПриветмЖёЙйЬ°\\█",
	U"ÄÖÜäßčřłőλξάｱ♥✓",
};

/* Bars, graphs, strokes of big digits and clients' glyphs. */
static struct cell shape_cell(unsigned number)
{
	static const unsigned strokes[] = { 0x03, 0xc0, 0xc3, 0xff };

	if (number < 6) {
		return block_cell(CELL_BAR, (int)number, 0xff);
	}
	if (number < 14) {
		return block_cell(CELL_GRAPH, 5, 0xff00 >> (number - 5));
	}
	if (number < 18) {
		return block_cell(CELL_BIG, 5, strokes[number - 14]);
	}
	struct cell cell = glyph_cell(number);

	return number % 2 ? cell : (struct cell){ .kind = CELL_BITMAP, .pattern = cell.pattern };
}

static struct cell random_cell(const uint32_t *theme, uint32_t shapes_in_8, uint64_t *seed)
{
	uint32_t length = 0;

	if (random_below(seed, 8) < shapes_in_8) {
		return shape_cell(random_below(seed, SHAPE_COUNT));
	}
	while (theme[length]) {
		length++;
	}
	return (struct cell){ .ch = theme[random_below(seed, length)] };
}

void frames_mutate(struct cell *cells, size_t count, uint64_t *seed)
{
	const uint32_t *theme = themes[random_below(seed, ARRAY_SIZE(themes))];
	uint32_t shapes_in_8 = random_below(seed, 5);
	uint32_t changes = 1 + random_below(seed, 4);

	if (random_below(seed, 3) == 0) {
		for (size_t i = 0; i < count; i++) {
			cells[i] = (struct cell){ .ch = 'A' + random_below(seed, 26) };
		}
		changes = random_below(seed, count / 3 + 1);
	}
	while (changes--) {
		size_t at = random_below(seed, count);

		cells[at] = random_cell(theme, shapes_in_8, seed);
	}
}

static const struct pattern *pattern_of(const struct cell *cell)
{
	return cell->kind == CELL_TEXT ? font_pattern(cell->ch) : &cell->pattern;
}

static bool needs_slot(const struct cell *cell, enum rom page)
{
	int lit = pattern_lit_dots(&cell->pattern);

	if (cell->kind == CELL_TEXT) {
		return rom_encode(page, cell->ch) < 0;
	}
	return lit > 0 && (lit < PATTERN_DOTS || rom_encode(page, U'█') < 0);
}

static size_t patterns_beyond(const struct cell *cells, size_t count, enum rom page)
{
	size_t needed = 0;

	for (size_t i = 0; i < count; i++) {
		bool is_new = needs_slot(&cells[i], page);

		for (size_t j = 0; j < i && is_new; j++) {
			is_new = !needs_slot(&cells[j], page) ||
				 !pattern_equal(pattern_of(&cells[i]), pattern_of(&cells[j]));
		}
		needed += is_new;
	}
	return needed;
}

size_t frames_patterns_needed(const struct cell *cells, size_t count, enum rom rom)
{
	if (rom != ROM_MELT) {
		return patterns_beyond(cells, count, rom);
	}
	size_t first = patterns_beyond(cells, count, ROM_MELT0);
	size_t second = patterns_beyond(cells, count, ROM_MELT1);

	return MIN(first, second);
}

static bool shows_char(const struct cell *seen, uint32_t ch)
{
	if (seen->kind == CELL_TEXT) {
		return rom_shows_as(ch, seen->ch);
	}
	return font_find(ch) && pattern_equal(&seen->pattern, font_find(ch));
}

static bool is_exact(const struct cell *seen, const struct cell *wanted)
{
	return wanted->kind == CELL_TEXT ? shows_char(seen, wanted->ch)
					 : pattern_equal(pattern_of(seen), &wanted->pattern);
}

static bool stands_in_for_char(const struct cell *seen, uint32_t ch)
{
	for (; ch != '?'; ch = stand_in_for(ch)) {
		if (shows_char(seen, ch) || shows_char(seen, stand_in_capital(ch))) {
			return true;
		}
	}
	return shows_char(seen, '?');
}

/* A whole shape: neither a letter nor a slot that is half rewritten. */
static bool stands_in_for_shape(const struct cell *seen)
{
	if (seen->kind == CELL_TEXT) {
		return seen->ch == U'█' || (seen->ch < 0x80 && strchr("#-_=", (int)seen->ch));
	}
	for (unsigned number = 0; number < SHAPE_COUNT; number++) {
		struct cell shape = shape_cell(number);

		if (pattern_equal(&seen->pattern, &shape.pattern)) {
			return true;
		}
	}
	return false;
}

void frames_expect_exact(const struct cell *seen, const struct cell *wanted, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (!is_exact(&seen[i], &wanted[i])) {
			fail_msg("cell %zu shows U+%04X for U+%04X of kind %u", i, seen[i].ch,
				 wanted[i].ch, wanted[i].kind);
		}
	}
}

void frames_expect_no_wrong_glyph(const struct cell *seen, const struct cell *before,
				  const struct cell *wanted, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (memcmp(&seen[i], &before[i], sizeof(seen[i])) == 0 || seen[i].ch == ' ') {
			continue;
		}
		if (wanted[i].kind == CELL_TEXT ? !stands_in_for_char(&seen[i], wanted[i].ch)
						: !stands_in_for_shape(&seen[i])) {
			fail_msg("cell %zu shows U+%04X on its way from U+%04X to U+%04X", i,
				 seen[i].ch, before[i].ch, wanted[i].ch);
		}
	}
}
