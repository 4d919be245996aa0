/* SPDX-License-Identifier: MIT */
/* The WS0010: it starts from any state, and its repair restores all but the Function Set. */
#include <string.h>

#include "rig.h"

#define WS0010 "model = ws0010\n"

static const char *const setups[] = {
	WS0010 "size = 16x2\nbus = gpio\n",
	WS0010 "size = 20x4\nrom = russian\n" PCF8574_100K,
	WS0010 "size = 20x2\nrom = russian\n" GPIO_8_BITS,
	WS0010 "size = 40x4\nbus = gpio\n",
	WS0010 "size = 16x2\nbus = gpio\n" READBACK,
	WS0010 "size = 20x1\nbus = mcp23017\n" READBACK,
	NULL,
};

static void every_frame_shows_and_no_repair_does(void **state UNUSED)
{
	for (const char *const *setup = setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_start(rig);
		for (int round = 0; round < 60; round++) {
			bool more = round % 4 == 0;

			rig_change(rig);
			rig_show(rig);
			expect_frame(rig);
			for (unsigned step = 0; more; step++) {
				uint64_t start_ns = rig->clock.now_ns;

				more = rig_repair_step(rig, step);
				expect(rig, rig->clock.now_ns - start_ns <= 15 * NS_PER_MS);
				/* Return Home has just taken the cursor with it. */
				if (step == 0 || step > 2 || rig->frame.cursor == CURSOR_OFF) {
					expect_frame(rig);
				}
			}
		}
		rig_free(rig);
	}
}

static void it_starts_from_any_state(void **state UNUSED)
{
	for (const char *const *setup = setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		for (uint64_t seed = 0; seed < 60; seed++) {
			rig_change(rig);
			rig_start(rig);
			expect_frame(rig);
			simulator_inject(rig->simulator,
					 seed % 10 ? SIM_FAULT_MODE : SIM_FAULT_BROWNOUT, seed);
			for (uint64_t strobe = 0; strobe < seed % 3; strobe++) {
				simulator_inject(rig->simulator, SIM_FAULT_STROBE, seed + strobe);
			}
		}
		rig_free(rig);
	}
}

static bool is_function_set(unsigned command)
{
	return command >> 5 == 1;
}

static void a_repair_undoes_any_other_stray_command_and_half_byte(void **state UNUSED)
{
	for (size_t i = 0; i < 3; i++) {
		struct rig *rig = rig_new("%s", setups[i]);
		struct sim_hd44780 *chip = &rig->board->hd44780[0];

		rig_draw_noise(rig);
		rig_start(rig);
		for (unsigned command = 0; command <= UINT8_MAX; command++) {
			if (is_function_set(command)) {
				continue;
			}
			simulator_inject(rig->simulator, SIM_FAULT_GARBLE, command);
			sim_board_stray_byte(rig->board, 0, false, command);
			chip->half_pending = !rig->config.pins[SIGNAL_D0].wired && command % 2;
			chip->first_half = (struct sim_lines){ .rs = command & 2, .data = command };
			rig_repair(rig);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void a_repair_sends_no_function_set(void **state UNUSED)
{
	struct rig *rig = rig_new("%s", setups[0]);

	rig_start(rig);
	sim_board_stray_byte(rig->board, 0, false, 0x2a);
	rig_repair(rig);
	assert_int_equal(rig->board->hd44780[0].function, 0x2a);
	rig_free(rig);
}

static void the_start_up_of_an_hd44780_breaks_its_rules(void **state UNUSED)
{
	struct rig *rig = rig_new("%s", setups[0]);
	const uint64_t *counts = rig->board->breaches.counts;

	rig_print(rig, 0, 0, "warm");
	rig_start(rig);
	rig->config.model = model_find("hd44780");
	rig_start(rig);
	assert_int_not_equal(counts[SIM_RULE_DISPLAY_ON], 0);
	assert_int_not_equal(counts[SIM_RULE_COMMAND], 0);
	rig_discard(rig);

	rig = rig_new("%s", setups[0]);
	rig->config.model = model_find("hd44780");
	rig_start(rig);
	assert_int_not_equal(rig->board->breaches.counts[SIM_RULE_POWER_ON], 0);
	rig_discard(rig);
}

static void clear_needs_more_than_5_ms(void **state UNUSED)
{
	struct rig *rig = rig_new("%sclear_time = 5ms\n", setups[0]);

	rig_start(rig);
	assert_int_not_equal(rig->board->breaches.counts[SIM_RULE_BUSY], 0);
	rig_discard(rig);
}

static void the_test_bit_is_a_breach(void **state UNUSED)
{
	struct rig *rig = rig_new("%s", setups[0]);
	struct sim_breaches breaches = { 0 };

	sim_ws0010_model.take(rig->board, 0, false, 0x02, &breaches);
	assert_int_equal(breaches.total, 0);
	sim_ws0010_model.take(rig->board, 0, false, 0x03, &breaches);
	assert_int_equal(breaches.counts[SIM_RULE_COMMAND], 1);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_frame_shows_and_no_repair_does),
		cmocka_unit_test(it_starts_from_any_state),
		cmocka_unit_test(a_repair_undoes_any_other_stray_command_and_half_byte),
		cmocka_unit_test(a_repair_sends_no_function_set),
		cmocka_unit_test(the_start_up_of_an_hd44780_breaks_its_rules),
		cmocka_unit_test(clear_needs_more_than_5_ms),
		cmocka_unit_test(the_test_bit_is_a_breach),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
