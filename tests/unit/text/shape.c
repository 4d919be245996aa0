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
	assert_true(count <= strlen(text) || strchr(text, '\t'));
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

static void other_marks_stay_behind_their_letter(void **state UNUSED)
{
	expect_shape("за\u0301мок", "за\u0301мок");
	expect_shape("ทิด สุ ที่", "ทิด สุ ที่");
	expect_shape("e\u0300\u0323 e\u200D\u0301", "\u1EB9\u0300 é");
	expect_shape("\u0958", "\u0915\u093C");
	expect_shape("1\uFE0F\u20E3", "1\u20E3");
	expect_shape("а\u0301\tb", "а\u0301   b");
	expect_shape("а\u0301\r\u0301\nb\u0301\rc", "а\u0301\nc");
}

static void a_voiced_kana_comes_apart(void **state UNUSED)
{
	expect_shape("パン バン ハン", "ハ\u309Aン ハ\u3099ン ハン");
	expect_shape("ハ\u309A ゔ ヷ ゞ あ\u3099", "ハ\u309A う\u3099 ワ\u3099 ゝ\u3099 あ\u3099");
	expect_shape("ﾊﾟ ゛ ガ\tx", "ﾊﾟ ゛ カ\u3099 x");
	assert_int_equal(text_voice(U'ハ', 0x309A), U'パ');
	assert_int_equal(text_voice(U'う', 0x3099), U'ゔ');
	assert_int_equal(text_voice(U'あ', 0x3099), 0);
}

static void what_is_never_drawn_goes(void **state UNUSED)
{
	expect_shape("a\u034F葛\U000E0100", "a葛");
	expect_shape("\uFEFFa\u200Bb\u200D\u200Ec\u00ADd", "abcd");
	expect_shape("❤\uFE0F👍\U0001F3FD!", "❤👍!");
	expect_shape("\u0301a\n\u0301b", "a\nb");
}

static void a_flood_of_marks_is_cut_short(void **state UNUSED)
{
	char text[8192] = "e";

	for (int i = 0; i < 2000; i++) {
		append_utf8(text, 0x301);
		append_utf8(text, 0x316);
	}
	expect_shape(text, "é\u0316\u0316\u0316\u0316\u0301\u0301\u0301");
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
		"パ",     "カ",     "\u3099", "\u0334", "\u0390", "\uFE0F", "\u0F73",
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
		cmocka_unit_test(other_marks_stay_behind_their_letter),
		cmocka_unit_test(a_voiced_kana_comes_apart),
		cmocka_unit_test(what_is_never_drawn_goes),
		cmocka_unit_test(a_flood_of_marks_is_cut_short),
		cmocka_unit_test(tabs_stop_every_four_cells),
		cmocka_unit_test(a_carriage_return_starts_its_row_again),
		cmocka_unit_test(controls_and_broken_bytes_keep_their_cells),
		cmocka_unit_test(shaping_twice_changes_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
