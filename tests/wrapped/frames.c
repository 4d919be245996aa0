/* SPDX-License-Identifier: MIT */
/* When lcdwrap takes a frame for finished, on a clock that only the test moves. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "client/lcdwrap/chip.h"
#include "client/lcdwrap/picture.h"

#define RS 0x01
#define E 0x04
#define CLEAR 0x01
#define FIRST_ROW 0x80
#define SECOND_ROW 0xc0
#define OLED_BYTES 1024

struct rig {
	struct module module;
	struct chip chip;
	uint64_t now_ns;
};

static void rest(struct rig *rig, unsigned ms)
{
	rig->now_ns += ms * NS_PER_MS;
	chip_advance(&rig->chip, rig->now_ns);
}

static void send(struct rig *rig, uint8_t *bytes, size_t length)
{
	struct i2c_message message = { .length = length };

	message.bytes = bytes;
	rig->now_ns = chip_take(&rig->chip, &message, rig->now_ns);
	rest(rig, 0);
}

#define SEND(rig, ...) send(rig, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

static void strobe(struct rig *rig, uint8_t byte, uint8_t rs)
{
	uint8_t high = (byte & 0xf0) | rs;
	uint8_t low = byte << 4 | rs;

	SEND(rig, high, high | E, high, low | E, low);
}

static void put(struct rig *rig, uint8_t command, const char *text)
{
	strobe(rig, command, 0);
	for (; *text; text++) {
		strobe(rig, *text, RS);
	}
}

static void expect_text(const struct rig *rig, const char *expected)
{
	char text[PICTURE_TEXT_SIZE];

	picture_text(&rig->module, &rig->chip.framing.frame, text);
	assert_string_equal(text, expected);
}

/* It shows "old" on both rows of four cells. */
static void start_lcd(struct rig *rig)
{
	static const uint8_t commands[] = { 0x33, 0x32, 0x28, 0x0c };
	struct sim_wiring *wiring = &rig->module.wiring;

	*rig = (struct rig){ .module.wiring = { .bus = BUS_PCF8574, .cols = 4, .rows = 2 } };
	wiring->model = sim_model_number("hd44780");
	wiring->pins[SIGNAL_RS] = (struct pin){ .wired = true, .number = 0 };
	wiring->pins[SIGNAL_E1] = (struct pin){ .wired = true, .number = 2 };
	for (unsigned bit = SIGNAL_D4; bit <= SIGNAL_D7; bit++) {
		wiring->pins[bit] = (struct pin){ .wired = true, .number = bit };
	}
	chip_init(&rig->chip, wiring, 100000);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		strobe(rig, commands[i], 0);
	}
	put(rig, FIRST_ROW, "old");
	put(rig, SECOND_ROW, "old");
	rest(rig, 20);
	expect_text(rig, "old \nold ");
}

static void test_a_clear_shows_only_if_nothing_takes_its_place(void **state UNUSED)
{
	struct rig rig;

	start_lcd(&rig);
	put(&rig, CLEAR, "");
	rest(&rig, 300);
	put(&rig, FIRST_ROW, "new");
	rest(&rig, 300);
	put(&rig, SECOND_ROW, "too");
	rest(&rig, 19);
	expect_text(&rig, "old \nold ");
	rest(&rig, 1);
	expect_text(&rig, "new \ntoo ");

	put(&rig, CLEAR, "");
	rest(&rig, 400);
	expect_text(&rig, "    \n    ");
}

static void test_a_loop_without_rest_ends_a_frame_by_starting_the_next(void **state UNUSED)
{
	struct rig rig;

	start_lcd(&rig);
	put(&rig, FIRST_ROW, "    ");
	put(&rig, FIRST_ROW, "one");
	put(&rig, SECOND_ROW, "1");
	expect_text(&rig, "old \nold ");
	put(&rig, FIRST_ROW, "    ");
	expect_text(&rig, "one \n1ld ");
	put(&rig, FIRST_ROW, "two");
	put(&rig, CLEAR, "");
	expect_text(&rig, "two \n1ld ");
}

static void test_what_never_ends_shows_after_a_second(void **state UNUSED)
{
	struct rig rig;

	start_lcd(&rig);
	put(&rig, FIRST_ROW, "new");
	for (int i = 0; i < 100; i++) {
		put(&rig, FIRST_ROW, "");
		rest(&rig, 10);
	}
	expect_text(&rig, "new \nold ");
}

static void fill(struct rig *rig, uint8_t byte, size_t count)
{
	uint8_t piece[1 + 16] = { SIM_CONTROL_DATA };

	memset(&piece[1], byte, sizeof(piece) - 1);
	for (size_t sent = 0; sent < count; sent += sizeof(piece) - 1) {
		send(rig, piece, sizeof(piece));
	}
}

static void expect_columns(const struct rig *rig, uint64_t lines)
{
	assert_int_equal(rig->chip.framing.frame.dots[0], lines);
}

static void start_oled(struct rig *rig)
{
	const struct sim_wiring wiring = {
		.model = sim_model_number("ssd1306"),
		.bus = BUS_OWN_I2C,
		.panel = { .width = 128, .height = 64, .multiplex = 64, .com_pins = 0x12 },
	};

	*rig = (struct rig){ 0 };
	chip_init(&rig->chip, &wiring, 400000);
	SEND(rig, 0x00, 0x20, 0x00, 0xa1, 0xc8, 0xaf);
	fill(rig, 0, OLED_BYTES);
	rest(rig, 20);
}

static void test_a_whole_frame_shows_at_its_last_byte_and_no_sooner(void **state UNUSED)
{
	struct rig rig;

	start_oled(&rig);
	fill(&rig, 0xff, OLED_BYTES / 2);
	rest(&rig, 900);
	expect_columns(&rig, 0);
	fill(&rig, 0xff, OLED_BYTES / 2);
	expect_columns(&rig, UINT64_MAX);

	fill(&rig, 0, OLED_BYTES);
	rest(&rig, 300);
	expect_columns(&rig, UINT64_MAX);
	fill(&rig, 1, OLED_BYTES);
	expect_columns(&rig, 0x0101010101010101);
}

static void test_a_stall_tears_only_one_frame_of_a_loop_without_rest(void **state UNUSED)
{
	struct rig rig;

	start_oled(&rig);
	fill(&rig, 1, OLED_BYTES / 2);
	rest(&rig, 1000);
	fill(&rig, 1, OLED_BYTES / 2);
	for (uint8_t byte = 2; byte < 5; byte++) {
		fill(&rig, byte, OLED_BYTES);
		expect_columns(&rig, byte * UINT64_C(0x0101010101010101));
	}
}

static void test_a_program_that_sends_parts_is_waited_for_only_once(void **state UNUSED)
{
	struct rig rig;

	start_oled(&rig);
	fill(&rig, 1, 16);
	rest(&rig, 1000);
	expect_columns(&rig, 1);

	SEND(&rig, 0x00, 0xb0, 0x00, 0x10);
	fill(&rig, 0, OLED_BYTES);
	fill(&rig, 2, 16);
	rest(&rig, 20);
	expect_columns(&rig, 2);
}

static void test_a_part_at_the_top_left_is_not_taken_for_a_whole_frame(void **state UNUSED)
{
	struct rig rig;

	start_oled(&rig);
	fill(&rig, 0xff, OLED_BYTES);
	SEND(&rig, SIM_CONTROL_DATA, 1, 1, 1);
	rest(&rig, 20);
	expect_columns(&rig, UINT64_MAX << 8 | 1);

	SEND(&rig, 0x00, 0x21, 0, 15, 0x22, 0, 0);
	fill(&rig, 2, 16);
	rest(&rig, 20);
	expect_columns(&rig, UINT64_MAX << 8 | 2);

	/* Whole frames are still waited for. */
	SEND(&rig, 0x00, 0x21, 0, 127, 0x22, 0, 7);
	fill(&rig, 4, OLED_BYTES / 2);
	rest(&rig, 900);
	expect_columns(&rig, UINT64_MAX << 8 | 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_clear_shows_only_if_nothing_takes_its_place),
		cmocka_unit_test(test_a_loop_without_rest_ends_a_frame_by_starting_the_next),
		cmocka_unit_test(test_what_never_ends_shows_after_a_second),
		cmocka_unit_test(test_a_whole_frame_shows_at_its_last_byte_and_no_sooner),
		cmocka_unit_test(test_a_stall_tears_only_one_frame_of_a_loop_without_rest),
		cmocka_unit_test(test_a_program_that_sends_parts_is_waited_for_only_once),
		cmocka_unit_test(test_a_part_at_the_top_left_is_not_taken_for_a_whole_frame),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
