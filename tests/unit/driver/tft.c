/* SPDX-License-Identifier: MIT */
/* What a TFT's updates cost, and what is particular to its repair. */
#include "driver/windows.h"
#include "rig.h"

#define ST7789 "model = st7789\n"
#define WINDOW_BYTES 11
#define DOT_BYTES 8 /* at zoom 2 */

static const char *const chips[] = { ST7789 "size = 135x240\n", "model = st7735\nsize = 80x160\n",
				     "model = ili9341\n" };

static uint64_t show_bytes(struct rig *rig)
{
	uint64_t before = module_counters(rig->module).bytes;

	rig_show(rig);
	expect_frame(rig);
	return module_counters(rig->module).bytes - before;
}

static void flip_area(struct bitmap *dots, struct area area)
{
	for (unsigned y = area.y; y < area.y + area.height; y++) {
		for (unsigned x = area.x; x < area.x + area.width; x++) {
			flip_dot(dots, x, y);
		}
	}
}

static void every_glass_at_every_zoom(void **state UNUSED)
{
	for (const struct model *model = models; model < models + model_count; model++) {
		for (const struct panel *panel = model->panels;
		     model->controller->ram_rows && panel->width; panel++) {
			for (int zoom = 1; zoom <= 3; zoom++) {
				struct rig *rig =
					rig_new("model = %s\nsize = %dx%d\nzoom = %d\n",
						model->name, panel->width, panel->height, zoom);

				rig->seed = zoom;
				rig_draw_noise(rig);
				rig_start(rig);
				for (int i = 0; i < 4; i++) {
					rig_change(rig);
					show_bytes(rig);
				}
				rig_free(rig);
			}
		}
	}
}

static void only_what_looks_different_is_sent(void **state UNUSED)
{
	struct rig *rig = rig_new(ST7789);
	const struct area box = { 10, 10, 30, 20 };

	rig_start(rig);
	assert_int_equal(show_bytes(rig), 0);
	flip_dot(&rig->frame.dots, 12, 12);
	assert_int_equal(show_bytes(rig), WINDOW_BYTES + DOT_BYTES);
	rig_paint(rig, box, (struct color_pair){ COLOR_RED, COLOR_DEFAULT });
	assert_int_equal(show_bytes(rig), WINDOW_BYTES + DOT_BYTES);
	rig_paint(rig, box, (struct color_pair){ COLOR_RED, COLOR_BLACK });
	assert_int_equal(show_bytes(rig), 0);
	/* The same index, for another colour. */
	rig->frame.colors->pairs[2].ground = COLOR_AMBER;
	assert_int_equal(show_bytes(rig), WINDOW_BYTES + 30 * 20 * DOT_BYTES);
	rig_free(rig);
}

/* Six calls take as long as 75 dots at 32 MHz, and as 2 at 1 MHz. */
static void a_gap_is_rewritten_if_that_is_quicker_than_a_window(void **state UNUSED)
{
	for (int fast = 0; fast <= 1; fast++) {
		struct rig *rig = rig_new(ST7789 "spi_hz = %d\n", fast ? 32000000 : 1000000);

		rig_start(rig);
		flip_dot(&rig->frame.dots, 10, 5);
		flip_dot(&rig->frame.dots, 59, 5);
		assert_int_equal(show_bytes(rig), fast ? WINDOW_BYTES + 50 * DOT_BYTES
						       : 2 * (WINDOW_BYTES + DOT_BYTES));
		rig_free(rig);
	}
}

static void a_border_is_not_sent_as_the_whole_glass(void **state UNUSED)
{
	struct rig *rig = rig_new(ST7789);

	rig_start(rig);
	flip_area(&rig->frame.dots, (struct area){ 0, 0, 120, 120 });
	flip_area(&rig->frame.dots, (struct area){ 1, 1, 118, 118 });
	assert_in_range(show_bytes(rig), 4 * 119 * DOT_BYTES, 2 * 4 * 119 * DOT_BYTES);
	rig_free(rig);
}

static void a_plan_covers_each_change_once_and_never_costs_more_than_one_window(void **state UNUSED)
{
	uint64_t seed = 1;

	for (int round = 0; round < 200; round++) {
		struct bitmap changed = { 256, 256, (uint8_t[BITMAP_MAX_BYTES]){ 0 } };
		struct bitmap covered = { 256, 256, (uint8_t[BITMAP_MAX_BYTES]){ 0 } };
		unsigned overhead = random_below(&seed, 4) ? random_below(&seed, 300) : 0;
		unsigned cost = 0;
		struct windows windows;

		for (int left = random_below(&seed, 1 << round % 12); left > 0; left--) {
			int x = random_below(&seed, 256);

			bitmap_set(&changed, x, random_below(&seed, 256), true);
		}
		windows_plan(&windows, &changed, overhead);
		assert_in_range(windows.count, 0, WINDOWS_MAX);
		for (size_t i = 0; i < windows.count; i++) {
			flip_area(&covered, windows.areas[i]);
			cost += windows.areas[i].width * windows.areas[i].height + overhead;
		}
		for (size_t i = 0; i < BITMAP_MAX_BYTES; i++) {
			assert_int_equal(changed.bytes[i] & ~covered.bytes[i], 0);
		}
		assert_in_range(cost, 0, 256 * 256 + overhead);
	}
}

static void any_stray_command_is_undone_with_or_without_a_parameter(void **state UNUSED)
{
	for (size_t i = 0; i < 2; i++) {
		struct rig *rig = rig_new("%s", chips[i]);

		rig_draw_noise(rig);
		rig_start(rig);
		for (unsigned command = 0; command <= UINT8_MAX; command++) {
			sim_board_stray_byte(rig->board, 0, false, command);
			if (command % 2 == 0) {
				sim_board_stray_byte(rig->board, 0, true, 0xd3);
			}
			rig_repair(rig);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

/* Only the ST7735 must be left alone for long after Sleep Out. */
static void a_frame_passes_a_repair(void **state UNUSED)
{
	static const unsigned longest_ms[] = { 6, 121, 6 };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		struct rig *rig = rig_new("%s", chips[i]);

		rig_start(rig);
		for (unsigned step = 0; rig_repair_step(rig, step); step++) {
			uint64_t start_ns = rig->clock.now_ns;

			flip_dot(&rig->frame.dots, step, 0);
			show_bytes(rig);
			assert_in_range(rig->clock.now_ns - start_ns, 1, longest_ms[i] * NS_PER_MS);
		}
		rig_free(rig);
	}
}

static void expect_right_if_lit(void *data)
{
	struct rig *rig = data;
	LOCAL_FRAME(glass, &rig->config.geometry);

	simulator_glass(rig->simulator, &glass);
	expect(rig, !glass.backlight || (glass.power && same_dots(&glass.dots, &rig->frame.dots)));
}

static void the_light_is_on_only_while_the_picture_is(void **state UNUSED)
{
	struct rig *rig = rig_new(ST7789);

	rig_start(rig);
	simulator_observe(rig->simulator, expect_right_if_lit, rig);
	for (int i = 0; i < 4; i++) {
		rig->frame.power = i % 2;
		rig->frame.backlight = i % 2 ? BACKLIGHT_ON : BACKLIGHT_OFF;
		flip_dot(&rig->frame.dots, i, i);
		show_bytes(rig);
		assert_int_equal(rig->board->tft.awake, i % 2);
	}
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_glass_at_every_zoom),
		cmocka_unit_test(only_what_looks_different_is_sent),
		cmocka_unit_test(a_gap_is_rewritten_if_that_is_quicker_than_a_window),
		cmocka_unit_test(a_border_is_not_sent_as_the_whole_glass),
		cmocka_unit_test(
			a_plan_covers_each_change_once_and_never_costs_more_than_one_window),
		cmocka_unit_test(any_stray_command_is_undone_with_or_without_a_parameter),
		cmocka_unit_test(a_frame_passes_a_repair),
		cmocka_unit_test(the_light_is_on_only_while_the_picture_is),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
