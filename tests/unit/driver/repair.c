/* SPDX-License-Identifier: MIT */
/* A repair is short in each step, unseen on a healthy module, and right whatever it meets. */
#include <string.h>

#include "rig.h"

#define STEP_LIMIT_NS (15 * NS_PER_MS)

struct watch {
	struct rig *rig;
	struct frame *healthy;
	unsigned disturbed; /* bytes after which the picture differed */
	uint64_t first_disturbed_ns;
	uint64_t last_disturbed_ns;
};

static bool same_picture(const struct frame *a, const struct frame *b)
{
	if (a->colors) {
		return frame_equal(a, b);
	}
	return same_dots(&a->dots, &b->dots) &&
	       memcmp(a->cells, b->cells, a->cell_count * sizeof(*a->cells)) == 0;
}

static void watch_byte(void *data)
{
	struct watch *watch = data;
	struct rig *rig = watch->rig;
	LOCAL_FRAME(glass, &watch->rig->config.geometry);

	simulator_glass(rig->simulator, &glass);
	expect(rig, glass.power == watch->healthy->power);
	expect(rig, glass.backlight == watch->healthy->backlight);
	expect(rig, glass.contrast == watch->healthy->contrast);
	if (!same_picture(&glass, watch->healthy)) {
		watch->first_disturbed_ns =
			watch->disturbed++ ? watch->first_disturbed_ns : rig->clock.now_ns;
		watch->last_disturbed_ns = rig->clock.now_ns;
	}
}

static void watch_transfer(void *data)
{
	struct watch *watch = data;
	LOCAL_FRAME(glass, &watch->rig->config.geometry);

	simulator_glass(watch->rig->simulator, &glass);
	expect(watch->rig, same_picture(&glass, watch->healthy));
}

/* Only the nibbles that pass a 4-bit module through one-line mode may show, within a transfer. */
static void a_healthy_module_shows_nothing_of_it(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		for (uint64_t seed = 0; seed < 8; seed++) {
			struct rig *rig = rig_new("%s", *setup);
			bool four_bits = !rig->config.geometry.dots && !rig->config.pins[0].wired;
			LOCAL_FRAME(healthy, &rig->config.geometry);
			struct watch watch = { .rig = rig, .healthy = &healthy };

			rig->seed = seed;
			rig->config.shared_adapter = seed % 2;
			rig_draw_noise(rig);
			for (int i = 0; i < 6; i++) {
				rig_change(rig);
			}
			rig_start(rig);
			simulator_glass(rig->simulator, &healthy);
			simulator_observe(rig->simulator, watch_byte, &watch);
			rig->tap.after_transfer = watch_transfer;
			rig->tap.data = &watch;

			rig_repair(rig);
			expect_frame(rig);
			expect(rig, four_bits || watch.disturbed == 0);
			expect(rig,
			       watch.last_disturbed_ns - watch.first_disturbed_ns <= 4 * NS_PER_MS);
			rig_free(rig);
		}
	}
}

/* At worst, where D0 to D3 are grounded, it lasts from the second nibble to the sixth. */
static void one_line_mode_is_brief_even_with_an_unknown_clock(void **state UNUSED)
{
	for (int known = 0; known <= 1; known++) {
		struct rig *rig = rig_new("model = hd44780\nsize = 16x2\n" PCF8574_100K);
		uint64_t clocks;

		rig->config.i2c_hz = known ? 100000 : 0;
		rig->tap.hides_clock = true;
		rig_start(rig);
		rig_repair_step(rig, 0);
		rig->tap.longest_clocks = 0;
		rig_repair_step(rig, 1);
		/* That transfer has its address, and the second nibble, before the mode begins. */
		clocks = rig->tap.longest_clocks - 11 - 2 * 9;
		assert_int_equal(clocks, known ? 81 : 144);
		rig_free(rig);
	}
}

static void no_step_takes_longer_than_15_ms(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_start(rig);
		for (int round = 0; round < 40; round++) {
			bool more = true;

			rig->config.shared_adapter = round % 2;
			rig_draw_noise(rig);
			for (unsigned step = 0; more; step++) {
				uint64_t start_ns;

				/* A frame just before makes the longest waits. */
				rig_change(rig);
				rig_show(rig);
				start_ns = rig->clock.now_ns;
				more = rig_repair_step(rig, step);
				if (rig->clock.now_ns - start_ns > STEP_LIMIT_NS) {
					fail_msg("step %u took %u us, with:\n%s", step,
						 (unsigned)((rig->clock.now_ns - start_ns) /
							    NS_PER_US),
						 rig->setup);
				}
				expect_frame(rig);
			}
		}
		rig_free(rig);
	}
}

/* The first nibble of the repair completes each of these, as a command or as data. */
static void any_half_byte_may_be_pending(void **state UNUSED)
{
	static const char *const setups[] = { MT_20S4A PCF8574_100K,
					      "model = hd44780\nsize = 16x2\nbus = gpio\n" };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%s", setups[i]);
		struct sim_hd44780 *chip = &rig->board->hd44780[0];

		rig_start(rig);
		for (unsigned round = 0; round < 8 * 32; round++) {
			rig_draw_noise(rig);
			rig_show(rig);
			chip->half_pending = true;
			chip->first_half =
				(struct sim_lines){ .rs = round & 16, .data = round << 4 };
			chip->in_cgram = round & 32;
			chip->address = rig_random(rig, 40);
			rig_repair(rig);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void any_stray_command_is_undone(void **state UNUSED)
{
	static const char *const setups[] = { MT_20S4A PCF8574_100K, MT_20S4A GPIO_8_BITS, MT_12S2,
					      MT_12864K };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%s", setups[i]);

		rig_draw_noise(rig);
		rig_start(rig);
		for (unsigned command = 0; command <= UINT8_MAX; command++) {
			sim_board_stray_byte(rig->board, 0, false, command);
			rig_repair(rig);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void an_mt_12864k_is_brought_out_of_reset(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12864K);

	rig_draw_noise(rig);
	rig_start(rig);
	rig->board->breaches.excused = true;
	sim_mt12864k_model.i2c_write(rig->board, rig->config.control_address, 0x00,
				     rig->clock.now_ns);
	sim_board_settle(rig->board);
	rig->clock.now_ns += NS_PER_S;
	rig_repair(rig);
	expect_frame(rig);
	rig_free(rig);
}

static void what_is_lost_in_sleep_is_back_on_waking(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_draw_noise(rig);
		rig_start(rig);
		rig->frame.power = false;
		rig_show(rig);
		simulator_inject(rig->simulator, SIM_FAULT_BROWNOUT, 1);
		rig_repair(rig);
		expect_frame(rig);
		rig->frame.power = true;
		rig_show(rig);
		expect_frame(rig);
		rig_free(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_healthy_module_shows_nothing_of_it),
		cmocka_unit_test(one_line_mode_is_brief_even_with_an_unknown_clock),
		cmocka_unit_test(no_step_takes_longer_than_15_ms),
		cmocka_unit_test(any_half_byte_may_be_pending),
		cmocka_unit_test(any_stray_command_is_undone),
		cmocka_unit_test(an_mt_12864k_is_brought_out_of_reset),
		cmocka_unit_test(what_is_lost_in_sleep_is_back_on_waking),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
