/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "../unit.h"
#include "display/transform.h"

static const struct color_pair amber = { COLOR_AMBER, COLOR_DEFAULT };

static struct geometry glass_of(int width, int height)
{
	struct geometry geometry = { .colors = true };

	geometry_set_dots(&geometry, width, height);
	return geometry;
}

static void a_colour_is_a_name_or_six_digits(void **state UNUSED)
{
	static const char *const right[] = { "Amber", "#ffb000", "#FFB000", "0xffb000" };
	static const char *const wrong[] = { "",         "#",       "#fb0",   "ffb000",
					     "#ffb0000", "#+fb000", "orange", "#ffb000 " };
	struct error error;

	for (size_t i = 0; i < ARRAY_SIZE(right); i++) {
		uint32_t color = 0;

		assert_int_equal(color_parse(right[i], &color, &error), 0);
		assert_int_equal(color, 0xffb000);
	}
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		assert_int_equal(color_parse(wrong[i], &(uint32_t){ 0 }, &error), -EINVAL);
	}
}

static void a_full_table_gives_the_nearest_pair(void **state UNUSED)
{
	struct geometry geometry = glass_of(16, 8);
	LOCAL_FRAME(frame, &geometry);

	for (uint32_t i = 1; i < FRAME_MAX_PAIRS; i++) {
		assert_int_equal(frame_add_pair(&frame, (struct color_pair){ i, 0 }), i);
	}
	assert_int_equal(frame_add_pair(&frame, (struct color_pair){ 7, 0 }), 7);
	assert_int_equal(frame_add_pair(&frame, (struct color_pair){ 0x010140, 1 }), 0x40);
	assert_int_equal(frame_add_pair(&frame, (struct color_pair){ 0xfefefe, 0 }), 0);
}

static void colours_are_copied_compared_and_cleared(void **state UNUSED)
{
	struct geometry geometry = glass_of(16, 8);
	LOCAL_FRAME(a, &geometry);
	LOCAL_FRAME(b, &geometry);

	frame_color_row(&a, 7)[15] = frame_add_pair(&a, amber);
	frame_add_pair(&b, amber);
	assert_false(frame_equal(&a, &b));
	frame_copy(&b, &a);
	assert_true(frame_equal(&a, &b));
	frame_clear(&b);
	assert_int_equal(frame_pair_at(&b, 15, 7).ink, COLOR_DEFAULT);
}

static void a_colour_turns_and_drifts_with_its_dot(void **state UNUSED)
{
	const struct transform transform = { .degrees = 90, .drifts = 1 };
	struct geometry seen = glass_of(16, 8);
	struct geometry built = geometry_rotated(&seen, 90);
	LOCAL_FRAME(picture, &seen);
	LOCAL_FRAME(back, &seen);
	LOCAL_FRAME(glass, &built);

	bitmap_set(&picture.dots, 3, 2, true);
	frame_color_row(&picture, 2)[3] = frame_add_pair(&picture, amber);
	transform_apply(transform, &picture, &glass);
	assert_true(bitmap_get(&glass.dots, 5, 4));
	assert_int_equal(frame_pair_at(&glass, 5, 4).ink, COLOR_AMBER);
	transform_undo(transform, &glass, &back);
	assert_true(frame_equal(&back, &picture));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_colour_is_a_name_or_six_digits),
		cmocka_unit_test(a_full_table_gives_the_nearest_pair),
		cmocka_unit_test(colours_are_copied_compared_and_cleared),
		cmocka_unit_test(a_colour_turns_and_drifts_with_its_dot),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
