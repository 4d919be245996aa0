/* SPDX-License-Identifier: MIT */
#include "text/charmap.h"

#include <limits.h>
#include <string.h>

#include "common/util.h"
#include "text/demand.h"
#include "text/palette.h"
#include "text/pattern.h"
#include "text/stand_in.h"

void charmap_init(struct charmap *map, enum rom rom, size_t cell_count, size_t slot_count)
{
	memset(map, 0, sizeof(*map));
	map->rom = rom;
	map->page = rom == ROM_MELT ? ROM_MELT0 : rom;
	map->cell_count = cell_count;
	map->slot_count = slot_count;
	memset(map->codes, ' ', sizeof(map->codes));
}

/* Returns the page to use, and its demands in the order in which they get slots. */
static enum rom choose_page(const struct charmap *now, const struct cell *cells,
			    struct demands *demands)
{
	demands_collect(demands, now->page, cells, now->cell_count);
	uint64_t loss = demands_loss(demands, now->slot_count);

	if (loss == 0) {
		return now->page;
	}
	if (now->rom == ROM_MELT) {
		enum rom other_page = now->page == ROM_MELT0 ? ROM_MELT1 : ROM_MELT0;
		struct demands other;

		demands_collect(&other, other_page, cells, now->cell_count);
		if (demands_loss(&other, now->slot_count) < loss) {
			*demands = other;
			return other_page;
		}
	}
	/* Letters would flicker if every change in their counts could move a slot. */
	demands_favour_held(demands, now);
	return now->page;
}

static int cells_showing(const struct charmap *map, int slot)
{
	int count = 0;

	for (size_t i = 0; i < map->cell_count; i++) {
		count += map->codes[i] == slot;
	}
	return count;
}

/*
 * The slot that the fewest cells show; then an empty one, so that patterns which come back are
 * still there; then the one with the least to rewrite.
 */
static int cheapest_slot(const struct charmap *now, unsigned taken, const struct pattern *pattern)
{
	int best = 0;
	int best_cost = INT_MAX;

	for (int slot = 0; slot < (int)now->slot_count; slot++) {
		int cost = cells_showing(now, slot) * (PATTERN_DOTS + 1);

		if (now->loaded & BIT(slot)) {
			cost += pattern_distance(&now->slots[slot], pattern);
		}
		if (!(taken & BIT(slot)) && cost < best_cost) {
			best = slot;
			best_cost = cost;
		}
	}
	return best;
}

/* Gives slots to the foremost demands, and returns a bit for each slot that it rewrote. */
static unsigned load_slots(const struct charmap *now, const struct demands *demands,
			   struct charmap *next)
{
	const struct palette held = { .slots = now->slots, .usable = now->loaded };
	size_t count = MIN(demands->count, now->slot_count);
	unsigned kept = 0;
	unsigned rewritten = 0;

	for (size_t i = 0; i < count; i++) {
		int slot = palette_find_slot(&held, &demands->list[i].pattern);

		kept |= slot >= 0 ? BIT(slot) : 0;
	}
	for (size_t i = 0; i < count; i++) {
		const struct pattern *pattern = &demands->list[i].pattern;

		if (palette_find_slot(&held, pattern) < 0) {
			int slot = cheapest_slot(now, kept | rewritten, pattern);

			next->slots[slot] = *pattern;
			rewritten |= BIT(slot);
		}
	}
	next->loaded |= rewritten;
	return rewritten;
}

/* Moves cells off the codes whose glyph is about to change under them. */
static void step_aside(struct charmap *between, const struct charmap *next,
		       const struct cell *cells, unsigned rewritten)
{
	const struct palette steady = {
		.page = next->page,
		.other_page = between->page,
		.slots = next->slots,
		.usable = next->loaded & ~rewritten,
	};

	for (size_t i = 0; i < between->cell_count; i++) {
		uint8_t code = between->codes[i];
		/* A page flips at once, but a slot changes row by row, even to the right glyph. */
		bool safe = code < between->slot_count
				    ? !(rewritten & BIT(code))
				    : code == next->codes[i] || palette_keeps_code(&steady, code);

		if (!safe) {
			between->codes[i] = palette_choose(&steady, &cells[i]);
		}
	}
}

void charmap_plan(const struct charmap *now, const struct cell *cells, struct charmap *between,
		  struct charmap *next)
{
	struct demands demands;
	struct charmap plan = *now;

	plan.page = choose_page(now, cells, &demands);
	unsigned rewritten = load_slots(now, &demands, &plan);
	const struct palette palette = {
		.page = plan.page,
		.other_page = plan.page,
		.slots = plan.slots,
		.usable = plan.loaded,
	};

	for (size_t i = 0; i < plan.cell_count; i++) {
		plan.codes[i] = palette_choose(&palette, &cells[i]);
	}
	*between = *now;
	if (rewritten || plan.page != now->page) {
		step_aside(between, &plan, cells, rewritten);
	}
	*next = plan;
}

void charmap_read(const struct charmap *map, struct cell *cells)
{
	for (size_t i = 0; i < map->cell_count; i++) {
		uint8_t code = map->codes[i];
		uint32_t ch = rom_decode(map->page, code);

		if (code < map->slot_count) {
			cells[i] =
				(struct cell){ .kind = CELL_BITMAP, .pattern = map->slots[code] };
		} else {
			cells[i] = (struct cell){ .ch = ch ? ch : REPLACEMENT_CHARACTER };
		}
	}
}
