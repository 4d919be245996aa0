/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "../unit.h"

/* Drivers and their tests both go through columns, so a mistake there would hide itself. */
static void columns_hold_each_dot_at_any_size(void **state UNUSED)
{
	static const struct point sizes[] = {
		{ 1, 1 }, { 61, 16 }, { 72, 40 }, { 13, 11 }, { 128, 64 }
	};
	uint8_t bytes[BITMAP_MAX_BYTES];
	uint8_t back[BITMAP_MAX_BYTES];
	uint64_t columns[BITMAP_MAX_SIDE];

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct bitmap bitmap = { sizes[i].x, sizes[i].y, memset(bytes, 0, sizeof(bytes)) };
		struct bitmap copy = { sizes[i].x, sizes[i].y, memset(back, 0xff, sizeof(back)) };
		uint64_t expected[BITMAP_MAX_SIDE] = { 0 };

		for (int dot = 0; dot < bitmap.width * bitmap.height; dot++) {
			bool lit = dot * dot % 23 < 9;

			bitmap_set(&bitmap, dot % bitmap.width, dot / bitmap.width, lit);
			expected[dot % bitmap.width] |= (uint64_t)lit << dot / bitmap.width;
		}
		bitmap_to_columns(&bitmap, columns);
		assert_memory_equal(columns, expected, bitmap.width * sizeof(*columns));
		bitmap_from_columns(&copy, expected);
		assert_memory_equal(back, bytes, bitmap_size(&bitmap));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(columns_hold_each_dot_at_any_size) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
