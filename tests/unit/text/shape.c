/* SPDX-License-Identifier: MIT */
#include "text/shape.h"

#include <stdlib.h>

#include "text.h"

#define TEXT_SIZE 512

static void shape(const char *text, char *shaped)
{
	uint32_t *chars;
	size_t count;

	assert_int_equal(text_shape(text, &chars, &count), 0);
	assert_in_range(count, 0, TEXT_SIZE / 4 - 1);
	shaped[0] = '\0';
	for (size_t i = 0; i < count; i++) {
		assert_true(chars[i] == '\n' ||
			    utf8proc_category((utf8proc_int32_t)chars[i]) != UTF8PROC_CATEGORY_CC);
		append_utf8(shaped, chars[i]);
	}
	free(chars);
}

static void expect_shape(const char *text, const char *expected)
{
	char shaped[TEXT_SIZE];

	shape(text, shaped);
	assert_string_equal(shaped, expected);
}

static void plain_text_stays(void **state UNUSED)
{
	expect_shape("", "");
	expect_shape("Котёл 62°C\n\n~", "Котёл 62°C\n\n~");
	expect_shape("\U0010FF10\U0010FFFF\uE000", "\U0010FF10\U0010FFFF\uE000");
}

static void marks_compose(void **state UNUSED)
{
	expect_shape("cafe\u0301 и\u0306 е\u0308", "café й ё");
	expect_shape("e\u0302\u0323 e\u0323\u0302 \u00EA\u0323", "\u1EC7 \u1EC7 \u1EC7");
	expect_shape("\u2126\u212B", "\u03A9\u00C5");
	expect_shape("\u1112\u1161\u11AB", "\uD55C");
}

static void what_has_no_width_takes_no_cell(void **state UNUSED)
{
	expect_shape("за\u0301мок", "замок");
	expect_shape("\uFEFFa\u200Bb\u200D\u200Ec\u00ADd", "abcd");
	expect_shape("❤\uFE0F👍\U0001F3FD!", "❤👍!");
	expect_shape("\u0301a\n\u0301b", "a\nb");
}

static void a_flood_of_marks_is_one_cell(void **state UNUSED)
{
	char text[8192] = "e";

	for (int i = 0; i < 2000; i++) {
		append_utf8(text, 0x301);
		append_utf8(text, 0x316);
	}
	expect_shape(text, "é");
}

static void tabs_stop_every_four_cells(void **state UNUSED)
{
	expect_shape("\t\t", "        ");
	expect_shape("я\tb\nabcd\te", "я   b\nabcd    e");
}

static void a_carriage_return_starts_its_row_again(void **state UNUSED)
{
	expect_shape("one\r\ntwo\r", "one\ntwo");
	expect_shape("top\ncopying 10%\rdone", "top\ndone");
	expect_shape("abc\r\tx", "    x");
	expect_shape("a\u2028b", "a\nb");
}

static void controls_and_broken_bytes_keep_their_cells(void **state UNUSED)
{
	expect_shape("a\x01\x1b\x7f\xc2\x9bz", "a\uFFFD\uFFFD\uFFFD\uFFFDz");
	expect_shape("\xcc\xe8\xf0!", "\uFFFD\uFFFD\uFFFD!");
	expect_shape("\xc0\x80 \xed\xa0\x80", "\uFFFD\uFFFD \uFFFD\uFFFD\uFFFD");
	expect_shape("x\xd0", "x\uFFFD");
}

static void expect_settled(const char *text)
{
	char once[TEXT_SIZE];

	shape(text, once);
	expect_shape(once, once);
}

static void shaping_twice_changes_nothing(void **state UNUSED)
{
	static const char *const pieces[] = {
		"e",      "<",      "и",      "\t",     "\r",     "\n",     "\x01",   "\xd0",
		"\x99",   "\u0301", "\u0323", "\u0338", "\u0306", "\u200D", "\u1112", "\u1161",
		"\u11AB", "\u09C7", "\u09BE", "\u0958", "\u0344", "\u2126", "\u1F82", "\u2000",
	};
	uint64_t seed = 1;

	for (uint32_t ch = 1; ch < 0x30000; ch++) {
		char text[8] = "a";

		append_utf8(text, ch);
		expect_settled(text);
	}
	for (int round = 0; round < 20000; round++) {
		char text[TEXT_SIZE];
		char *end = text;

		for (int i = 0; i < 12; i++) {
			end = stpcpy(end, pieces[random_below(&seed, ARRAY_SIZE(pieces))]);
		}
		expect_settled(text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(plain_text_stays),
		cmocka_unit_test(marks_compose),
		cmocka_unit_test(what_has_no_width_takes_no_cell),
		cmocka_unit_test(a_flood_of_marks_is_one_cell),
		cmocka_unit_test(tabs_stop_every_four_cells),
		cmocka_unit_test(a_carriage_return_starts_its_row_again),
		cmocka_unit_test(controls_and_broken_bytes_keep_their_cells),
		cmocka_unit_test(shaping_twice_changes_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
