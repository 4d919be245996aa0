/* SPDX-License-Identifier: MIT */
/* Faults, and the breaches that they do and do not excuse. */
#include "rig.h"

static void start(struct rig *rig)
{
	rig_init(rig, hd44780_wiring(16, 2, ROM_A00, 4), 50);
	rig_start(rig, 0x28);
	rig_print(rig, "before");
}

static void inject(struct rig *rig, enum sim_fault fault, uint64_t seed)
{
	sim_board_inject(&rig->board, fault, seed, rig->now_ns);
}

static void test_each_fault_spoils_the_glass_and_a_start_cures_it(void **state UNUSED)
{
	struct rig rig;

	start(&rig);
	rig_print(&rig, " after");
	LOCAL_FRAME(right, rig_geometry(&rig));

	sim_board_frame(&rig.board, &right);
	for (uint64_t seed = 0; seed < 200; seed++) {
		enum sim_fault fault = seed % (SIM_FAULT_UNPLUG + 1);
		struct frame spoilt;

		start(&rig);
		inject(&rig, fault, seed);
		rig_print(&rig, " after");
		spoilt = rig_frame(&rig);
		assert_false(frame_equal(&spoilt, &right));
		if (fault == SIM_FAULT_UNPLUG) {
			inject(&rig, SIM_FAULT_PLUG, seed);
		}
		rig_start(&rig, 0x28);
		rig_print(&rig, "cured");
		expect_row(&rig, 0, "cured");
		expect_breaches(&rig, "");
	}
}

static void test_a_stray_strobe_excuses_until_the_boundary_is_found(void **state UNUSED)
{
	struct rig rig;

	start(&rig);
	inject(&rig, SIM_FAULT_STROBE, 1);
	for (int i = 0; i < 8; i++) {
		rig_strobe(&rig, RS | 0x40);
	}
	expect_breaches(&rig, "");
	rig.now_ns += 5 * NS_PER_MS;
	rig_start(&rig, 0x28);
	for (int i = 0; i < 4; i++) {
		rig_strobe(&rig, RS | 0x40);
	}
	expect_breaches(&rig, "busy");
}

static void test_an_unplugged_gpio_module_reads_as_all_ones(void **state UNUSED)
{
	struct rig rig;

	start(&rig);
	inject(&rig, SIM_FAULT_UNPLUG, 1);
	assert_int_equal(rig_read(&rig, 0) >> 4, 0xf);
	expect_row(&rig, 0, "");
}

static void test_i2c_breaks_within_a_message_and_returns_freshly_powered(void **state UNUSED)
{
	struct sim_wiring wiring = hd44780_wiring(16, 2, ROM_A00, 4);
	unsigned lengths = 0;
	struct rig rig;

	wiring.bus = BUS_PCF8574;
	wiring.address = 0x27;
	wiring.pins[SIGNAL_E1].number = 3;
	for (uint64_t seed = 0; seed < 50; seed++) {
		rig_init(&rig, wiring, 50);
		rig_send(&rig, 0x27, 0);
		inject(&rig, SIM_FAULT_UNPLUG, seed);
		assert_false(rig_send(&rig, 0x27, 1, 2, 3, 4));
		lengths |= BIT(rig.board.pcf8574.latch);
		assert_false(rig_send(&rig, 0x27, 0));
	}
	assert_int_equal(lengths, 0x0f);
	inject(&rig, SIM_FAULT_PLUG, 1);
	assert_int_equal(rig_receive(&rig, 0x27), 0xff);
	rig_send(&rig, 0x27, 0x00, 0x38, 0x30);
	expect_breaches(&rig, "power_on");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_each_fault_spoils_the_glass_and_a_start_cures_it),
		cmocka_unit_test(test_a_stray_strobe_excuses_until_the_boundary_is_found),
		cmocka_unit_test(test_an_unplugged_gpio_module_reads_as_all_ones),
		cmocka_unit_test(test_i2c_breaks_within_a_message_and_returns_freshly_powered),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
