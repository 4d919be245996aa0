/* SPDX-License-Identifier: MIT */
/* The timing of E: each figure of the datasheets is enough, and a nanosecond less is not. */
#include "rig.h"

struct step {
	unsigned wait_ns;
	unsigned mask;
	unsigned levels;
};

/* The last step comes at the limit. They write Set Address commands, which need no start-up. */
static const struct limit {
	const char *controller;
	const char *rule;
	struct step steps[4];
} limits[] = {
	{ "hd44780", "pulse", { { 1000, E1, E1 }, { 450, E1, 0 } } },
	{ "hd44780", "address_setup", { { 0, RS, RS }, { 60, E1, E1 } } },
	{ "hd44780", "address_hold", { { 0, E1, E1 }, { 500, E1, 0 }, { 20, RS, RS } } },
	{ "hd44780", "data_setup", { { 0, E1, E1 }, { 500, 1, 1 }, { 195, E1, 0 } } },
	{ "hd44780", "data_hold", { { 0, E1, E1 }, { 500, E1, 0 }, { 10, 1, 1 } } },
	{ "sed1520", "cycle", { { 0, E1, E1 }, { 500, E1, 0 }, { 500, E1, E1 } } },
	{ "sed1520", "pulse", { { 0, E1, E1 }, { 80, E1, 0 } } },
	{ "sed1520", "address_setup", { { 0, RS, RS }, { 20, E1, E1 } } },
	{ "sed1520", "address_hold", { { 0, E1, E1 }, { 500, E1, 0 }, { 10, RS, RS } } },
	{ "sed1520", "polarity", { { 0, 1, 1 }, { 80, E1, E1 } } },
	{ "sed1520", "data_hold", { { 0, E1, E1 }, { 500, E1, 0 }, { 10, 1, 1 } } },
};

static void play(struct rig *rig, const struct limit *limit, unsigned early_ns)
{
	rig_init(rig, gpio_wiring(limit->controller, 8), 50);
	for (const struct step *step = limit->steps; step->mask; step++) {
		rig_set(rig, step->wait_ns - (step[1].mask ? 0 : early_ns), step->mask,
			step->levels);
	}
}

static void test_each_time_is_kept_to_the_nanosecond(void **state UNUSED)
{
	struct rig rig;

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		play(&rig, &limits[i], 0);
		expect_breaches(&rig, "");
		play(&rig, &limits[i], 1);
		expect_breaches(&rig, limits[i].rule);
	}
}

static void test_the_halves_of_a_byte_are_a_cycle_apart(void **state UNUSED)
{
	static const struct {
		enum rom rom;
		unsigned cycle_ns;
		const char *breaches;
	} cases[] = {
		{ ROM_MELT, 1000, "" },     { ROM_MELT, 999, "cycle" }, { ROM_A00, 1200, "" },
		{ ROM_A00, 1199, "cycle" }, { ROM_A00, 999, "cycle" },
	};
	struct rig rig;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_init(&rig, hd44780_wiring(16, 2, cases[i].rom, 4), 50);
		rig_start(&rig, 0x28);
		rig_set(&rig, 0, E1, E1);
		rig_set(&rig, 500, E1, 0);
		rig_set(&rig, cases[i].cycle_ns - 500, E1, E1);
		expect_breaches(&rig, cases[i].breaches);
	}
}

static void test_e_moves_in_a_gpio_call_of_its_own(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, gpio_wiring("hd44780", 8), 50);
	rig_set(&rig, 0, E1 | 1, E1 | 1);
	expect_breaches(&rig, "skew");
	rig_set(&rig, 1000, E1 | BIT(SIGNAL_BACKLIGHT), BIT(SIGNAL_BACKLIGHT));
	expect_breaches(&rig, "");
}

static void test_rs_holds_while_e_is_high(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, gpio_wiring("hd44780", 8), 50);
	rig_set(&rig, 0, E1, E1);
	rig_set(&rig, 1000, RS, RS);
	expect_breaches(&rig, "address_hold");
}

static void test_an_sed1520s_data_holds_while_e_is_high(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, gpio_wiring("sed1520", 8), 50);
	rig_set(&rig, 0, E1, E1);
	rig_set(&rig, 1000, 1, 1);
	expect_breaches(&rig, "polarity");
}

static void test_a_read_needs_inputs_and_the_access_time(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, gpio_wiring("hd44780", 8), 50);
	rig_set(&rig, 0, RW, RW);
	rig_set(&rig, 1000, E1, E1);
	expect_breaches(&rig, "contention");
	rig.pins.driven &= ~DATA;
	rig_set(&rig, 0, 0, 0);
	assert_int_not_equal(sim_board_get_pins(&rig.board, rig.now_ns + 359) & DATA, 0);
	expect_breaches(&rig, "early_read");
	assert_int_equal(sim_board_get_pins(&rig.board, rig.now_ns + 360) & DATA, 0);
	expect_breaches(&rig, "");
}

static void test_two_controllers_are_not_read_at_once(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, hd44780_wiring(40, 4, ROM_A00, 8), 50);
	rig.e = E1 | E2;
	rig_read(&rig, 0);
	expect_breaches(&rig, "contention");
}

static void test_a_strobe_that_the_last_driver_left_is_nobodys_breach(void **state UNUSED)
{
	struct rig rig;

	rig_init(&rig, gpio_wiring("hd44780", 8), 50);
	rig_set(&rig, 0, E1, E1);
	sim_board_abandon(&rig.board);
	rig_set(&rig, 0, RS | DATA, RS | 1);
	rig_set(&rig, 0, E1, 0);
	rig_set(&rig, 0, RS | DATA, 0);
	expect_breaches(&rig, "");
	rig_set(&rig, NS_PER_MS, E1, E1);
	rig_set(&rig, 1000, RS, RS);
	expect_breaches(&rig, "address_hold");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_each_time_is_kept_to_the_nanosecond),
		cmocka_unit_test(test_the_halves_of_a_byte_are_a_cycle_apart),
		cmocka_unit_test(test_e_moves_in_a_gpio_call_of_its_own),
		cmocka_unit_test(test_rs_holds_while_e_is_high),
		cmocka_unit_test(test_an_sed1520s_data_holds_while_e_is_high),
		cmocka_unit_test(test_a_read_needs_inputs_and_the_access_time),
		cmocka_unit_test(test_two_controllers_are_not_read_at_once),
		cmocka_unit_test(test_a_strobe_that_the_last_driver_left_is_nobodys_breach),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
