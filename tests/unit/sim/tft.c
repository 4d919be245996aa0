/* SPDX-License-Identifier: MIT */
/* The TFT controllers, byte by byte: what they show, and a breach of each rule. */
#include <stdlib.h>

#include "rig.h"

#define DC BIT(SIGNAL_DC)
#define RESET BIT(SIGNAL_RESET)

#define RED 0xf8, 0x00
#define GREEN 0x07, 0xe0
#define BLUE 0x00, 0x1f

static const struct panel whole = { .width = 240, .height = 320 };

/* The other rig has no room for the RAM behind its board. */
struct tft {
	uint64_t now_ns;
	unsigned hz;
	unsigned mode;
	struct sim_board board;
	struct sim_tft_ram ram;
};

static void set_lines(struct tft *tft, unsigned levels)
{
	sim_board_set_pins(&tft->board, (struct sim_pins){ .levels = levels, .driven = DC | RESET },
			   tft->now_ns);
}

static void send_bytes(struct tft *tft, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		set_lines(tft, RESET | (i ? DC : 0));
		sim_board_spi(&tft->board, bytes[i], tft->hz, tft->mode, tft->now_ns);
	}
}

/* A command and its data. */
#define send(tft, ...)                                                                             \
	send_bytes(tft, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

static void wait_ms(struct tft *tft, unsigned ms)
{
	tft->now_ns += ms * NS_PER_MS;
}

static const char *broken_rules(struct tft *tft, char *names)
{
	struct rig rig = { .board.breaches = tft->board.breaches };

	tft->board.breaches = (struct sim_breaches){ 0 };
	return take_breaches(&rig, names);
}

#define expect_broken(tft, names) assert_string_equal(broken_rules(tft, (char[512]){ 0 }), names)
#define expect_color(tft, x, y, color) assert_int_equal(sim_tft_color(&(tft)->board, x, y), color)

static bool is_on(const struct tft *tft)
{
	struct sim_view view;

	sim_board_view(&tft->board, &view);
	return view.power;
}

static void attach(struct tft *tft, const char *name, struct panel panel)
{
	struct sim_wiring wiring = { .model = sim_model_number(name),
				     .bus = BUS_OWN_SPI,
				     .panel = panel };

	for (int signal = SIGNAL_DC; signal <= SIGNAL_RESET; signal++) {
		wiring.pins[signal] = (struct pin){ .wired = true, .number = signal };
	}
	tft->hz = 10000000;
	tft->mode = panel.spi_mode;
	sim_board_init(&tft->board, &wiring, tft->now_ns);
}

static void start(struct tft *tft, const char *name, struct panel panel)
{
	attach(tft, name, panel);
	send(tft, 0x01);
	wait_ms(tft, 120);
	send(tft, 0x11);
	wait_ms(tft, 140);
	send(tft, 0x3a, 0x55);
	send(tft, 0x36, 0x00);
	send(tft, 0x29);
	expect_broken(tft, "");
}

static void put_red(struct tft *tft, uint8_t access, uint8_t column, uint8_t row)
{
	send(tft, 0x36, access);
	send(tft, 0x2a, 0, column, 0, column);
	send(tft, 0x2b, 0, row, 0, row);
	send(tft, 0x2c, RED);
}

static void test_a_window_fills_by_rows_and_comes_round(void **state)
{
	struct tft *tft = *state;

	start(tft, "st7789", whole);
	send(tft, 0x2a, 0, 10, 0, 11);
	send(tft, 0x2b, 1, 0, 1, 1);
	send(tft, 0x2c, RED, GREEN, BLUE, RED);
	expect_color(tft, 10, 256, 0xff0000);
	expect_color(tft, 11, 256, 0x00ff00);
	expect_color(tft, 10, 257, 0x0000ff);
	expect_broken(tft, "");
	send(tft, 0x2c, RED, RED, RED, RED, BLUE);
	expect_color(tft, 10, 256, 0x0000ff);
	expect_broken(tft, "window");

	send(tft, 0x3a, 0x66);
	send(tft, 0x2c, 0xfc, 0xfc, 0x00);
	expect_color(tft, 10, 256, 0xffff00);
	expect_broken(tft, "");
}

/* The offsets are those that other drivers use for each quarter turn. */
static void test_a_flipped_axis_has_the_other_offset(void **state)
{
	struct tft *tft = *state;

	start(tft, "st7789", (struct panel){ 135, 240, .column_offset = 52, .row_offset = 40 });
	put_red(tft, 0x00, 52, 40);
	expect_color(tft, 0, 0, 0xff0000);
	put_red(tft, 0x60, 40, 53);
	expect_color(tft, 134, 0, 0xff0000);
	put_red(tft, 0xc0, 53, 40);
	expect_color(tft, 134, 239, 0xff0000);
	put_red(tft, 0xa0, 40, 52);
	expect_color(tft, 0, 239, 0xff0000);

	start(tft, "st7735", (struct panel){ 128, 128, .column_offset = 2, .row_offset = 1 });
	put_red(tft, 0x80, 2, 3);
	expect_color(tft, 0, 127, 0xff0000);

	start(tft, "ili9341", (struct panel){ 240, 320, .bgr = true });
	put_red(tft, 0x48, 0, 0);
	expect_color(tft, 0, 0, 0xff0000);
}

static void test_the_modes_change_the_colours(void **state)
{
	struct tft *tft = *state;

	start(tft, "st7789", (struct panel){ 240, 240, .inverted = true });
	put_red(tft, 0x00, 0, 0);
	expect_color(tft, 0, 0, 0x00ffff);
	send(tft, 0x21);
	expect_color(tft, 0, 0, 0xff0000);
	send(tft, 0x36, 0x08);
	expect_color(tft, 0, 0, 0x0000ff);
	send(tft, 0xc0, 0x0c);
	send(tft, 0x2c, 0x80, 0x0f);
	expect_color(tft, 0, 0, 0x84007b);
	send(tft, 0x39);
	expect_color(tft, 0, 0, 0xff0000);
	expect_broken(tft, "");
}

static void test_what_blanks_the_picture(void **state)
{
	static const uint8_t commands[] = { 0x01, 0x10, 0x28 };
	struct tft *tft = *state;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		start(tft, "st7735", (struct panel){ .width = 128, .height = 160 });
		assert_true(is_on(tft));
		send(tft, commands[i]);
		assert_false(is_on(tft));
	}
}

static void test_a_reset_needs_its_pulse_and_its_wait(void **state)
{
	struct tft *tft = *state;

	attach(tft, "st7789", whole);
	send(tft, 0x3a, 0x55);
	put_red(tft, 0x00, 0, 0);
	expect_broken(tft, "not_started");
	for (unsigned us = 9; us <= 10; us++) {
		set_lines(tft, 0);
		tft->now_ns += us * NS_PER_US;
		set_lines(tft, RESET);
		expect_broken(tft, us < 10 ? "reset_pulse" : "");
	}
	for (int by_software = 0; by_software <= 1; by_software++) {
		wait_ms(tft, 119);
		send(tft, 0x00);
		expect_broken(tft, "power_on");
		wait_ms(tft, 1);
		put_red(tft, 0x00, 0, 0); /* the format is never to be taken for granted */
		assert_int_equal(tft->board.breaches.counts[SIM_RULE_NOT_STARTED], 1);
		send(tft, 0x3a, 0x55);
		expect_broken(tft, by_software ? "not_started" : "not_started unfinished");
		send(tft, 0x01);
	}
}

static void test_sleep_commands_need_their_waits(void **state)
{
	static const struct {
		const char *name;
		unsigned silence_ms;
		unsigned settle_ms;
	} chips[] = { { "st7789", 5, 120 }, { "st7735", 120, 120 }, { "ili9341", 5, 140 } };
	struct tft *tft = *state;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		start(tft, chips[i].name, (struct panel){ .width = 128, .height = 160 });
		send(tft, 0x11);
		wait_ms(tft, chips[i].silence_ms - 1);
		send(tft, 0x00);
		expect_broken(tft, "busy");
		wait_ms(tft, 1);
		send(tft, 0x00);
		expect_broken(tft, "");
		send(tft, 0x10);
		expect_broken(tft, chips[i].silence_ms < chips[i].settle_ms ? "start_wait" : "");
		wait_ms(tft, 120);
		send(tft, 0x11);
		wait_ms(tft, chips[i].settle_ms - 1);
		send(tft, 0x29);
		assert_int_equal(tft->board.breaches.counts[SIM_RULE_START_WAIT], 1);
	}
}

static void test_addresses_commands_and_the_clock_have_rules(void **state)
{
	struct tft *tft = *state;

	start(tft, "st7735", (struct panel){ .width = 128, .height = 160, .spi_mode = 3 });
	put_red(tft, 0x00, 128, 0);
	expect_broken(tft, "no_ram");
	send(tft, 0x2a, 0, 2, 0, 1);
	expect_broken(tft, "window");
	send(tft, 0x2b, 0, 0);
	send(tft, 0x00);
	expect_broken(tft, "unfinished");
	send(tft, 0x29, RED); /* the write has ended */
	expect_broken(tft, "command");
	send(tft, 0xae);
	expect_broken(tft, "command");
	tft->mode = 0;
	send(tft, 0x00);
	expect_broken(tft, "spi_clock");
	tft->mode = 3;
	tft->hz = 15000001;
	send(tft, 0x00);
	expect_broken(tft, "spi_clock");
}

static void test_a_repair_that_a_brownout_cuts_in_two_breaks_no_rule(void **state)
{
	struct tft *tft = *state;

	start(tft, "st7789", whole);
	sim_board_inject(&tft->board, SIM_FAULT_BROWNOUT, 0, tft->now_ns);
	send(tft, 0x3a, 0x55);
	send(tft, 0x2c, RED);
	expect_broken(tft, "");
	send(tft, 0x36, 0x00);
	send(tft, 0x3a, 0x55);
	send(tft, 0xae);
	expect_broken(tft, "command");
}

static int set_up(void **state)
{
	*state = calloc(1, sizeof(struct tft));
	return !*state;
}

static int tear_down(void **state)
{
	free(*state);
	return 0;
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_window_fills_by_rows_and_comes_round),
		cmocka_unit_test(test_a_flipped_axis_has_the_other_offset),
		cmocka_unit_test(test_the_modes_change_the_colours),
		cmocka_unit_test(test_what_blanks_the_picture),
		cmocka_unit_test(test_a_reset_needs_its_pulse_and_its_wait),
		cmocka_unit_test(test_sleep_commands_need_their_waits),
		cmocka_unit_test(test_addresses_commands_and_the_clock_have_rules),
		cmocka_unit_test(test_a_repair_that_a_brownout_cuts_in_two_breaks_no_rule),
	};

	return cmocka_run_group_tests(tests, set_up, tear_down);
}
