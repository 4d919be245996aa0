/* SPDX-License-Identifier: MIT */
/* The PCF8574, the MCP23008 and the MCP23017. */
#include "rig.h"

#define ADDRESS 0x27

enum {
	PCF_RS = 0x01,
	PCF_RW = 0x02,
	PCF_E = 0x04
};

/* The common backpack. */
static void init(struct rig *rig, enum bus_kind bus)
{
	struct sim_wiring wiring = hd44780_wiring(16, 2, ROM_MELT, 4);

	wiring.bus = bus;
	wiring.address = ADDRESS;
	wiring.pins[SIGNAL_RS].number = 0;
	wiring.pins[SIGNAL_RW].number = 1;
	wiring.pins[SIGNAL_E1].number = 2;
	wiring.pins[SIGNAL_BACKLIGHT].number = 3;
	rig_init(rig, wiring, 50);
}

static void start_pcf8574(struct rig *rig)
{
	static const uint8_t nibbles[] = { 3, 3, 3, 2, 2, 8, 0, 1, 0, 0xc };

	init(rig, BUS_PCF8574);
	rig_send(rig, ADDRESS, 0);
	for (size_t i = 0; i < ARRAY_SIZE(nibbles); i++) {
		rig->now_ns += 5 * NS_PER_MS;
		rig_send(rig, ADDRESS, nibbles[i] << 4 | PCF_E, nibbles[i] << 4);
	}
	rig->now_ns += NS_PER_MS;
}

static void test_a_pcf8574_wakes_high_and_lowering_e_is_no_breach(void **state UNUSED)
{
	struct rig rig;

	init(&rig, BUS_PCF8574);
	assert_int_equal(rig_receive(&rig, ADDRESS), 0xff);
	assert_int_equal(rig_frame(&rig).backlight, BACKLIGHT_ON);
	assert_false(rig_send(&rig, ADDRESS - 1, 0));
	start_pcf8574(&rig);
	expect_breaches(&rig, "");
}

static void test_four_bytes_a_character_do_at_100_khz_but_not_at_400(void **state UNUSED)
{
	struct rig rig;

	for (unsigned hz = 100000; hz <= 400000; hz *= 4) {
		start_pcf8574(&rig);
		rig.hz = hz;
		rig_send(&rig, ADDRESS, 0x01, 0x45, 0x41, 0xf5, 0xf1, 0x45, 0x41, 0xb5, 0xb1);
		expect_row(&rig, 0, "OK");
		expect_breaches(&rig, hz == 100000 ? "" : "busy");
	}
}

static void test_only_the_data_may_change_with_e_and_only_as_it_rises(void **state UNUSED)
{
	struct rig rig;

	start_pcf8574(&rig);
	rig_send(&rig, ADDRESS, 0x40 | PCF_RS | PCF_E);
	expect_breaches(&rig, "address_setup");
	rig_send(&rig, ADDRESS, 0x10 | PCF_RS);
	expect_breaches(&rig, "data_hold");
}

static void test_a_pcf8574_reads_through_pins_that_are_high(void **state UNUSED)
{
	struct rig rig;

	start_pcf8574(&rig);
	rig_send(&rig, ADDRESS, 0xc4, 0xc0, 0x04, 0x00, 0xf0 | PCF_RW, 0xf0 | PCF_RW | PCF_E);
	assert_int_equal(rig_receive(&rig, ADDRESS) >> 4, 0x4);
	expect_breaches(&rig, "");
	rig_send(&rig, ADDRESS, 0xf0 | PCF_RW, 0x70 | PCF_RW | PCF_E);
	expect_breaches(&rig, "contention");
}

static uint8_t read_register(struct rig *rig, uint8_t number)
{
	rig_send(rig, ADDRESS, number);
	return rig_receive(rig, ADDRESS);
}

static void test_an_mcp23008_counts_through_its_registers_unless_told_not_to(void **state UNUSED)
{
	struct rig rig;

	init(&rig, BUS_MCP23008);
	assert_int_equal(read_register(&rig, 0x00), 0xff);
	rig_send(&rig, ADDRESS, 0x09, 0x10, 0x08);
	assert_int_equal(rig_frame(&rig).backlight, BACKLIGHT_OFF);
	rig_send(&rig, ADDRESS, 0x0a, 0x08, 0x00);
	assert_int_equal(read_register(&rig, 0x00), 0x00);
	assert_int_equal(rig_frame(&rig).backlight, BACKLIGHT_ON);
	rig_send(&rig, ADDRESS, 0x05, 0x20);
	rig_send(&rig, ADDRESS, 0x09, 0x10, 0x20, 0x30, 0x40);
	assert_int_equal(read_register(&rig, 0x09), 0x40);
	expect_breaches(&rig, "");
	rig_send(&rig, ADDRESS, 0x12, 0x00);
	expect_breaches(&rig, "register");
}

static void test_an_mcp23017_in_byte_mode_alternates_unless_banked(void **state UNUSED)
{
	struct rig rig;

	init(&rig, BUS_MCP23017);
	rig_send(&rig, ADDRESS, 0x0a, 0x20);
	rig_send(&rig, ADDRESS, 0x12, 0x10, 0x20, 0x30);
	assert_int_equal(read_register(&rig, 0x14), 0x30);
	assert_int_equal(read_register(&rig, 0x15), 0x20);

	rig_send(&rig, ADDRESS, 0x0b, 0xa0);
	assert_int_equal(read_register(&rig, 0x05), 0xa0);
	rig_send(&rig, ADDRESS, 0x19, 0x40, 0x50);
	assert_int_equal(read_register(&rig, 0x0a), 0x30);
	assert_int_equal(read_register(&rig, 0x1a), 0x50);
	expect_breaches(&rig, "");
}

static void test_a_button_needs_an_input_with_its_pull_up(void **state UNUSED)
{
	struct rig rig;

	init(&rig, BUS_MCP23017);
	rig.board.wiring.buttons = 0x0300;
	assert_int_equal(read_register(&rig, 0x13), 0xfc);
	rig_send(&rig, ADDRESS, 0x0d, 0x03);
	assert_int_equal(read_register(&rig, 0x13), 0xff);
	rig.board.pressed = 0x0200;
	assert_int_equal(read_register(&rig, 0x13), 0xfd);
	expect_breaches(&rig, "");
	rig_send(&rig, ADDRESS, 0x01, 0xfe);
	expect_breaches(&rig, "button");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_pcf8574_wakes_high_and_lowering_e_is_no_breach),
		cmocka_unit_test(test_four_bytes_a_character_do_at_100_khz_but_not_at_400),
		cmocka_unit_test(test_only_the_data_may_change_with_e_and_only_as_it_rises),
		cmocka_unit_test(test_a_pcf8574_reads_through_pins_that_are_high),
		cmocka_unit_test(test_an_mcp23008_counts_through_its_registers_unless_told_not_to),
		cmocka_unit_test(test_an_mcp23017_in_byte_mode_alternates_unless_banked),
		cmocka_unit_test(test_a_button_needs_an_input_with_its_pull_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
