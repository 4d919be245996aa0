/* SPDX-License-Identifier: MIT */
#include "common/text/rom.h"

#include "text.h"

static void codes_are_those_of_the_charts(void **state UNUSED)
{
	static const struct {
		enum rom rom;
		uint32_t ch;
		int code;
	} cases[] = {
		{ ROM_A00, U'¥', 0x5C },     { ROM_A00, '\\', -1 },     { ROM_A00, '~', -1 },
		{ ROM_A00, U'°', 0xDF },     { ROM_A00, U'ß', 0xE2 },   { ROM_A00, U'ｱ', 0xB1 },
		{ ROM_A00, U'█', 0xFF },     { ROM_A02, U'█', -1 },     { ROM_A02, U'°', 0xB0 },
		{ ROM_A02, U'Г', 0x92 },     { ROM_A02, U'é', 0xE9 },   { ROM_MELT0, '\\', 0x15 },
		{ ROM_MELT0, '~', -1 },      { ROM_MELT0, U'Ь', 0x08 }, { ROM_MELT0, U'°', 0x99 },
		{ ROM_MELT0, U'я', 0xC7 },   { ROM_MELT0, U'Ґ', -1 },   { ROM_MELT1, U'А', 0xC0 },
		{ ROM_MELT1, U'я', 0xFF },   { ROM_MELT1, U'█', 0xA0 }, { ROM_MELT1, U'Қ', 0x8C },
		{ ROM_RUSSIAN, U'Б', 0xA0 }, { ROM_RUSSIAN, U'Ь', -1 }, { ROM_RUSSIAN, U'°', -1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(rom_encode(cases[i].rom, cases[i].ch), cases[i].code);
	}
}

static void look_alikes_work_in_both_directions(void **state UNUSED)
{
	assert_int_equal(rom_encode(ROM_A00, U'Р'), 'P');
	assert_int_equal(rom_encode(ROM_A00, U'Η'), 'H');
	assert_int_equal(rom_encode(ROM_A02, U'Ё'), rom_encode(ROM_A02, U'Ë'));
	assert_int_equal(rom_encode(ROM_MELT0, U'ë'), rom_encode(ROM_MELT0, U'ё'));
	assert_int_equal(rom_encode(ROM_MELT0, U'Π'), rom_encode(ROM_MELT0, U'П'));
	assert_int_equal(rom_encode(ROM_A00, U'У'), -1);
	assert_int_equal(rom_encode(ROM_A00, U'к'), -1);
}

static void every_glyph_encodes_to_its_own_code(void **state UNUSED)
{
	static const int known[] = {
		[ROM_A00] = 183,   [ROM_A02] = 240,   [ROM_RUSSIAN] = 170,
		[ROM_MELT0] = 208, [ROM_MELT1] = 227, [ROM_WINSTAR] = 170 - 2 + 45,
	};

	for (enum rom rom = 0; rom < ROM_MELT; rom++) {
		int count = 0;

		for (int code = 0; code <= UINT8_MAX; code++) {
			if (rom_decode(rom, code)) {
				assert_int_equal(rom_encode(rom, rom_decode(rom, code)), code);
				count++;
			}
		}
		assert_int_equal(count, known[rom]);
	}
}

static void controls_are_never_codes(void **state UNUSED)
{
	for (enum rom rom = 0; rom <= ROM_MELT; rom++) {
		for (uint32_t ch = 0; ch < ' '; ch++) {
			assert_int_equal(rom_encode(rom, ch), -1);
			assert_int_equal(rom_encode(rom, 0x80 + ch), -1);
		}
		assert_int_equal(rom_encode(rom, 0x7F), -1);
	}
}

static void raw_codes_pass_but_reach_no_slot(void **state UNUSED)
{
	assert_int_equal(rom_encode(ROM_A00, ROM_RAW + 0x0F), -1);
	assert_int_equal(rom_encode(ROM_A00, ROM_RAW + 0x10), 0x10);
	assert_int_equal(rom_encode(ROM_MELT1, ROM_RAW + 0xFF), 0xFF);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(codes_are_those_of_the_charts),
		cmocka_unit_test(look_alikes_work_in_both_directions),
		cmocka_unit_test(every_glyph_encodes_to_its_own_code),
		cmocka_unit_test(controls_are_never_codes),
		cmocka_unit_test(raw_codes_pass_but_reach_no_slot),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
