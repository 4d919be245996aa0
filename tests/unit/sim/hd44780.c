/* SPDX-License-Identifier: MIT */
/* The HD44780's state, as its datasheet and MELT's describe it. */
#include "rig.h"

static void start(struct rig *rig, int cols, int rows, enum rom rom, uint8_t function)
{
	rig_init(rig, hd44780_wiring(cols, rows, rom, function & 0x10 ? 8 : 4), 50);
	rig_start(rig, function);
}

static void test_it_wakes_dark_with_noise_in_its_ram(void **state UNUSED)
{
	struct rig rig;
	struct frame dark;
	struct frame lit;

	rig_init(&rig, hd44780_wiring(16, 2, ROM_A00, 8), 50);
	dark = rig_frame(&rig);
	assert_false(dark.power);
	expect_row(&rig, 0, "");
	rig_write(&rig, 0x0c);
	lit = rig_frame(&rig);
	assert_memory_not_equal(lit.cells, dark.cells, lit.cell_count * sizeof(*lit.cells));
}

static void test_start_up_has_its_rules(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, hd44780_wiring(16, 2, ROM_A00, 8), 39);
	rig_write(&rig, 0x0c);
	expect_breaches(&rig, "power_on");
	assert_false(rig_frame(&rig).power);
	rig_print(&rig, "x");
	expect_breaches(&rig, "not_started");
	rig_strobe(&rig, 0x30);
	rig.now_ns += 4 * NS_PER_MS;
	rig_strobe(&rig, 0x30);
	expect_breaches(&rig, "start_wait");
	rig.now_ns += 90 * NS_PER_US;
	rig_strobe(&rig, 0x30);
	expect_breaches(&rig, "start_wait");
}

static void test_a_byte_that_comes_while_busy_is_lost(void **state UNUSED)
{
	static const struct {
		enum rom rom;
		unsigned slowness;
		uint8_t command;
		unsigned busy_us;
	} cases[] = {
		{ ROM_MELT, 1, 0x80, 40 }, { ROM_MELT, 1, 0x01, 1500 }, { ROM_MELT, 1, 0x02, 1500 },
		{ ROM_A00, 1, 0x80, 53 },  { ROM_A00, 1, 0x01, 2160 },  { ROM_A00, 2, 0x80, 106 },
	};
	struct rig rig;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		struct sim_wiring wiring = hd44780_wiring(16, 2, cases[i / 2].rom, 8);
		bool early = i % 2;

		wiring.slowness = cases[i / 2].slowness;
		rig_init(&rig, wiring, 50);
		rig_start(&rig, 0x38);
		rig_strobe(&rig, cases[i / 2].command);
		/* E rises 2 us into the next strobe, and falls 1 us later. */
		rig.now_ns += (cases[i / 2].busy_us - (early ? 4 : 2)) * NS_PER_US;
		rig_print(&rig, "ab");
		expect_row(&rig, 0, early ? "b" : "ab");
		expect_breaches(&rig, early ? "busy" : "");
	}
}

static void test_a_20x4_is_one_run_in_the_order_0_2_1_3(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 20, 4, ROM_MELT, 0x28);
	rig_print(&rig, "first...............second..............third...............fourth");
	rig_write(&rig, 0x80 | 0x67);
	rig_print(&rig, "!F");
	expect_row(&rig, 0, "First...............");
	expect_row(&rig, 2, "second..............");
	expect_row(&rig, 1, "third...............");
	expect_row(&rig, 3, "fourth             !");
	expect_breaches(&rig, "");
	rig_write(&rig, 0x80 | 0x28);
	rig_print(&rig, "TH");
	expect_row(&rig, 1, "THird...............");
	expect_breaches(&rig, "no_ram");
}

static void test_rows_follow_from_the_size(void **state UNUSED)
{
	struct sim_wiring split = hd44780_wiring(16, 1, ROM_A00, 4);
	struct rig rig;

	start(&rig, 16, 4, ROM_A00, 0x28);
	rig_write(&rig, 0x80 | 0x50);
	rig_print(&rig, "last");
	expect_row(&rig, 3, "last");

	split.split = true;
	rig_init(&rig, split, 50);
	rig_start(&rig, 0x28);
	rig_print(&rig, "12345678 hidden");
	rig_write(&rig, 0x80 | 0x40);
	rig_print(&rig, "right");
	expect_row(&rig, 0, "12345678right");
}

static void test_a_40x4_is_two_controllers(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, hd44780_wiring(40, 4, ROM_A00, 4), 50);
	rig.e = E1 | E2;
	rig_start(&rig, 0x28);
	rig_print(&rig, "both ");
	rig.e = E2;
	rig_print(&rig, "lower");
	rig_write(&rig, 0x0e);
	expect_row(&rig, 0, "both");
	expect_row(&rig, 2, "both lower");
	assert_int_equal(rig_frame(&rig).cursor, CURSOR_LINE);
	assert_int_equal(rig_frame(&rig).cursor_x, 10);
	assert_int_equal(rig_frame(&rig).cursor_y, 2);
	expect_breaches(&rig, "");
}

static void test_only_home_or_clear_undoes_a_shift(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_A00, 0x38);
	rig_print(&rig, "abc");
	rig_write(&rig, 0x1c);
	rig_write(&rig, 0x80);
	expect_row(&rig, 0, " abc");
	rig_write(&rig, 0x02);
	expect_row(&rig, 0, "abc");
	rig_write(&rig, 0x07);
	rig_print(&rig, "x");
	expect_row(&rig, 0, "bc");
	rig_write(&rig, 0x04);
	rig_print(&rig, "yz");
	rig_write(&rig, 0x02);
	expect_row(&rig, 0, "zyc");
}

static void test_one_line_mode_darkens_the_second_line(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_A00, 0x38);
	rig_write(&rig, 0xc0);
	rig_print(&rig, "below");
	rig_write(&rig, 0x30);
	expect_row(&rig, 1, "");
	rig_write(&rig, 0x38);
	expect_row(&rig, 1, "below");
}

static void test_melt_has_two_pages_and_no_mirror_of_cgram(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_MELT, 0x28);
	rig_print(&rig, "\xe0\x08");
	assert_int_equal(rig_frame(&rig).cells[0].ch, U'Д');
	assert_int_equal(rig_frame(&rig).cells[1].kind, CELL_TEXT);
	rig_write(&rig, 0x2a);
	assert_int_equal(rig_frame(&rig).cells[0].ch, U'а');

	start(&rig, 16, 2, ROM_A00, 0x2a);
	rig_print(&rig, "\x09");
	rig_write(&rig, 0x40 | 8);
	rig_print(&rig, "\xf1\x02\x03\x04\x05\x06\x07\x08");
	assert_memory_equal(rig_frame(&rig).cells[0].pattern.rows, "\x11\2\3\4\5\6\7\10", 8);
}

static void test_5x10_glyphs_take_sixteen_bytes_and_two_codes(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 1, ROM_A00, 0x24);
	rig_print(&rig, "\x02\x03");
	rig_write(&rig, 0x40 | 16);
	rig_print(&rig, "\1\2\3\4\5\6\7\10\x20\x10\x20");
	assert_memory_equal(rig_frame(&rig).cells[0].pattern.rows, "\1\2\3\4\5\6\7\x18", 8);
	assert_memory_equal(rig_frame(&rig).cells[1].pattern.rows, "\1\2\3\4\5\6\7\x18", 8);
}

static void test_the_busy_flag_and_ram_read_back(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_A00, 0x38);
	rig_print(&rig, "ab");
	rig_read(&rig, RS);
	expect_breaches(&rig, "stale_read");
	rig.now_ns += NS_PER_MS;
	rig_strobe(&rig, 0x81);
	assert_int_equal(rig_read(&rig, 0), 0x81);
	rig.now_ns += NS_PER_MS;
	assert_int_equal(rig_read(&rig, 0), 0x01);
	assert_int_equal(rig_read(&rig, RS), 'b');
	assert_int_equal(rig_read(&rig, 0), 0x82);
	expect_breaches(&rig, "");
}

static void test_four_lines_read_in_two_halves(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_A00, 0x28);
	rig_write(&rig, 0x80 | 0x45);
	assert_int_equal(rig_read(&rig, 0) >> 4, 4);
	assert_int_equal(rig_read(&rig, 0) >> 4, 5);
	expect_breaches(&rig, "");
	rig_read(&rig, 0);
	rig_strobe(&rig, 0x80);
	expect_breaches(&rig, "halves");
}

static void test_the_first_3_can_complete_a_return_home(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_A00, 0x28);
	rig_strobe(&rig, 0x00);
	rig_strobe(&rig, 0x30);
	rig.now_ns += 200 * NS_PER_US;
	rig_strobe(&rig, 0x30);
	expect_breaches(&rig, "busy");
}

static void test_start_up_works_with_any_half_pending(void **state UNUSED)
{
	struct rig rig;

	for (unsigned half = 0; half < 32; half++) {
		start(&rig, 16, 2, ROM_A00, 0x28);
		rig_strobe(&rig, half << 4);
		rig_start(&rig, 0x28);
		rig_print(&rig, "found");
		expect_row(&rig, 0, "found");
		expect_breaches(&rig, "");
	}
}

static void test_a_stuck_line_spoils_bytes_both_ways(void **state UNUSED)
{
	struct rig rig;

	start(&rig, 16, 2, ROM_A00, 0x38);
	rig_print(&rig, "a");
	rig.board.wiring.stuck_low = 0x01;
	rig_print(&rig, "c");
	expect_row(&rig, 0, "ab");
	rig_write(&rig, 0x80);
	assert_int_equal(rig_read(&rig, RS), 'a' - 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_it_wakes_dark_with_noise_in_its_ram),
		cmocka_unit_test(test_start_up_has_its_rules),
		cmocka_unit_test(test_a_byte_that_comes_while_busy_is_lost),
		cmocka_unit_test(test_a_20x4_is_one_run_in_the_order_0_2_1_3),
		cmocka_unit_test(test_rows_follow_from_the_size),
		cmocka_unit_test(test_a_40x4_is_two_controllers),
		cmocka_unit_test(test_only_home_or_clear_undoes_a_shift),
		cmocka_unit_test(test_one_line_mode_darkens_the_second_line),
		cmocka_unit_test(test_melt_has_two_pages_and_no_mirror_of_cgram),
		cmocka_unit_test(test_5x10_glyphs_take_sixteen_bytes_and_two_codes),
		cmocka_unit_test(test_the_busy_flag_and_ram_read_back),
		cmocka_unit_test(test_four_lines_read_in_two_halves),
		cmocka_unit_test(test_the_first_3_can_complete_a_return_home),
		cmocka_unit_test(test_start_up_works_with_any_half_pending),
		cmocka_unit_test(test_a_stuck_line_spoils_bytes_both_ways),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
