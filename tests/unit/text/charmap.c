/* SPDX-License-Identifier: MIT */
#include "text/charmap.h"

#include "text.h"
#include "text/recognize.h"

#define COLS 20

/* One row of cells, and the controller that shows it. */
struct row {
	struct cell wanted[COLS];
	struct charmap map;
	struct charmap between;
};

static struct row row_on(enum rom rom, size_t slot_count)
{
	struct row row = { 0 };

	charmap_init(&row.map, rom, COLS, slot_count);
	return row;
}

static void plan(struct row *row)
{
	struct charmap now = row->map;

	charmap_plan(&now, row->wanted, &row->between, &row->map);
}

static void show(struct row *row, const uint32_t *text)
{
	memset(row->wanted, 0, sizeof(row->wanted));
	put_text(row->wanted, text);
	plan(row);
}

/* Compares the start of the row. */
static void expect_map(const struct row *row, const struct charmap *map, const char *expected)
{
	const struct geometry geometry = { .cols = COLS, .rows = 1, .cell_width = PATTERN_WIDTH };
	LOCAL_FRAME(glass, &geometry);
	LOCAL_FRAME(wanted, &geometry);
	size_t count = 0;

	for (const char *byte = expected; *byte; byte++) {
		count += (*byte & 0xC0) != 0x80;
	}
	charmap_read(map, glass.cells);
	memcpy(wanted.cells, row->wanted, sizeof(row->wanted));
	recognize_cells(&glass, &wanted, &geometry);
	expect_text(glass.cells, count, expected);
}

static void expect_row(const struct row *row, const char *expected)
{
	expect_map(row, &row->map, expected);
}

static int loaded_count(const struct row *row)
{
	return __builtin_popcount(row->map.loaded);
}

static void the_rom_comes_before_a_slot(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 8);

	show(&row, U"ÄÖÜäöüß Ре");
	expect_row(&row, "ÄÖÜäöüß Ре ");
	assert_memory_equal(row.map.codes, "\x00\x01\x02\xe1\xef\xf5\xe2 Pe", 10);
	assert_int_equal(loaded_count(&row), 3);
}

static void what_the_font_lacks_gets_a_stand_in_or_a_question_mark(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 8);

	show(&row, U"ế✔漢\uFFFD\uE000\x01カ");
	expect_row(&row, "e✓????ｶ");
	assert_int_equal(loaded_count(&row), 1);
}

static void without_slots_letters_stay_readable(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 0);

	show(&row, U"Łódź Жук нет λ♥");
	expect_row(&row, "Lodz JуK HеT l*");
	row = row_on(ROM_A02, 0);
	show(&row, U"Привет мир");
	expect_row(&row, "ПрИBеT MИр");
}

static void equal_patterns_share_a_slot(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 8);
	struct cell *cells = row.wanted;

	cells[0] = block_cell(CELL_BAR, 5, 0xf0);
	cells[1] = block_cell(CELL_GRAPH, 5, 0xf0);
	cells[2] = (struct cell){ .ch = U'▄' };
	cells[3] = block_cell(CELL_BIG, 5, 0xff);
	cells[4] = block_cell(CELL_BITMAP, 0, 0);
	plan(&row);
	assert_memory_equal(row.map.codes, "\x00\x00\x00\xff ", 5);
	assert_int_equal(loaded_count(&row), 1);
}

static void a02_keeps_a_slot_for_the_block(void **state UNUSED)
{
	struct row row = row_on(ROM_A02, 2);

	put_text(row.wanted, U"  čř");
	row.wanted[0] = block_cell(CELL_BAR, 5, 0xff);
	row.wanted[1] = block_cell(CELL_BAR, 4, 0xff);
	plan(&row);
	expect_row(&row, "██čr");
}

static void what_matters_most_stays_exact(void **state UNUSED)
{
	static const char *const by_slot_count[] = {
		"_ eJ=",       "_ eJ=\uE000", "_ eJ▀\uE000", "_ eЖ▀\uE000",
		"_ éЖ▀\uE000", "_▍éЖ▀\uE000", "▂▍éЖ▀\uE000",
	};

	for (size_t slots = 0; slots < ARRAY_SIZE(by_slot_count); slots++) {
		struct row row = row_on(ROM_A00, slots);
		struct cell *cells = row.wanted;

		put_text(cells, U"  éЖ");
		cells[0] = block_cell(CELL_GRAPH, 5, 0xc0);
		cells[1] = block_cell(CELL_BAR, 2, 0xff);
		cells[4] = block_cell(CELL_BIG, 5, 0x07);
		cells[5] = glyph_cell(0);
		plan(&row);
		expect_row(&row, by_slot_count[slots]);
	}
}

static void a_graph_falls_to_its_nearest_level(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 1);

	for (int level = 0; level <= 8; level++) {
		row.wanted[level] = block_cell(CELL_GRAPH, 5, 0xff00 >> level);
	}
	plan(&row);
	expect_row(&row, "  _▄▄▄▄██");
}

static void a_shortage_is_steady_and_ends(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 2);

	show(&row, U"éà");
	show(&row, U"ççççéà");
	expect_row(&row, "ccccéà");
	show(&row, U"çççç à");
	expect_row(&row, "çççç à");
}

static void a_new_glyph_takes_a_slot_that_nobody_shows(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 2);

	show(&row, U"é");
	show(&row, U"à");
	struct charmap before = row.map;

	show(&row, U"ç");
	assert_memory_equal(row.between.codes, before.codes, COLS);
	assert_int_equal(row.map.codes[0], 0);

	before = row.map;
	show(&row, U"à");
	assert_memory_equal(row.map.slots, before.slots, sizeof(before.slots));
}

static void a_cell_steps_off_a_slot_that_is_rewritten(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 2);

	show(&row, U"éà");
	show(&row, U"çà");
	expect_map(&row, &row.between, "cà");
	expect_row(&row, "çà");
}

static void melt_flips_only_for_gain(void **state UNUSED)
{
	struct row row = row_on(ROM_MELT, 8);

	show(&row, U"Қазақ ~ ӘҒҢӨҰ");
	assert_int_equal(row.map.page, ROM_MELT0);
	expect_row(&row, "Қазақ ~ ӘҒҢӨҰ");

	show(&row, U"Қазақ ~ ӘҒҢӨҰә");
	assert_int_equal(row.map.page, ROM_MELT1);
	expect_row(&row, "Қазақ ~ ӘҒҢӨҰә");

	show(&row, U"№ é →");
	assert_int_equal(row.map.page, ROM_MELT1);

	show(&row, U"№ é → ←√¿çĳ·¢");
	assert_int_equal(row.map.page, ROM_MELT0);
}

static void a_fixed_page_never_flips(void **state UNUSED)
{
	struct row row = row_on(ROM_MELT0, 8);

	show(&row, U"ӘҒҚҢӨҰәғқңөұ");
	assert_int_equal(row.map.page, ROM_MELT0);
	expect_row(&row, "ӘҒҚҢӨҰәғҚҢӨҰ");
}

static void raw_codes_reach_the_module(void **state UNUSED)
{
	struct row row = row_on(ROM_A00, 8);

	show(&row, U"\U0010FFB1\U0010FF80\U0010FF01");
	assert_memory_equal(row.map.codes, "\xb1\x80?", 3);
	expect_row(&row, "ｱ\uFFFD?");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_rom_comes_before_a_slot),
		cmocka_unit_test(what_the_font_lacks_gets_a_stand_in_or_a_question_mark),
		cmocka_unit_test(without_slots_letters_stay_readable),
		cmocka_unit_test(equal_patterns_share_a_slot),
		cmocka_unit_test(a02_keeps_a_slot_for_the_block),
		cmocka_unit_test(what_matters_most_stays_exact),
		cmocka_unit_test(a_graph_falls_to_its_nearest_level),
		cmocka_unit_test(a_shortage_is_steady_and_ends),
		cmocka_unit_test(a_new_glyph_takes_a_slot_that_nobody_shows),
		cmocka_unit_test(a_cell_steps_off_a_slot_that_is_rewritten),
		cmocka_unit_test(melt_flips_only_for_gain),
		cmocka_unit_test(a_fixed_page_never_flips),
		cmocka_unit_test(raw_codes_reach_the_module),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
