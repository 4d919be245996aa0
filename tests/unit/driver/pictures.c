/* SPDX-License-Identifier: MIT */
/* Whatever frames are shown, on whichever module and bus, the glass equals the last of them. */
#include <string.h>

#include "rig.h"

static void show_random_frames(struct rig *rig, int count)
{
	rig_draw_noise(rig);
	rig_start(rig);
	expect_frame(rig);
	for (int i = 0; i < count; i++) {
		rig_change(rig);
		rig_show(rig);
		expect_frame(rig);
	}
	rig_free(rig);
}

static void any_sequence_of_frames_on_every_model(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		show_random_frames(rig_new("%s", *setup), 600);
	}
}

static void every_size_on_every_bus(void **state UNUSED)
{
	static const char *const buses[] = { "bus = gpio\n", GPIO_8_BITS, "bus = pcf8574\n",
					     "bus = mcp23008\n", "bus = mcp23017\n" };

	for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
		for (int rows = 1; rows <= 4; rows *= 2) {
			for (int cols = 8; cols <= 40; cols++) {
				show_random_frames(rig_new("model = hd44780\nsize = %dx%d\n%s",
							   cols, rows, buses[bus]),
						   4);
			}
		}
	}
}

static void every_kind_of_single_row(void **state UNUSED)
{
	static const char *const kinds[] = { "split = yes\n", "split = no\n", "font = 5x10\n",
					     "split = no\nrom = melt\n" };

	for (size_t kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		for (int cols = 8; cols <= 40; cols += 8) {
			show_random_frames(rig_new("model = hd44780\nsize = %dx1\nbus = gpio\n%s",
						   cols, kinds[kind]),
					   20);
		}
	}
}

static void every_backpack_at_every_speed(void **state UNUSED)
{
	static const char *const presets[] = { "common",   "lcm1602", "mjkdz",   "lcdxio",
					       "adafruit", "widehk",  "jeelabs", "8bit" };
	static const int speeds[] = { 10000, 100000, 225000, 400000, 1000000 };

	for (size_t preset = 0; preset < ARRAY_SIZE(presets); preset++) {
		for (size_t speed = 0; speed < ARRAY_SIZE(speeds); speed++) {
			show_random_frames(rig_new(MT_20S4A "wiring = %s\ni2c_hz = %d\n",
						   presets[preset], speeds[speed]),
					   20);
		}
	}
}

/* Deals the expander's pins out at random, and inverts some of the data lines. */
static void rewire(struct rig *rig, unsigned pin_count)
{
	unsigned taken = 0;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		struct pin *pin = &rig->config.pins[signal];

		while (pin->wired && (taken & BIT(pin->number = rig_random(rig, pin_count)))) {
		}
		taken |= pin->wired ? BIT(pin->number) : 0;
		pin->inverted = pin->wired && signal <= SIGNAL_D7 && !rig->config.readback &&
				rig_random(rig, 4) == 0;
		rig->board->wiring.pins[signal] = *pin;
	}
	sim_board_power_on(rig->board, rig->clock.now_ns);
}

static void any_pin_map(void **state UNUSED)
{
	static const char *const setups[] = {
		MT_20S4A "bus = pcf8574\n",
		MT_20S4A "wiring = widehk\n",
		MT_20S4A "bus = mcp23017\n",
		MT_12S2 "bus = mcp23017\n",
		"model = hd44780\nsize = 40x4\nbus = mcp23017\n",
	};

	for (size_t i = 0; i < 40 * ARRAY_SIZE(setups); i++) {
		struct rig *rig =
			rig_new("%s%s", setups[i % ARRAY_SIZE(setups)], i % 2 ? READBACK : "");

		rig->seed = i;
		rewire(rig, rig->config.bus == BUS_MCP23017 ? 16 : 8);
		show_random_frames(rig, 6);
	}
}

static void either_polarity_of_e(void **state UNUSED)
{
	show_random_frames(rig_new(MT_12S2 "e = !20\n"), 20);
	show_random_frames(rig_new(MT_12S2 "bus = mcp23017\ne = !10\n"), 20);
}

static void cursors_have_their_datasheet_codes(void **state UNUSED)
{
	static const uint8_t codes[] = { [CURSOR_OFF] = 0x0c,
					 [CURSOR_LINE] = 0x0e,
					 [CURSOR_BLOCK] = 0x0d,
					 [CURSOR_BLINK] = 0x0f };
	struct rig *rig = rig_new("model = hd44780\nsize = 40x4\nbus = gpio\n");

	rig_start(rig);
	for (int row = 0; row < 4; row++) {
		for (size_t cursor = 0; cursor < ARRAY_SIZE(codes); cursor++) {
			rig->frame.cursor = cursor;
			rig->frame.cursor_y = row;
			rig_show(rig);
			expect_frame(rig);
			assert_int_equal(rig->board->hd44780[row / 2].control, codes[cursor]);
			assert_int_equal(rig->board->hd44780[1 - row / 2].control, 0x0c);
		}
	}
	rig->frame.cursor_x = 40;
	rig_show(rig);
	assert_int_equal(rig->board->hd44780[1].control, 0x0c);
	rig_free(rig);
}

struct watch {
	struct rig *rig;
	struct frame *before;
};

static void expect_old_or_new_glyphs(void *data)
{
	const struct watch *watch = data;
	LOCAL_FRAME(glass, &watch->rig->config.geometry);

	simulator_glass(watch->rig->simulator, &glass);
	for (size_t i = 0; i < 80; i++) {
		const struct cell *cell = &glass.cells[i];
		const struct cell *wanted = &watch->rig->frame.cells[i];

		/* A cell that is to have a glyph may show a stand-in on the way. */
		expect(watch->rig,
		       wanted->kind != CELL_TEXT || cell->ch == wanted->ch ||
			       memcmp(cell, &watch->before->cells[i], sizeof(*cell)) == 0);
	}
}

static void a_glyph_never_changes_under_another_cell(void **state UNUSED)
{
	struct rig *rig = rig_new("model = hd44780\nsize = 20x4\nbus = gpio\n");
	LOCAL_FRAME(before, &rig->config.geometry);
	struct watch watch = { rig, &before };

	rig_start(rig);
	simulator_observe(rig->simulator, expect_old_or_new_glyphs, &watch);
	for (int i = 0; i < 40; i++) {
		simulator_glass(rig->simulator, &before);
		rig_draw_noise(rig);
		for (size_t cell = 0; cell < 80; cell++) {
			if (rig->frame.cells[cell].kind == CELL_TEXT) {
				rig->frame.cells[cell].ch = '0' + rig_random(rig, 10);
			}
		}
		rig_show(rig);
		expect_frame(rig);
	}
	rig_free(rig);
}

static void sleep_keeps_the_picture(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12864K);

	rig_draw_noise(rig);
	rig_start(rig);
	rig->frame.power = false;
	rig_show_clocks(rig);
	assert_true(rig->board->mt12864k.halves[0].saving_power);
	assert_true(rig->board->mt12864k.halves[1].saving_power);
	assert_int_equal(rig->board->mt12864k.control & BIT(3), 0);

	rig->frame.power = true;
	assert_in_range(rig_show_clocks(rig), 1, 200);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(any_sequence_of_frames_on_every_model),
		cmocka_unit_test(every_size_on_every_bus),
		cmocka_unit_test(every_kind_of_single_row),
		cmocka_unit_test(every_backpack_at_every_speed),
		cmocka_unit_test(any_pin_map),
		cmocka_unit_test(either_polarity_of_e),
		cmocka_unit_test(cursors_have_their_datasheet_codes),
		cmocka_unit_test(a_glyph_never_changes_under_another_cell),
		cmocka_unit_test(sleep_keeps_the_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
