/* SPDX-License-Identifier: MIT */
/* The MT-12S2 and the MT-12864K. */
#include "rig.h"

enum {
	LEFT = 0x3c,
	RIGHT = 0x3d,
	CONTROL = 0x3b
};

static void write_all(struct rig *rig, const char *commands)
{
	for (; *commands; commands++) {
		rig_write(rig, (uint8_t)*commands);
	}
}

static void start_12s2(struct rig *rig)
{
	rig_init(rig, gpio_wiring("sed1520", 8), 1);
	write_all(rig, "\xe2\xee\xa4\xa8\xc0\xa1");
	for (unsigned page = 0; page < 4; page++) {
		rig_write(rig, 0xb8 | page);
		rig_write(rig, 0);
		for (int column = 0; column < 80; column++) {
			rig_write(rig, RS);
		}
	}
	rig_write(rig, 0xaf);
}

static void test_the_12s2s_columns_lie_as_its_datasheet_draws_them(void **state UNUSED)
{
	struct rig rig;

	start_12s2(&rig);
	write_all(&rig, "\xb8\x13");
	rig_print(&rig, "\x0f\x01");
	write_all(&rig, "\xb9\x4f");
	rig_print(&rig, "\x80");
	assert_int_equal(column_of(rig_frame(&rig).dots, 60), 0x000f);
	assert_int_equal(column_of(rig_frame(&rig).dots, 0), 0x0001);
	assert_int_equal(column_of(rig_frame(&rig).dots, 59), 0x8000);
	rig_write(&rig, 0xa0);
	assert_int_equal(column_of(rig_frame(&rig).dots, 0x3b - 0x14), 0x0001);
	expect_breaches(&rig, "");
}

static void test_the_12s2s_start_line_wraps_after_31(void **state UNUSED)
{
	struct rig rig;

	start_12s2(&rig);
	write_all(&rig, "\xb8\x14");
	rig_print(&rig, "\x01");
	write_all(&rig, "\xbb\x14");
	rig_print(&rig, "\x80");
	rig_write(&rig, 0xc0 | 30);
	assert_int_equal(column_of(rig_frame(&rig).dots, 0), 0x0006);
	rig_write(&rig, 0xae);
	assert_int_equal(column_of(rig_frame(&rig).dots, 0), 0);
}

static void test_the_12s2s_first_read_is_a_dummy(void **state UNUSED)
{
	struct rig rig;

	start_12s2(&rig);
	rig_write(&rig, 0x4e);
	rig_print(&rig, "ab");
	rig_write(&rig, 0x4e);
	assert_int_not_equal(rig_read(&rig, RS), 'a');
	assert_int_equal(rig_read(&rig, RS), 'a');
	assert_int_equal(rig_read(&rig, RS), 'b');
	assert_int_equal(rig_read(&rig, 0), 0x20);
	expect_breaches(&rig, "");
	rig_read(&rig, RS);
	expect_breaches(&rig, "no_ram");
}

static void test_the_12s2s_read_modify_write_counts_only_writes(void **state UNUSED)
{
	struct rig rig;

	start_12s2(&rig);
	write_all(&rig, "\xb8\x14\xe0");
	rig_read(&rig, RS);
	rig_print(&rig, "\x01\x02");
	rig_write(&rig, 0xee);
	rig_print(&rig, "\x03");
	assert_int_equal(column_of(rig_frame(&rig).dots, 0), 3);
	assert_int_equal(column_of(rig_frame(&rig).dots, 1), 2);
	expect_breaches(&rig, "");
}

static void test_the_12s2_counts_reliance_on_the_unknown(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, gpio_wiring("sed1520", 8), 1);
	write_all(&rig, "\xee\xb8\x14");
	rig_print(&rig, "x");
	expect_breaches(&rig, "not_started");
	write_all(&rig, "\xe2\x14");
	rig_print(&rig, "x");
	expect_breaches(&rig, "unknown_address");
	write_all(&rig, "\xb8\x4f");
	rig_print(&rig, "xx");
	expect_breaches(&rig, "no_ram");
	rig_write(&rig, 0x50);
	expect_breaches(&rig, "command");
}

static void start_12864k(struct rig *rig)
{
	struct sim_wiring wiring = {
		.model = sim_model_number("rw1065"),
		.bus = BUS_OWN_I2C,
		.address = LEFT,
		.control_address = CONTROL,
	};

	rig_init(rig, wiring, 10);
	for (unsigned address = LEFT; address <= RIGHT; address++) {
		rig_send(rig, address, 0x00, 0x0d, 0x02, 0x0c, 0xc0, 0x3f);
		for (unsigned page = 0; page < 8; page++) {
			uint8_t bytes[5 + 64] = { 0x80, 0xb8 | page, 0x80, 0x40, 0x40 };

			rig_message(rig, address, false, bytes, sizeof(bytes));
		}
	}
	expect_breaches(rig, "");
}

static void test_the_12864ks_column_survives_a_stop(void **state UNUSED)
{
	struct rig rig;

	start_12864k(&rig);
	rig_send(&rig, RIGHT, 0x80, 0xbf, 0x80, 0x40 | 62, 0xc0, 0x81);
	rig_send(&rig, RIGHT, 0x40, 0x01);
	assert_int_equal(column_of(rig_frame(&rig).dots, 126), UINT64_C(0x81) << 56);
	assert_int_equal(column_of(rig_frame(&rig).dots, 127), UINT64_C(0x01) << 56);
	rig_send(&rig, RIGHT, 0x00, 0xc0 | 63);
	assert_int_equal(column_of(rig_frame(&rig).dots, 126), 1 | UINT64_C(1) << 57);
	expect_breaches(&rig, "");
	rig_send(&rig, RIGHT, 0x40, 0x01);
	expect_breaches(&rig, "no_ram");
}

static void test_the_12864ks_register_sets_light_and_contrast(void **state UNUSED)
{
	static const uint8_t contrasts[] = { 0x60, 0x70, 0x50, 0x30 };
	static const uint8_t lights[] = { 0x00, 0x04, 0x02 };
	struct rig rig;

	start_12864k(&rig);
	assert_int_equal(rig_receive(&rig, CONTROL), 0xff);
	for (unsigned i = 0; i < 4; i++) {
		rig_send(&rig, CONTROL, 0x09 | contrasts[i] | lights[i % 3]);
		assert_int_equal(rig_frame(&rig).contrast, percent_of(i, 4));
		assert_int_equal(rig_frame(&rig).backlight, i % 3 * BACKLIGHT_HALF);
	}
	expect_breaches(&rig, "");
	rig_send(&rig, CONTROL, 0x49);
	expect_breaches(&rig, "contrast");
}

static void test_the_12864k_is_dark_without_its_converter_or_asleep(void **state UNUSED)
{
	struct rig rig;

	start_12864k(&rig);
	assert_true(rig_frame(&rig).power);
	rig_send(&rig, CONTROL, 0xf7);
	assert_false(rig_frame(&rig).power);
	rig_send(&rig, CONTROL, 0xff);
	rig_send(&rig, LEFT, 0x00, 0x3e);
	rig_send(&rig, RIGHT, 0x00, 0x0d, 0x03, 0x0c);
	assert_false(rig_frame(&rig).power);
}

static void test_the_12864ks_reset_takes_time_and_forgets(void **state UNUSED)
{
	struct rig rig;

	start_12864k(&rig);
	rig_send(&rig, CONTROL, 0xfe, 0xff);
	expect_breaches(&rig, "reset_pulse");
	assert_false(rig_frame(&rig).power);
	rig.now_ns += 9 * NS_PER_MS;
	rig_send(&rig, LEFT, 0x00, 0xb8, 0x40);
	expect_breaches(&rig, "power_on");
	rig.now_ns += NS_PER_MS;
	rig_send(&rig, LEFT, 0x40, 0x00);
	expect_breaches(&rig, "unknown_address");
}

static void test_the_12864k_refuses_what_is_undefined(void **state UNUSED)
{
	struct rig rig;

	start_12864k(&rig);
	assert_false(rig_message(&rig, LEFT, true, (uint8_t[1]){ 0 }, 1));
	rig_send(&rig, LEFT, 0x01, 0x3f);
	expect_breaches(&rig, "control_byte");
	rig_send(&rig, LEFT, 0x00, 0x10); /* the start line, as the datasheet misprints it */
	expect_breaches(&rig, "command");
	rig_send(&rig, LEFT, 0x00, 0x0d, 0x05, 0x0c);
	expect_breaches(&rig, "command");
	rig.hz = 1000000;
	rig_send(&rig, LEFT, 0x00, 0x3f);
	expect_breaches(&rig, "i2c_clock");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_the_12s2s_columns_lie_as_its_datasheet_draws_them),
		cmocka_unit_test(test_the_12s2s_start_line_wraps_after_31),
		cmocka_unit_test(test_the_12s2s_first_read_is_a_dummy),
		cmocka_unit_test(test_the_12s2s_read_modify_write_counts_only_writes),
		cmocka_unit_test(test_the_12s2_counts_reliance_on_the_unknown),
		cmocka_unit_test(test_the_12864ks_column_survives_a_stop),
		cmocka_unit_test(test_the_12864ks_register_sets_light_and_contrast),
		cmocka_unit_test(test_the_12864k_is_dark_without_its_converter_or_asleep),
		cmocka_unit_test(test_the_12864ks_reset_takes_time_and_forgets),
		cmocka_unit_test(test_the_12864k_refuses_what_is_undefined),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
