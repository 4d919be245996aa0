/* SPDX-License-Identifier: MIT */
#include "scene/figure.h"

#include "../unit.h"

#define SIDE BITMAP_MAX_SIDE

/* Below this there are too few dots to tell all forms apart. */
#define LEGIBLE_HEIGHT 7

static const uint32_t forms[] = U"0123456789:.,-+/%°CF";
static const struct geometry glass = {
	.dots = true,
	.cols = SIDE / 6,
	.rows = SIDE / PATTERN_HEIGHT,
	.width = SIDE,
	.height = SIDE,
	.cell_width = 6,
};

static uint64_t fingerprint(const struct bitmap *dots)
{
	uint64_t hash = 0;

	for (size_t i = 0; i < bitmap_size(dots); i++) {
		hash = dots->bytes[i] ? (hash + i) * 1000003 + dots->bytes[i] : hash;
	}
	return hash;
}

static void each_form_keeps_to_its_box_and_is_like_no_other(void **state UNUSED)
{
	const int left = 8;
	LOCAL_FRAME(frame, &glass);
	struct canvas canvas;

	canvas = canvas_on(&glass, &frame);
	for (int height = LEGIBLE_HEIGHT; height <= SIDE; height++) {
		const struct figure figure = figure_for(&glass, height, false);
		int top = (SIDE - height) / 2;
		uint64_t seen[ARRAY_SIZE(forms)];

		for (size_t i = 0; forms[i]; i++) {
			struct box box = { left, top, figure_width(&figure, forms[i]), height };

			figure_draw(&canvas, &figure, left, top, forms[i]);
			seen[i] = fingerprint(&frame.dots);
			canvas_erase(&canvas, box);
			if (!seen[i] || fingerprint(&frame.dots)) {
				fail_msg("U+%04X at %d is blank or leaves its box", forms[i],
					 height);
			}
			for (size_t j = 0; j < i; j++) {
				assert_int_not_equal(seen[i], seen[j]);
			}
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_form_keeps_to_its_box_and_is_like_no_other),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
