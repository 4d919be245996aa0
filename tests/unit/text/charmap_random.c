/* SPDX-License-Identifier: MIT */
/* Random sequences of frames through the allocator alone, in the order that charmap.h asks for. */
#include "frames.h"
#include "text/charmap.h"

#define FRAMES 1500

struct run {
	struct charmap map;
	struct cell before[CHARMAP_MAX_CELLS];
	struct cell wanted[CHARMAP_MAX_CELLS];
	int shortages;
	int detours;
	int flips;
};

static void check_glass(const struct run *run)
{
	struct cell seen[CHARMAP_MAX_CELLS];

	charmap_read(&run->map, seen);
	frames_expect_no_wrong_glyph(seen, run->before, run->wanted, run->map.cell_count);
}

static void write_bytes(struct run *run, uint8_t *ram, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (ram[i] != bytes[i]) {
			ram[i] = bytes[i];
			check_glass(run);
		}
	}
}

static void show(struct run *run)
{
	struct charmap *map = &run->map;
	struct charmap between;
	struct charmap next;

	charmap_read(map, run->before);
	charmap_plan(map, run->wanted, &between, &next);
	run->detours += memcmp(between.codes, map->codes, map->cell_count) != 0;
	if (next.page != map->page) {
		assert_true(frames_patterns_needed(run->wanted, map->cell_count, map->page) >
			    map->slot_count);
		run->flips++;
	}

	write_bytes(run, map->codes, between.codes, map->cell_count);
	map->page = next.page;
	check_glass(run);
	for (size_t slot = 0; slot < map->slot_count; slot++) {
		write_bytes(run, map->slots[slot].rows, next.slots[slot].rows, PATTERN_HEIGHT);
	}
	write_bytes(run, map->codes, next.codes, map->cell_count);
	map->loaded = next.loaded;
}

static void expect_settled(const struct run *run)
{
	struct charmap between;
	struct charmap again;

	charmap_plan(&run->map, run->wanted, &between, &again);
	assert_int_equal(again.page, run->map.page);
	assert_memory_equal(again.slots, run->map.slots, sizeof(again.slots));
	assert_memory_equal(again.codes, run->map.codes, again.cell_count);
	assert_memory_equal(between.codes, run->map.codes, again.cell_count);
}

static void run_frames(enum rom rom, size_t cell_count, size_t slot_count)
{
	struct run run = { 0 };
	uint64_t seed = rom * 100 + slot_count;

	charmap_init(&run.map, rom, cell_count, slot_count);
	charmap_read(&run.map, run.wanted);
	for (int frame = 0; frame < FRAMES; frame++) {
		struct cell seen[CHARMAP_MAX_CELLS];

		frames_mutate(run.wanted, cell_count, &seed);
		show(&run);
		expect_settled(&run);
		charmap_read(&run.map, seen);
		if (frames_patterns_needed(run.wanted, cell_count, rom) <= slot_count) {
			frames_expect_exact(seen, run.wanted, cell_count);
		} else {
			run.shortages++;
		}
	}
	/* The frames must have reached every case. */
	assert_in_range(run.shortages, FRAMES / 10, FRAMES * 9 / 10);
	assert_true(run.detours > FRAMES / 20);
	assert_true(rom == ROM_MELT ? run.flips > FRAMES / 50 : run.flips == 0);
}

static void eight_slots_on_every_rom(void **state UNUSED)
{
	for (enum rom rom = 0; rom <= ROM_MELT; rom++) {
		run_frames(rom, 80, 8);
	}
}

static void four_slots_on_every_rom(void **state UNUSED)
{
	for (enum rom rom = 0; rom <= ROM_MELT; rom++) {
		run_frames(rom, 16, 4);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(eight_slots_on_every_rom),
		cmocka_unit_test(four_slots_on_every_rom),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
