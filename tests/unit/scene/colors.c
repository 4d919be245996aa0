/* SPDX-License-Identifier: MIT */
/* The colours of widgets, on a frame buffer. */
#include "play.h"

#define GROUND (COLOR_DEFAULT + 1)
#define BLUE 0x0000ff
#define GREEN 0x00ff00
#define ORANGE 0xff8000

#define color_test(test) play_test(test, "model = framebuffer\nsize = 64x32")

static uint32_t color_at(struct play *play, int x, int y)
{
	const struct color_pair own = { COLOR_DEFAULT, GROUND };

	row_at(play, play->now_ms, 0);
	struct color_pair pair = color_resolve(frame_pair_at(&play->frame, x, y), own);

	return bitmap_get(&play->frame.dots, x, y) ? pair.ink : pair.ground;
}

static void a_widget_has_ink_and_ground(void **state)
{
	struct play *play = *state;

	say(play, 0, "text t L color=#ff8000 background=blue");
	assert_int_equal(color_at(play, 0, 0), ORANGE);
	assert_int_equal(color_at(play, 5, 0), BLUE);
	assert_int_equal(color_at(play, 6, 0), GROUND);
	say(play, 0, "text t L invert=yes");
	assert_int_equal(color_at(play, 0, 0), BLUE);
	assert_int_equal(color_at(play, 5, 0), ORANGE);
	say(play, 0, "text t L invert=no color= background=");
	assert_int_equal(color_at(play, 0, 0), COLOR_DEFAULT);
	assert_int_equal(color_at(play, 5, 0), GROUND);
}

static void what_is_transparent_colours_only_its_ink(void **state)
{
	struct play *play = *state;

	say(play, 0, "bar b 50 w=4px color=green background=blue");
	say(play, 1, "text t L color=#ff8000 background=red transparent=yes");
	assert_int_equal(color_at(play, 0, 0), ORANGE);
	assert_int_equal(color_at(play, 1, 0), GREEN);
	assert_int_equal(color_at(play, 2, 0), BLUE);
	say(play, 1, "set invert=yes");
	assert_int_equal(color_at(play, 1, 0), BLUE);
}

static void each_value_of_a_chart_has_its_own_colour_and_none_blinks(void **state)
{
	static const uint32_t colors[] = { GREEN, COLOR_AMBER, COLOR_RED };
	struct play *play = *state;

	say(play, 0, "bars b 79;80;90 w=3px h=1 warn=80 alarm=90 color=green");
	say(play, 0, "graph g 79 y=1 w=3px h=1 warn=80 alarm=90 color=green");
	say(play, 0, "graph g 80");
	say(play, 0, "graph g 90");
	say(play, 0, "bar c 95 y=2 alarm=90 border=yes color=green");
	for (int x = 0; x < 3; x++) {
		assert_int_equal(color_at(play, x, 7), colors[x]);
		assert_int_equal(color_at(play, x, 15), colors[x]);
	}
	assert_int_equal(color_at(play, 0, 16), GREEN);
	assert_int_equal(color_at(play, 5, 19), COLOR_RED);
	assert_int_equal(play->next_ms, NEVER);
}

static void one_colour_ignores_them(void **state)
{
	struct play *play = *state;

	say(play, 0, "text t Hello color=black background=red");
	expect_row(play, 0, 0, "Hello");
	assert_null(play->frame.colors);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		color_test(a_widget_has_ink_and_ground),
		color_test(what_is_transparent_colours_only_its_ink),
		color_test(each_value_of_a_chart_has_its_own_colour_and_none_blinks),
		play_test(one_colour_ignores_them, NULL),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
