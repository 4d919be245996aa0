/* SPDX-License-Identifier: MIT */
/* The busy flag, and the memory check that names a faulty line. */
#include <stdio.h>

#include "rig.h"

static const char *const readable_setups[] = {
	MT_20S4A "bus = gpio\n",
	MT_20S4A GPIO_8_BITS,
	MT_20S4A PCF8574_100K,
	MT_20S4A "bus = mcp23017\n",
	"model = hd44780\nsize = 8x1\nwiring = widehk\n",
	"model = hd44780\nsize = 40x4\n" GPIO_8_BITS,
	MT_12S2,
	MT_12S2 "bus = mcp23017\n",
};

/* A retry starts from whatever the garbled commands left behind, and must say the same. */
static void expect_fault(struct rig *rig, const char *text)
{
	for (int attempt = 0; attempt < 2; attempt++) {
		expect(rig, rig_try_start(rig) == -EIO);
		expect_error(rig, text);
	}
}

static void a_stuck_line_is_named(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(readable_setups); i++) {
		for (int fault = 0; fault < 16; fault++) {
			struct rig *rig = rig_new("%s" READBACK, readable_setups[i]);
			struct sim_wiring *wiring = &rig->board->wiring;
			int line = fault / 2;
			char text[64];

			if (rig->config.pins[line].wired) {
				*(fault % 2 ? &wiring->stuck_high : &wiring->stuck_low) = BIT(line);
				snprintf(text, sizeof(text), "check: D%d is stuck %s", line,
					 fault % 2 ? "high" : "low");
				expect_fault(rig, text);

				wiring->stuck_high = 0;
				wiring->stuck_low = 0;
				rig->board->breaches.total = 0;
				rig_draw_noise(rig);
				expect(rig, rig_try_start(rig) == 0);
				expect_frame(rig);
			}
			rig_free(rig);
		}
	}
}

static void swapped_lines_are_named(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(readable_setups); i++) {
		for (int pair = 0; pair < 64; pair++) {
			struct rig *rig = rig_new("%s" READBACK, readable_setups[i]);
			struct pin *pins = rig->config.pins;
			int low = pair / 8;
			int high = pair % 8;
			struct pin moved = pins[low];
			char text[64];

			if (low < high && moved.wired) {
				pins[low] = pins[high];
				pins[high] = moved;
				snprintf(text, sizeof(text), "check: D%d and D%d are swapped", low,
					 high);
				expect_fault(rig, text);
			}
			rig_discard(rig);
		}
	}
}

static void lines_in_reverse_order_are_named(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(readable_setups); i++) {
		struct rig *rig = rig_new("%s" READBACK, readable_setups[i]);
		struct pin *pins = rig->config.pins;

		for (int low = pins[SIGNAL_D0].wired ? 0 : 4, high = 7; low < high; low++, high--) {
			struct pin moved = pins[low];

			pins[low] = pins[high];
			pins[high] = moved;
		}
		expect(rig, rig_try_start(rig) == -EIO);
		expect_error(rig, "the order of the data lines is reversed");
		rig_discard(rig);
	}
}

static void tangles_and_several_faults_are_not_blamed_on_one_line(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A GPIO_8_BITS READBACK);
	struct pin *pins = rig->config.pins;
	struct pin moved = pins[0];

	rig->board->wiring.stuck_low = BIT(1);
	rig->board->wiring.stuck_high = BIT(3) | BIT(6);
	assert_int_equal(rig_try_start(rig), -EIO);
	expect_error(rig, "D1, D3 and D6 do not follow what is written");
	rig_discard(rig);

	rig = rig_new(MT_20S4A GPIO_8_BITS READBACK);
	pins = rig->config.pins;
	pins[0] = pins[1];
	pins[1] = pins[2];
	pins[2] = moved;
	assert_int_equal(rig_try_start(rig), -EIO);
	expect_error(rig, "no line is stuck; check the order of the data lines");
	rig_discard(rig);
}

static void a_missing_module_blames_no_line(void **state UNUSED)
{
	static const char *const setups[] = { MT_20S4A "bus = gpio\n", MT_12S2 };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%s" READBACK, setups[i]);

		simulator_inject(rig->simulator, SIM_FAULT_UNPLUG, 0);
		assert_int_equal(rig_try_start(rig), -EIO);
		expect_error(rig, "the module on sim fails its memory check: nothing comes back");
		rig_free(rig);
	}
}

static void a_dead_second_controller_is_named(void **state UNUSED)
{
	struct rig *rig = rig_new("model = hd44780\nsize = 40x4\nbus = gpio\n" READBACK);

	rig->config.pins[SIGNAL_E2].number = 50;
	assert_int_equal(rig_try_start(rig), -EIO);
	expect_error(rig, "behind the second E: nothing comes back");
	rig_free(rig);
}

static void the_busy_flag_gives_a_slow_clone_its_time(void **state UNUSED)
{
	struct rig *rig = rig_new("model = hd44780\nsize = 20x4\nbus = gpio\n" READBACK);

	rig->board->wiring.slowness = 2;
	sim_board_power_on(rig->board, rig->clock.now_ns);
	rig_draw_noise(rig);
	rig_start(rig);
	rig_repair(rig);
	expect_frame(rig);
	rig_free(rig);
}

static void the_busy_flag_cuts_waits_short(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A "bus = gpio\nexec_time = 1ms\n" READBACK);
	uint64_t start_ns;

	rig_start(rig);
	start_ns = rig->clock.now_ns;
	rig_print(rig, 0, 0, "abcdefghijklmnopqrst");
	rig_show(rig);
	expect_frame(rig);
	assert_in_range(rig->clock.now_ns - start_ns, 19 * 40 * NS_PER_US, 21 * 50 * NS_PER_US);
	rig_free(rig);
}

static void waiting_for_the_busy_flag_has_a_limit(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A "bus = gpio\n" READBACK);
	uint64_t start_ns;

	rig_start(rig);
	simulator_inject(rig->simulator, SIM_FAULT_UNPLUG, 0);
	rig_draw_noise(rig);
	start_ns = rig->clock.now_ns;
	assert_int_equal(module_show(rig->module, &rig->frame, &rig->error), -ETIMEDOUT);
	expect_error(rig, "the module on sim stays busy");
	assert_in_range(rig->clock.now_ns - start_ns, 20 * NS_PER_MS, 30 * NS_PER_MS);
	rig_free(rig);
}

static void expect_no_read(void *data)
{
	struct rig *rig = data;
	const struct sim_port *port = &rig->board->ports[0];

	expect(rig, !(port->rose_ns && port->lines.rw));
}

static void without_readback_the_module_never_drives_a_line(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A PCF8574_100K);

	rig->tap.max_length = 1;
	rig->tap.after_transfer = expect_no_read;
	rig->tap.data = rig;
	rig_draw_noise(rig);
	rig_start(rig);
	rig_repair(rig);
	expect_frame(rig);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_stuck_line_is_named),
		cmocka_unit_test(swapped_lines_are_named),
		cmocka_unit_test(lines_in_reverse_order_are_named),
		cmocka_unit_test(tangles_and_several_faults_are_not_blamed_on_one_line),
		cmocka_unit_test(a_missing_module_blames_no_line),
		cmocka_unit_test(a_dead_second_controller_is_named),
		cmocka_unit_test(the_busy_flag_gives_a_slow_clone_its_time),
		cmocka_unit_test(the_busy_flag_cuts_waits_short),
		cmocka_unit_test(waiting_for_the_busy_flag_has_a_limit),
		cmocka_unit_test(without_readback_the_module_never_drives_a_line),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
