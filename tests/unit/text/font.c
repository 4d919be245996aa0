/* SPDX-License-Identifier: MIT */
#include "text/font.h"

#include <wchar.h>

#include "common/text/rom.h"
#include "text.h"
#include "text/pattern.h"
#include "text/stand_in.h"

static const uint32_t *const alphabets[] = {
	(U"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя"
	 U"ҐЄІЇЎґєіїўӘҒҚҢӨҰҮҺәғқңөұүһ0123456789"),
	U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωΆΈΉΊΌΎΏΪΫάέήίόύώϊϋΐΰ0123456789",
	U"←↑→↓↔↕▁▂▃▄▅▆▇█▀░▒▓°€£¥¢₽₴₸✓✗♥🔔🔋🪫▶⏸■",
	U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻°ЃѓЌќГгКкѝий",
	U"☀⛅☁🌧🌨❄☂⚡🌙💨🔥●◐◑○◆■□🔊🔇🔀🔁🔒🔓🔌💡⏰✉⚙⛔💾💻",
};

static void expect_drawn_and_distinct(const uint32_t *chars)
{
	for (size_t i = 0; chars[i]; i++) {
		if (!font_find(chars[i])) {
			fail_msg("U+%04X is not in the font", chars[i]);
		}
		for (size_t j = 0; j < i; j++) {
			if (pattern_equal(font_find(chars[i]), font_find(chars[j]))) {
				fail_msg("U+%04X looks like U+%04X", chars[i], chars[j]);
			}
		}
	}
}

static void cyrillic_greek_and_symbols_are_distinct(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		expect_drawn_and_distinct(alphabets[i]);
	}
}

static void ascii_latin_1_and_extended_a_are_distinct(void **state UNUSED)
{
	const uint32_t no_break_space = 0xA0;
	const uint32_t soft_hyphen = 0xAD;
	uint32_t chars[0x180] = { 0 };
	size_t count = 0;

	for (uint32_t ch = ' '; ch < 0x180; ch++) {
		/* In every font Đ is Ð. */
		if ((ch <= '~' || ch > no_break_space) && ch != soft_hyphen && ch != U'Đ') {
			chars[count++] = ch;
		}
	}
	expect_drawn_and_distinct(chars);
	assert_non_null(font_find(U'Đ'));
	assert_int_equal(font_recognize(font_find(no_break_space)), ' ');
}

static void all_that_a_rom_shows_is_drawn(void **state UNUSED)
{
	for (enum rom rom = 0; rom < ROM_MELT; rom++) {
		for (int code = 0; code <= UINT8_MAX; code++) {
			uint32_t ch = rom_decode(rom, code);

			if (ch && !font_find(ch)) {
				fail_msg("U+%04X of %s is not in the font", ch, rom_names[rom]);
			}
		}
	}
}

static void capitals_are_seven_rows_high(void **state UNUSED)
{
	for (uint32_t ch = 'A'; ch <= 'Z'; ch++) {
		assert_int_not_equal(font_find(ch)->rows[0], 0);
		assert_int_not_equal(font_find(ch)->rows[6], 0);
		assert_int_equal(font_find(ch)->rows[7], 0);
	}
}

static void a_pattern_is_recognized_as_its_lowest_character(void **state UNUSED)
{
	struct cell stranger = glyph_cell(1);

	for (uint32_t ch = 0; ch <= LAST_CODE_POINT; ch++) {
		if (font_find(ch)) {
			uint32_t lowest = font_recognize(font_find(ch));

			assert_in_range(lowest, ' ', ch);
			assert_true(pattern_equal(font_find(lowest), font_find(ch)));
		}
	}
	assert_int_equal(font_recognize(font_find(U'А')), 'A');
	assert_int_equal(font_recognize(&stranger.pattern), 0);
}

static void what_is_not_drawn_gets_a_stand_in(void **state UNUSED)
{
	static const uint32_t pairs[][2] = {
		{ U'ế', 'e' },    { U'ș', U'ş' },         { U'Ａ', 'A' }, { U'✔', U'✓' },
		{ 0x309A, U'ﾟ' }, { U'あ', U'ｱ' },        { U'∉', '?' },  { U'漢', '?' },
		{ 0xFFFD, '?' },  { ROM_RAW + 'A', '?' },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		assert_null(font_find(pairs[i][0]));
		assert_ptr_equal(font_pattern(pairs[i][0]), font_find(pairs[i][1]));
	}
}

static void common_emoji_show_on_every_rom(void **state UNUSED)
{
	static const uint32_t emoji[] =
		U"☀🌤⛅🌥☁🌦🌧⛈🌩🌨❄☃🌫💨🌪☔🌙🌑🌓🌕🌡💧🔥✨"
		U"▶⏸⏯⏹⏺⏭⏮⏩⏪⏏🔀🔁🔂🔊🔉🔈🔇🎵🎶🎧🎤📻💿📺"
		U"✅❌⚠❗ℹ⛔🚫🚨👍👎🔴🟡🟢🔵🔔🔕🔒🔓🔋🔌💡⏰⏳🔄✉💾💻📶📈📉🏠🙂☹🇩🇪";

	for (const uint32_t *first = emoji; *first; first++) {
		assert_ptr_not_equal(font_pattern(*first), font_find('?'));
		for (enum rom rom = 0; rom < ROM_MELT; rom++) {
			uint32_t ch = *first;

			while (rom_encode(rom, ch) < 0) {
				ch = stand_in_for(ch);
			}
			if (ch == '?') {
				fail_msg("nothing stands in for U+%04X on %s", *first,
					 rom_names[rom]);
			}
		}
	}
}

static void stand_ins_always_end_at_a_question_mark(void **state UNUSED)
{
	for (uint32_t first = 0; first <= LAST_CODE_POINT + 1; first++) {
		int steps = 0;

		for (uint32_t ch = first; ch != '?'; ch = stand_in_for(ch)) {
			if (++steps > 8) {
				fail_msg("the stand-ins of U+%04X go round", first);
			}
		}
	}
}

static void every_letter_has_a_stand_in_on_every_rom(void **state UNUSED)
{
	for (enum rom rom = 0; rom < ROM_MELT; rom++) {
		for (uint32_t letter = ' '; letter <= U'ө'; letter++) {
			uint32_t ch = letter;

			while (rom_encode(rom, ch) < 0) {
				ch = stand_in_for(ch);
			}
			if (ch == '?' && font_find(letter) && !wcschr(L"?¿¼½¾", (wchar_t)letter)) {
				fail_msg("nothing stands in for U+%04X on %s", letter,
					 rom_names[rom]);
			}
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(cyrillic_greek_and_symbols_are_distinct),
		cmocka_unit_test(ascii_latin_1_and_extended_a_are_distinct),
		cmocka_unit_test(all_that_a_rom_shows_is_drawn),
		cmocka_unit_test(capitals_are_seven_rows_high),
		cmocka_unit_test(a_pattern_is_recognized_as_its_lowest_character),
		cmocka_unit_test(what_is_not_drawn_gets_a_stand_in),
		cmocka_unit_test(common_emoji_show_on_every_rom),
		cmocka_unit_test(stand_ins_always_end_at_a_question_mark),
		cmocka_unit_test(every_letter_has_a_stand_in_on_every_rom),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
