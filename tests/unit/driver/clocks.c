/* SPDX-License-Identifier: MIT */
/* What updates cost on the wire. The counts are exact. */
#include <stdlib.h>

#include "rig.h"

/* On a PCF8574: a message, four bytes a character, and an address with RS changing twice. */
#define MESSAGE 11
#define CHARACTER 36
#define ADDRESS 54

/* One page of an MT-12864K, both halves. */
#define PAGE 1264

/* Leaves the address counter at the second cell of the last row, with RS high. */
static struct rig *started(const char *setup)
{
	struct rig *rig = rig_new("%s", setup);

	rig_start(rig);
	rig_print(rig, 0, rig->config.geometry.rows - 1, "-");
	rig_show(rig);
	rig_print(rig, 0, rig->config.geometry.rows - 1, "+");
	rig_show(rig);
	return rig;
}

static void fill(struct rig *rig, const char *letter)
{
	for (int y = 0; y < rig->config.geometry.rows; y++) {
		for (int x = 0; x < rig->config.geometry.cols; x++) {
			rig_print(rig, x, y, letter);
		}
	}
}

static void one_cell_and_all_cells_meet_the_floor(void **state UNUSED)
{
	struct rig *rig = started(MT_20S4A PCF8574_100K);
	uint64_t transfers = rig->tap.transfers;

	rig_print(rig, 7, 1, "x");
	assert_int_equal(rig_show_clocks(rig), 101);
	fill(rig, "y");
	assert_int_equal(rig_show_clocks(rig), 2945);
	assert_int_equal(rig->tap.transfers - transfers, 2);

	/* The counter has gone round to where the next frame begins. */
	fill(rig, "z");
	assert_int_equal(rig_show_clocks(rig), 2945 - ADDRESS);
	rig_free(rig);
}

static void each_run_takes_one_address(void **state UNUSED)
{
	struct rig *rig = started(MT_20S4A PCF8574_100K);

	rig_print(rig, 5, 0, "1234");
	rig_print(rig, 5, 1, "1234");
	rig_print(rig, 5, 2, "1234");
	rig_print(rig, 5, 3, "12345");
	assert_int_equal(rig_show_clocks(rig), MESSAGE + 4 * ADDRESS + 17 * CHARACTER);
	rig_free(rig);
}

static void a_gap_is_rewritten_when_that_is_cheaper(void **state UNUSED)
{
	struct rig *rig = started(MT_20S4A PCF8574_100K);

	rig_print(rig, 3, 0, "a b");
	assert_int_equal(rig_show_clocks(rig), MESSAGE + ADDRESS + 3 * CHARACTER);
	rig_print(rig, 3, 1, "a  b");
	assert_int_equal(rig_show_clocks(rig), MESSAGE + 2 * ADDRESS + 2 * CHARACTER);
	rig_free(rig);
}

static void the_address_counter_is_followed(void **state UNUSED)
{
	struct rig *rig = started(MT_20S4A PCF8574_100K);

	rig_print(rig, 1, 3, "a");
	assert_int_equal(rig_show_clocks(rig), MESSAGE + CHARACTER);

	/* The cell at the counter goes first, though another lies before it. */
	rig_print(rig, 2, 3, "b");
	rig_print(rig, 9, 0, "c");
	assert_int_equal(rig_show_clocks(rig), MESSAGE + ADDRESS + 2 * CHARACTER);

	/* Row 2 runs on into row 1. */
	rig_print(rig, 19, 2, "d");
	rig_print(rig, 0, 1, "e");
	assert_int_equal(rig_show_clocks(rig), MESSAGE + ADDRESS + 2 * CHARACTER);
	rig_free(rig);
}

static void only_the_changed_rows_of_a_glyph_are_sent(void **state UNUSED)
{
	struct rig *rig = started(MT_20S4A PCF8574_100K);

	for (size_t i = 0; i < 8; i++) {
		rig->frame.cells[i] =
			(struct cell){ .kind = CELL_BITMAP,
				       .pattern.rows = { 21, 3, 9, 30, i, 2, 27, 5 } };
	}
	rig_show(rig);
	/* The cell steps aside while its glyph changes, and comes back. */
	rig->frame.cells[3].pattern.rows[1] = 7;
	assert_int_equal(rig_show_clocks(rig), MESSAGE + 3 * (ADDRESS + CHARACTER));
	rig_free(rig);
}

static void a_fast_bus_is_padded_no_more_than_it_must_be(void **state UNUSED)
{
	static const struct {
		const char *setup;
		int bytes; /* for a character */
	} cases[] = {
		{ MT_20S4A "bus = pcf8574\ni2c_hz = 400000\n", 5 },
		{ MT_20S4A "bus = pcf8574\ni2c_hz = 400000\nexec_time = 45us\n", 5 },
		{ MT_20S4A "bus = pcf8574\ni2c_hz = 400000\nexec_time = 46us\n", 6 },
		{ MT_20S4A PCF8574_100K "exec_time = 200us\n", 6 },
		{ MT_20S4A "bus = mcp23008\ni2c_hz = 100000\n", 4 },
		{ MT_20S4A "bus = mcp23017\ni2c_hz = 100000\n", 4 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct rig *rig = started(cases[i].setup);
		uint64_t two_cells;

		rig_print(rig, 0, 0, "ab");
		two_cells = rig_show_clocks(rig);
		rig_print(rig, 0, 0, "ccccccccccdd");
		expect(rig, rig_show_clocks(rig) - two_cells == 10U * 9 * cases[i].bytes);
		rig_free(rig);
	}
}

static void an_unchanged_frame_sends_nothing(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_start(rig);
		for (int i = 0; i < 40; i++) {
			uint64_t transfers;
			uint64_t now_ns;

			rig_change(rig);
			rig_show(rig);
			transfers = module_counters(rig->module).transfers;
			now_ns = rig->clock.now_ns;
			rig_show(rig);
			expect(rig, module_counters(rig->module).transfers == transfers);
			expect(rig, rig->clock.now_ns == now_ns);
		}
		expect(rig, module_counters(rig->module).clocks == rig->tap.clocks);
		rig_free(rig);
	}
}

static void gpio_keeps_up_with_the_controller(void **state UNUSED)
{
	static const char *const setups[] = { MT_20S4A "bus = gpio\n", MT_20S4A GPIO_8_BITS,
					      MT_20S4A "bus = gpio\n" READBACK };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = started(setups[i]);
		uint64_t bytes = module_counters(rig->module).bytes;
		uint64_t start_ns = rig->clock.now_ns;

		fill(rig, "x");
		rig_show(rig);
		expect_frame(rig);
		assert_int_equal(module_counters(rig->module).bytes - bytes, 81);
		assert_in_range(rig->clock.now_ns - start_ns, 3200 * NS_PER_US, 4000 * NS_PER_US);
		rig_free(rig);
	}
}

static void a_whole_dot_frame_and_one_dot_meet_the_floor(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12864K);
	uint64_t transfers;

	rig_start(rig);
	transfers = rig->tap.transfers;
	memset(rig->frame.dots.bytes, 0xff, bitmap_size(&rig->frame.dots));
	assert_int_equal(rig_show_clocks(rig), 10112);
	assert_int_equal(rig->tap.transfers - transfers, 16);

	flip_dot(&rig->frame.dots, 70, 20);
	assert_int_equal(rig_show_clocks(rig), 65);
	/* Page and column are right already. */
	flip_dot(&rig->frame.dots, 71, 20);
	assert_int_equal(rig_show_clocks(rig), 29);

	for (int i = 0; i < 50; i++) {
		rig_draw_noise(rig);
		assert_in_range(rig_show_clocks(rig), 1, 10112);
	}
	rig_free(rig);
}

/* How many pages hold `count` lines from `first` on, in a RAM of so many lines. */
static unsigned pages_touched(unsigned first, unsigned count, unsigned lines)
{
	unsigned pages = 0;

	for (unsigned i = 0; i < count; i++) {
		pages |= BIT((first + i) % lines / 8);
	}
	return __builtin_popcount(pages);
}

static void scrolling_an_mt_12864k_sends_only_the_new_lines(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12864K);

	rig_draw_noise(rig);
	rig_start(rig);
	for (int i = 0; i < 3 * 127; i++) {
		int dots = i % 127 - 63;
		unsigned top = rig->board->mt12864k.halves[0].start_line;
		unsigned pages = pages_touched(top + 64 + MIN(dots, 0), abs(dots), 64);

		rig_scroll(rig, dots);
		assert_in_range(rig_show_clocks(rig), 0, pages * PAGE + 58);
	}
	rig_free(rig);
}

static void scrolling_an_mt_12s2_sends_only_the_new_lines(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12S2);

	rig_draw_noise(rig);
	rig_start(rig);
	for (int i = 0; i < 5 * 31; i++) {
		int dots = i % 31 - 15;
		unsigned top = rig->board->sed1520.start_line;
		unsigned pages = pages_touched(top + (dots > 0 ? 16 : 32 + dots), abs(dots), 32);
		uint64_t bytes = module_counters(rig->module).bytes;

		rig_scroll(rig, dots);
		rig_show(rig);
		expect_frame(rig);
		/* For each page: itself, a column and 61 bytes. Then the start line. */
		assert_in_range(module_counters(rig->module).bytes - bytes, 0, pages * 63 + 1);
	}
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_cell_and_all_cells_meet_the_floor),
		cmocka_unit_test(each_run_takes_one_address),
		cmocka_unit_test(a_gap_is_rewritten_when_that_is_cheaper),
		cmocka_unit_test(the_address_counter_is_followed),
		cmocka_unit_test(only_the_changed_rows_of_a_glyph_are_sent),
		cmocka_unit_test(a_fast_bus_is_padded_no_more_than_it_must_be),
		cmocka_unit_test(an_unchanged_frame_sends_nothing),
		cmocka_unit_test(gpio_keeps_up_with_the_controller),
		cmocka_unit_test(a_whole_dot_frame_and_one_dot_meet_the_floor),
		cmocka_unit_test(scrolling_an_mt_12864k_sends_only_the_new_lines),
		cmocka_unit_test(scrolling_an_mt_12s2_sends_only_the_new_lines),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
