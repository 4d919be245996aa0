/* SPDX-License-Identifier: MIT */
#include "text/demand.h"

#include "common/util.h"
#include "text/font.h"
#include "text/palette.h"
#include "text/pattern.h"
#include "text/stand_in.h"

/* A loss counts a thousand times more with each step of urgency. */
#define URGENCY_SHIFT 10

static const enum urgency urgency_of_kind[] = {
	[CELL_GLYPH] = URGENCY_EVERYTHING, [CELL_BAR] = URGENCY_BAR,
	[CELL_BIG] = URGENCY_STRUCTURE,    [CELL_GRAPH] = URGENCY_PICTURE,
	[CELL_BITMAP] = URGENCY_PICTURE,
};

static void add(struct demands *demands, const struct pattern *pattern, enum urgency urgency,
		unsigned amount)
{
	struct demand *demand = demands->list;
	const struct demand *end = demands->list + demands->count;

	while (demand < end && !pattern_equal(&demand->pattern, pattern)) {
		demand++;
	}
	if (demand == end) {
		*demand = (struct demand){ .pattern = *pattern };
		demands->count++;
	}
	demand->urgency = MAX(demand->urgency, urgency);
	demand->loss += (uint64_t)amount << (urgency * URGENCY_SHIFT);
}

static void add_char(struct demands *demands, const struct palette *rom, uint32_t ch)
{
	/* For a character that the font lacks, a loaded stand-in is the best there is. */
	for (; rom_encode(rom->page, ch) < 0; ch = stand_in_for(ch)) {
		const struct pattern *pattern = font_find(ch);

		if (!pattern) {
			continue;
		}
		uint32_t stand_in = palette_nearest_char(rom, ch);
		enum urgency urgency = stand_in == '?' ? URGENCY_EVERYTHING : URGENCY_CHARACTER;

		add(demands, pattern, stand_in_is_close(ch, stand_in) ? URGENCY_ACCENT : urgency,
		    1);
		return;
	}
}

static void add_pattern(struct demands *demands, const struct palette *rom, const struct cell *cell)
{
	if (palette_find_pattern(rom, &cell->pattern) >= 0) {
		return;
	}
	enum urgency urgency = urgency_of_kind[cell->kind];
	int lit = pattern_lit_dots(&cell->pattern);

	if (lit == PATTERN_DOTS) {
		add(demands, &cell->pattern, MAX(urgency, URGENCY_STRUCTURE), 1);
	} else if (urgency <= URGENCY_BAR) {
		/* The dots that would be wrong in a blank or a block. */
		add(demands, &cell->pattern, urgency, MIN(lit, PATTERN_DOTS - lit));
	} else {
		add(demands, &cell->pattern, urgency, 1);
	}
}

/* An insertion sort, since equals must keep their order and qsort may not. */
static void sort(struct demands *demands,
		 bool (*precedes)(const struct demand *a, const struct demand *b))
{
	for (size_t i = 1; i < demands->count; i++) {
		struct demand moving = demands->list[i];
		size_t at = i;

		for (; at > 0 && precedes(&moving, &demands->list[at - 1]); at--) {
			demands->list[at] = demands->list[at - 1];
		}
		demands->list[at] = moving;
	}
}

static bool loses_more(const struct demand *a, const struct demand *b)
{
	return a->urgency != b->urgency ? a->urgency > b->urgency : a->loss > b->loss;
}

void demands_collect(struct demands *demands, enum rom page, const struct cell *cells,
		     size_t cell_count)
{
	const struct palette rom = { .page = page, .other_page = page };

	demands->count = 0;
	for (size_t i = 0; i < cell_count; i++) {
		if (cells[i].kind == CELL_TEXT) {
			add_char(demands, &rom, cells[i].ch);
		} else {
			add_pattern(demands, &rom, &cells[i]);
		}
	}
	sort(demands, loses_more);
}

uint64_t demands_loss(const struct demands *demands, size_t slot_count)
{
	uint64_t loss = 0;

	for (size_t i = slot_count; i < demands->count; i++) {
		loss += demands->list[i].loss;
	}
	return loss;
}

static bool has_tenure(const struct demand *a, const struct demand *b)
{
	return a->urgency == b->urgency && a->held && !b->held;
}

void demands_favour_held(struct demands *demands, const struct charmap *map)
{
	const struct palette held = { .slots = map->slots, .usable = map->loaded };

	for (size_t i = 0; i < demands->count; i++) {
		demands->list[i].held = palette_find_slot(&held, &demands->list[i].pattern) >= 0;
	}
	sort(demands, has_tenure);
}
