/* SPDX-License-Identifier: MIT */
#include "play.h"

static void still_text_needs_no_timer(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a short scroll=loop");
	say(play, 0, "text b \"too long for the row, but clipped\" y=1");
	say(play, 0, "text c \"off the glass, so it cannot move\" y=5 scroll=loop blink=yes");
	expect_row(play, 0, 1, "too long for the");
	assert_int_equal(play->next_ms, NEVER);
}

static void a_loop_comes_round_after_a_gap(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a abcdef w=4 scroll=loop step=100ms");
	expect_row(play, 99, 0, "abcd");
	assert_int_equal(play->next_ms, 100);
	expect_row(play, 100, 0, "bcde");
	expect_row(play, 500, 0, "f");
	expect_row(play, 700, 0, "  ab");
	expect_row(play, 900, 0, "abcd");
}

static void a_bounce_rests_at_each_end(void **state)
{
	static const char *const steps[] = { "abcd", "abcd", "abcd", "bcde", "cdef",
					     "cdef", "cdef", "bcde", "abcd" };
	struct play *play = *state;

	say(play, 0, "text a abcdef w=4 scroll=bounce");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		expect_row(play, 300 * (int64_t)i, 0, steps[i]);
	}
}

static void the_same_text_keeps_moving_and_another_starts_afresh(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a abcdef w=4 scroll=loop step=100ms");
	expect_row(play, 250, 0, "cdef");
	say(play, 0, "text a abcdef reset=yes w=4 scroll=loop step=100ms");
	expect_row(play, 300, 0, "def");
	say(play, 0, "text a uvwxyz");
	expect_row(play, 399, 0, "uvwx");
}

static void wrapped_text_scrolls_up(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a \"one two six\" w=4 wrap=yes scroll=loop step=1s");
	expect_row(play, 0, 1, "two");
	expect_row(play, 1000, 1, "six");
	expect_row(play, 2000, 1, "");
	expect_row(play, 3000, 1, "one");
	expect_row(play, 4000, 0, "one");
}

static void a_blink_hides_what_is_beneath_and_survives_updates(void **state)
{
	struct play *play = *state;

	say(play, 0, "text under ------");
	say(play, 1, "text a hot blink=yes");
	expect_row(play, 400, 0, "hot---");
	say(play, 1, "text a HOT");
	expect_row(play, 500, 0, "   ---");
	assert_int_equal(play->next_ms, 1000);
	expect_row(play, 1000, 0, "HOT---");
}

static void ttl_counts_from_the_last_update(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a old");
	say(play, 1, "text a 1 ttl=1s");
	expect_row(play, 900, 0, "1ld");
	say(play, 1, "text a 2");
	expect_row(play, 1899, 0, "2ld");
	assert_int_equal(play->next_ms, 1900);
	expect_row(play, 1900, 0, "old");
	assert_int_equal(play->next_ms, NEVER);
	assert_int_equal(play->owners[1]->item_count, 0);
}

static void the_backlight_times_out_until_something_wakes_it(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a hi");
	row_at(play, 9999, 0);
	assert_int_equal(play->frame.backlight, BACKLIGHT_ON);
	assert_int_equal(play->next_ms, 10000);
	row_at(play, 10000, 0);
	say(play, 0, "text a again");
	row_at(play, 10001, 0);
	assert_int_equal(play->frame.backlight, BACKLIGHT_OFF);
	assert_int_equal(play->next_ms, NEVER);

	say(play, 0, "text a alarm wake=yes");
	row_at(play, 20000, 0);
	assert_int_equal(play->frame.backlight, BACKLIGHT_ON);
	assert_false(scene_wake(play->registry.scenes[0], 20000));
	assert_true(scene_wake(play->registry.scenes[0], 30000));
}

static void the_start_text_goes_with_the_first_widget(void **state)
{
	struct play *play = *state;

	say(play, 0, "set cursor=line");
	expect_row(play, 0, 0, "Booting");
	say(play, 0, "text a x y=1");
	expect_row(play, 0, 0, "");
	say(play, 0, "remove a");
	expect_row(play, 0, 0, "");
}

static void a_hidden_widget_returns_to_its_place(void **state)
{
	struct play *play = *state;

	say(play, 0, "text n 41% x=5 y=1 ttl=200ms expire=hide page=p blink=yes");
	say(play, 1, "text other Q page=q");
	expect_row(play, 199, 1, "     41%");
	expect_row(play, 200, 1, "");
	/* Its page has gone with it, and nothing ticks for it. */
	expect_row(play, 200, 0, "Q");
	assert_int_equal(play->next_ms, NEVER);
	say(play, 0, "text n 42% page= blink=");
	expect_row(play, 399, 1, "     42%");
	expect_row(play, 400, 1, "");
	say(play, 0, "text n 43% expire=remove");
	expect_row(play, 600, 1, "");
	say(play, 0, "text n 44%");
	expect_row(play, 600, 0, "44%");
}

static void waking_outlasts_the_request_that_asked(void **state)
{
	static const char *const pairs[][2] = {
		{ "set backlight=on", "set cursor=line" },
		{ "text t a wake=yes", "text t b wake=no" },
		{ "text t a wake=yes", "remove t" },
		{ "page p show=yes", "clear" },
	};
	struct play *play = *state;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		row_at(play, play->now_ms + 20000, 0);
		assert_int_equal(play->frame.backlight, BACKLIGHT_OFF);
		say(play, 0, pairs[i][0]);
		say(play, 0, pairs[i][1]);
		row_at(play, play->now_ms, 0);
		assert_int_equal(play->frame.backlight, BACKLIGHT_ON);
	}
}

static void a_text_pauses_at_its_start_on_each_round(void **state)
{
	struct play *play = *state;

	say(play, 0, "text loop abcde w=4 scroll=loop step=100ms pause=1s");
	say(play, 0, "text bounce abcde y=1 w=4 scroll=bounce step=100ms pause=1s");
	expect_row(play, 999, 0, "abcd");
	expect_row(play, 999, 1, "abcd");
	expect_row(play, 1000, 0, "bcde");
	expect_row(play, 1000, 1, "bcde");
	expect_row(play, 1300, 1, "abcd");
	expect_row(play, 1699, 0, " abc");
	expect_row(play, 1700, 0, "abcd");
	expect_row(play, 2299, 1, "abcd");
	expect_row(play, 2300, 1, "bcde");
	say(play, 0, "remove bounce");
	expect_row(play, 2300, 0, "abcd");
	assert_int_equal(play->next_ms, 2700);
}

static void a_text_pauses_when_its_page_returns(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a abcdefghijk w=4 scroll=loop step=700ms pause=2s page=a");
	say(play, 0, "text b other page=b");
	expect_row(play, 0, 0, "abcd");
	expect_row(play, 5000, 0, "other");
	expect_row(play, 10000, 0, "abcd");
	expect_row(play, 11999, 0, "abcd");
	expect_row(play, 12000, 0, "bcde");
}

/* Whether the glass at `now_ms` is `start` moved left and up, as far as the two overlap. */
static bool has_moved(struct play *play, int64_t now_ms, const struct bitmap *start, int left,
		      int up)
{
	row_at(play, now_ms, 0);
	for (int y = 0; y < 2 * PATTERN_HEIGHT - up; y++) {
		for (int x = 0; x < 30 - left; x++) {
			if (bitmap_get(&play->frame.dots, x, y) !=
			    bitmap_get(start, x + left, y + up)) {
				return false;
			}
		}
	}
	return true;
}

static void a_stride_moves_text_by_dots(void **state)
{
	struct play *play = *state;
	LOCAL_FRAME(start, &play->registry.scenes[0]->geometry);

	say(play, 0, "text t ABCDEF w=5 scroll=loop step=10ms stride=1px");
	row_at(play, 0, 0);
	frame_copy(&start, &play->frame);
	assert_false(has_moved(play, 10, &start.dots, 0, 0));
	assert_true(has_moved(play, 10, &start.dots, 1, 0));
	assert_true(has_moved(play, 70, &start.dots, 7, 0));
	assert_int_equal(play->next_ms, 80);
	assert_true(has_moved(play, 10 * (6 + 3) * 6, &start.dots, 0, 0));

	/* It rests as long as it takes to move two cells, and goes no further than its end. */
	play->now_ms = 1000;
	say(play, 0, "text t ABCDEF scroll=bounce stride=4px");
	assert_true(has_moved(play, 1020, &start.dots, 0, 0));
	assert_true(has_moved(play, 1030, &start.dots, 4, 0));
	assert_true(has_moved(play, 1040, &start.dots, 6, 0));

	play->now_ms = 2000;
	say(play, 0, "text t \"one two three\" h=2 wrap=yes scroll=loop stride=1px");
	row_at(play, 2000, 0);
	frame_copy(&start, &play->frame);
	assert_false(has_moved(play, 2030, &start.dots, 0, 0));
	assert_true(has_moved(play, 2030, &start.dots, 0, 3));
	assert_true(has_moved(play, 2110, &start.dots, 0, 11));
}

static void cells_ignore_a_stride(void **state)
{
	struct play *play = *state;

	say(play, 0, "text t ABCDEF w=5 scroll=loop step=10ms stride=1px");
	expect_row(play, 10, 0, "BCDEF");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		play_test(a_stride_moves_text_by_dots, "model = ssd1306"),
		play_test(cells_ignore_a_stride, NULL),
		play_test(a_text_pauses_at_its_start_on_each_round, NULL),
		play_test(a_text_pauses_when_its_page_returns, NULL),
		play_test(a_hidden_widget_returns_to_its_place, NULL),
		play_test(waking_outlasts_the_request_that_asked,
			  "bus = pcf8574\nbacklight_timeout = 10s"),
		play_test(still_text_needs_no_timer, NULL),
		play_test(a_loop_comes_round_after_a_gap, NULL),
		play_test(a_bounce_rests_at_each_end, NULL),
		play_test(the_same_text_keeps_moving_and_another_starts_afresh, NULL),
		play_test(wrapped_text_scrolls_up, NULL),
		play_test(a_blink_hides_what_is_beneath_and_survives_updates, NULL),
		play_test(ttl_counts_from_the_last_update, NULL),
		play_test(the_backlight_times_out_until_something_wakes_it,
			  "backlight_timeout = 10s"),
		play_test(the_start_text_goes_with_the_first_widget, "start_text = Booting"),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
