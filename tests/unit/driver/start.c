/* SPDX-License-Identifier: MIT */
/* Start-up from any state, with nothing wrong to be seen on the way. */
#include <string.h>

#include "rig.h"

static void expect_dark(void *data)
{
	struct rig *rig = data;

	expect(rig, rig->board->backlight == BACKLIGHT_OFF);
}

static void a_backlight_that_is_off_never_lights(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		/* A PCF8574 wakes lit, and the first change must be the one that puts it out. */
		rig->frame.backlight = BACKLIGHT_OFF;
		simulator_observe(rig->simulator, expect_dark, rig);
		rig_start(rig);
		rig_draw_noise(rig);
		rig_show(rig);
		rig_repair(rig);
		rig_start(rig);
		expect_frame(rig);
		rig_free(rig);
	}
}

static void expect_dark_once_written_to(void *data)
{
	struct rig *rig = data;

	if (rig->tap.bytes_written[rig->config.address] > 0) {
		expect_dark(rig);
	}
}

static void the_first_byte_puts_out_a_pcf8574(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A PCF8574_100K);

	assert_int_equal(rig->board->backlight, BACKLIGHT_ON);
	rig->frame.backlight = BACKLIGHT_OFF;
	rig->tap.max_length = 1;
	rig->tap.after_transfer = expect_dark_once_written_to;
	rig->tap.data = rig;
	rig_start(rig);
	expect_frame(rig);
	rig_free(rig);
}

static void expect_lit(void *data)
{
	struct rig *rig = data;

	expect(rig, rig->board->backlight == BACKLIGHT_ON);
}

static void a_restart_does_not_blink_the_backlight(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_start(rig);
		/* An OLED's light is its picture, which a start puts out until the RAM is right. */
		if (!rig->config.capabilities.oled) {
			simulator_observe(rig->simulator, expect_lit, rig);
		}
		assert_int_equal(rig_try_start(rig), 0);
		rig_start(rig);
		expect_frame(rig);
		rig_free(rig);
	}
}

/* The frame is blank, so whatever shows is stale. */
static void expect_blank(void *data)
{
	struct rig *rig = data;
	const struct geometry *geometry = &rig->config.geometry;
	LOCAL_FRAME(glass, &rig->config.geometry);

	simulator_glass(rig->simulator, &glass);
	expect(rig, same_dots(&glass.dots, &rig->frame.dots));
	for (int i = 0; i < geometry->cols * geometry->rows && !geometry->dots; i++) {
		expect(rig, glass.cells[i].ch == ' ');
	}
}

static void stale_memory_never_shows(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		simulator_observe(rig->simulator, expect_blank, rig);
		rig_start(rig);
		expect_frame(rig);
		rig_free(rig);
	}
}

static void a_module_may_start_switched_off(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_draw_noise(rig);
		rig->frame.power = false;
		rig_start(rig);
		expect_frame(rig);
		rig->frame.power = true;
		rig_show(rig);
		expect_frame(rig);
		rig_free(rig);
	}
}

static void any_state_will_do(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_start(rig);
		for (uint64_t seed = 0; seed < 60; seed++) {
			simulator_inject(rig->simulator, SIM_FAULT_GARBLE, seed);
			simulator_inject(rig->simulator, SIM_FAULT_MODE, seed);
			for (uint64_t strobe = 0; strobe < seed % 3; strobe++) {
				simulator_inject(rig->simulator, SIM_FAULT_STROBE, seed + strobe);
			}
			rig_change(rig);
			rig_start(rig);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void a_transfer_may_have_broken_off_anywhere(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct rig *rig = rig_new("%s", *setup);

		rig_start(rig);
		for (uint64_t seed = 0; seed < 60 && bus_is_i2c(rig->config.bus); seed++) {
			simulator_inject(rig->simulator, SIM_FAULT_UNPLUG, seed);
			rig_draw_noise(rig);
			assert_int_equal(module_show(rig->module, &rig->frame, &rig->error),
					 -ENXIO);
			expect_error(rig, "no answer from 0x");
			assert_int_equal(rig_try_start(rig), -ENXIO);

			sim_board_reconnect(rig->board);
			assert_int_equal(rig_try_start(rig), 0);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void an_mcp23017_may_have_been_left_in_its_other_bank(void **state UNUSED)
{
	static const uint8_t iocon_bank_1[] = { 0x0a, 0x80 };
	struct rig *rig = rig_new(MT_20S4A "bus = mcp23017\n");
	struct sim_breaches breaches = { 0 };

	sim_mcp230xx_start(&rig->board->mcp230xx);
	for (size_t i = 0; i < sizeof(iocon_bank_1); i++) {
		sim_mcp230xx_write(&rig->board->mcp230xx, iocon_bank_1[i], &breaches);
	}
	rig_draw_noise(rig);
	rig_start(rig);
	expect_frame(rig);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_backlight_that_is_off_never_lights),
		cmocka_unit_test(the_first_byte_puts_out_a_pcf8574),
		cmocka_unit_test(a_restart_does_not_blink_the_backlight),
		cmocka_unit_test(stale_memory_never_shows),
		cmocka_unit_test(a_module_may_start_switched_off),
		cmocka_unit_test(any_state_will_do),
		cmocka_unit_test(a_transfer_may_have_broken_off_anywhere),
		cmocka_unit_test(an_mcp23017_may_have_been_left_in_its_other_bank),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
