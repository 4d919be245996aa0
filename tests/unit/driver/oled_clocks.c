/* SPDX-License-Identifier: MIT */
/* What updates of an OLED cost: on I2C in clocks, beside other drivers' plans; on SPI in calls. */
#include <stdio.h>
#include <string.h>

#include "rig.h"
#include "text/font.h"

/* luma.oled sends all for any change. Klipper sends each changed run behind its full address. */
#define LUMA 9310
#define LUMA_128X32 4702
#define RUN 67
#define BYTE 9

static struct rig *started(const char *setup)
{
	struct rig *rig = rig_new("%s", setup);

	rig_start(rig);
	rig_draw_noise(rig);
	rig_show(rig);
	return rig;
}

static void flip(struct rig *rig, int x, int y, int width, int height)
{
	struct bitmap *dots = &rig->frame.dots;

	for (int row = y; row < MIN(y + height, dots->height); row++) {
		for (int column = x; column < MIN(x + width, dots->width); column++) {
			bitmap_set(dots, column, row, !bitmap_get(dots, column, row));
		}
	}
}

static void print_row(struct rig *rig, int row, const char *text)
{
	for (int x = 0; x < rig->frame.dots.width; x++) {
		size_t cell = x / 6;
		const struct pattern *pattern =
			font_pattern(cell < strlen(text) ? text[cell] : ' ');

		for (int y = 0; y < PATTERN_HEIGHT; y++) {
			bitmap_set(&rig->frame.dots, x, row * PATTERN_HEIGHT + y,
				   pattern->rows[y] & 0x10 >> x % 6);
		}
	}
}

/* With each gap rewritten where that is cheaper than a new address. */
static uint64_t plan_by_runs(const struct rig *rig, const uint64_t *before)
{
	uint64_t after[128];
	uint64_t clocks = 0;

	bitmap_to_columns(&rig->frame.dots, after);
	for (int top = 0; top < rig->frame.dots.height; top += 8) {
		int end = -128;

		for (int x = 0; x < rig->frame.dots.width; x++) {
			if ((uint8_t)((before[x] ^ after[x]) >> top)) {
				clocks += MIN(RUN, (x - end) * BYTE) + BYTE;
				end = x + 1;
			}
		}
	}
	return clocks;
}

static void change_anyhow(struct rig *rig)
{
	int width = rig->frame.dots.width;
	int height = rig->frame.dots.height;

	if (rig_random(rig, 8) == 0) {
		rig_scroll(rig, rig_random(rig, 2) ? 8 : 1 + (int)rig_random(rig, height - 1));
		return;
	}
	for (int left = 1 + rig_random(rig, 1 + rig_random(rig, 12)); left > 0; left--) {
		int size = BIT(rig_random(rig, 9));
		int x = rig_random(rig, width);
		int y = rig_random(rig, height);
		int across = 1 + rig_random(rig, size);

		flip(rig, rig_random(rig, 4) ? x : 0, rig_random(rig, 4) ? y : 0, across,
		     1 + rig_random(rig, 64));
	}
}

static void no_update_costs_more_than_the_plan_by_runs(void **state UNUSED)
{
	static const char *const setups[] = { SSD1306, SSD1306 "size = 128x32\n",
					      SSD1306 "size = 64x48\n", "model = sh1106\n" };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = started(setups[i]);

		for (int round = 0; round < 500; round++) {
			uint64_t before[128];

			bitmap_to_columns(&rig->frame.dots, before);
			change_anyhow(rig);
			assert_in_range(rig_show_clocks(rig), 0, plan_by_runs(rig, before));
		}
		rig_free(rig);
	}
}

static void one_dot_costs_only_what_its_address_lacks(void **state UNUSED)
{
	struct rig *rig = started(SSD1306);

	flip(rig, 70, 20, 1, 1);
	assert_int_equal(rig_show_clocks(rig), 76);
	flip(rig, 71, 20, 1, 1);
	assert_int_equal(rig_show_clocks(rig), 29);
	flip(rig, 5, 23, 1, 1);
	assert_int_equal(rig_show_clocks(rig), 65);
	assert_int_equal(rig_show_clocks(rig), 0);
	rig_free(rig);
}

static void a_whole_picture_goes_as_one_window(void **state UNUSED)
{
	struct rig *rig = started(SSD1306);
	struct rig *half = started(SSD1306 "size = 128x32\n");

	for (int i = 0; i < 40; i++) {
		rig_draw_noise(rig);
		assert_in_range(rig_show_clocks(rig), 1, LUMA);
		rig_draw_noise(half);
		assert_in_range(rig_show_clocks(half), 1, LUMA_128X32);
	}
	/* After a smaller change, the pointer has to go back to the corner first. */
	flip(rig, 70, 20, 1, 1);
	rig_show(rig);
	flip(rig, 0, 0, 128, 64);
	assert_int_equal(rig_show_clocks(rig), LUMA + 29);
	rig_free(half);
	rig_free(rig);
}

static void a_window_is_taken_where_it_is_cheaper(void **state UNUSED)
{
	struct rig *rig = started(SSD1306);

	flip(rig, 40, 8, 4, 16);
	assert_int_equal(rig_show_clocks(rig), 2 * (RUN + 4 * BYTE));
	/* Eight commands before the data, and eight to be back in page addressing. */
	flip(rig, 40, 0, 4, 64);
	assert_int_equal(rig_show_clocks(rig), 92 + 20 + 8 * 4 * BYTE + 92);
	flip(rig, 70, 20, 1, 1);
	assert_int_equal(rig_show_clocks(rig), 76);
	rig_free(rig);
}

/* Load, memory and temperature change, as on the screens that NAS cases come with. */
static void a_tick_of_statistics_costs_a_tenth_of_lumas(void **state UNUSED)
{
	struct rig *rig = rig_new(SSD1306);
	char text[32];

	print_row(rig, 0, "IP: 192.168.1.50");
	print_row(rig, 6, "Disk: 12/117GB 11%");
	for (int tick = 0; tick < 200; tick++) {
		snprintf(text, sizeof(text), "CPU load: 0.%02u", rig_random(rig, 100));
		print_row(rig, 2, text);
		snprintf(text, sizeof(text), "Mem: 4%02u/3794MB", rig_random(rig, 100));
		print_row(rig, 3, text);
		snprintf(text, sizeof(text), "Temp: 4%u.%u'C", rig_random(rig, 10),
			 rig_random(rig, 10));
		print_row(rig, 4, text);
		if (tick == 0) {
			rig_start(rig);
		}
		assert_in_range(rig_show_clocks(rig), 0, LUMA / 10);
	}
	rig_free(rig);
}

static void a_line_of_a_log_moves_the_start_line(void **state UNUSED)
{
	static const char *const setups[] = { SSD1306, SSD1306 "size = 128x32\n",
					      "model = sh1106\n" };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = started(setups[i]);

		for (int line = 1; line <= 20; line++) {
			rig_scroll(rig, 8);
			assert_in_range(rig_show_clocks(rig), 1, RUN + 128 * BYTE + 29);
			assert_int_equal(rig->board->page_chip.registers[SIM_REG_START_LINE],
					 line * 8 % 64);
		}
		rig_free(rig);
	}
}

static void a_dark_oled_is_sent_nothing(void **state UNUSED)
{
	struct rig *rig = started(SSD1306);

	rig->frame.backlight = 40;
	assert_int_equal(rig_show_clocks(rig), 38);
	assert_int_equal(rig->board->page_chip.registers[SIM_REG_LEVEL], 102);
	rig->frame.backlight = BACKLIGHT_OFF;
	assert_int_equal(rig_show_clocks(rig), 29);
	rig_draw_noise(rig);
	assert_int_equal(rig_show_clocks(rig), 0);
	rig->frame.backlight = BACKLIGHT_ON;
	rig_show(rig);
	expect_frame(rig);
	rig_free(rig);
}

static uint64_t show_writes(struct rig *rig)
{
	uint64_t before = module_counters(rig->module).transfers;

	rig_show(rig);
	expect_frame(rig);
	return module_counters(rig->module).transfers - before;
}

static void on_spi_bytes_are_spent_to_save_calls(void **state UNUSED)
{
	struct rig *rig = started(SSD1306 "bus = spi\n");
	struct rig *lcd = started("model = st7565\n");

	flip(rig, 0, 0, 128, 64);
	assert_int_equal(show_writes(rig), 2);
	for (int i = 0; i < 4; i++) {
		flip(rig, 10 + 4 * i, 8 * i, 1, 1);
		flip(lcd, 10 + 20 * i, 0, 1, 1);
	}
	assert_int_equal(show_writes(rig), 2);
	assert_int_equal(show_writes(lcd), 2);
	/* Joining these would cost a thousand bytes. */
	flip(rig, 0, 0, 1, 1);
	flip(rig, 127, 63, 1, 1);
	assert_int_equal(show_writes(rig), 4);
	rig_scroll(rig, 8);
	assert_int_equal(show_writes(rig), 2);
	rig_free(lcd);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_update_costs_more_than_the_plan_by_runs),
		cmocka_unit_test(one_dot_costs_only_what_its_address_lacks),
		cmocka_unit_test(a_whole_picture_goes_as_one_window),
		cmocka_unit_test(a_window_is_taken_where_it_is_cheaper),
		cmocka_unit_test(a_tick_of_statistics_costs_a_tenth_of_lumas),
		cmocka_unit_test(a_line_of_a_log_moves_the_start_line),
		cmocka_unit_test(a_dark_oled_is_sent_nothing),
		cmocka_unit_test(on_spi_bytes_are_spent_to_save_calls),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
