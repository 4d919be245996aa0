/* SPDX-License-Identifier: MIT */
/* Rows on a 16x2, with pages of five seconds. */
#include <stdio.h>

#include "play.h"

#define expect_rows(play, now_ms, upper, lower)                                                    \
	do {                                                                                       \
		expect_row(play, now_ms, 0, upper);                                                \
		expect_row(play, now_ms, 1, lower);                                                \
	} while (0)

/* A row for each letter, named after it. */
static void add_rows(struct play *play, const char *letters, const char *options)
{
	for (; *letters; letters++) {
		char line[64];

		snprintf(line, sizeof(line), "text %c %c row=%c %s", *letters, *letters, *letters,
			 options);
		say(play, 0, line);
	}
}

static void press(struct play *play, int direction)
{
	scene_step_page(play->registry.scenes[0], direction);
}

static void rows_stack_by_name_with_numbers_as_numbers(void **state)
{
	static const char *const names[] = { "02",      "9",
					     "10",      "a",
					     "disk9",   "disk09b",
					     "disk10",  "disk100000000000000000000",
					     "diskette" };
	struct play *play = *state;

	for (size_t i = 0; i + 1 < ARRAY_SIZE(names); i++) {
		char line[64];

		snprintf(line, sizeof(line), "text t lower row=%s", names[i + 1]);
		say(play, 0, line);
		snprintf(line, sizeof(line), "text t upper row=%s", names[i]);
		say(play, 1, line);
		expect_rows(play, 0, "upper", "lower");
	}
	assert_int_equal(play->next_ms, NEVER);
}

static void owners_share_a_row_and_the_rest_close_up(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a left row=a ttl=1s");
	say(play, 1, "text a right row=a x=-5 ttl=2s expire=hide");
	say(play, 1, "text b below row=b");
	expect_rows(play, 0, "left       right", "below");
	expect_rows(play, 1000, "           right", "below");
	expect_rows(play, 2000, "below", "");
	say(play, 1, "text a \"\"");
	expect_rows(play, 2000, "", "below");
}

static void rows_keep_off_placed_widgets_but_lie_under_alerts(void **state)
{
	struct play *play = *state;

	add_rows(play, "a", "");
	say(play, 1, "bar level 0 x=8");
	expect_rows(play, 0, "", "a");
	say(play, 1, "bar level 0 prio=1");
	say(play, 1, "text alert ! x=1 prio=1");
	expect_rows(play, 0, "a!", "");
	say(play, 1, "text alert ! prio=-1");
	expect_rows(play, 0, " !", "a");
}

static void too_many_rows_take_turns(void **state)
{
	struct play *play = *state;

	add_rows(play, "ab", "");
	expect_rows(play, 0, "a", "b");
	play->now_ms = 60000;
	add_rows(play, "cde", "");
	expect_rows(play, 60000, "a", "b");
	assert_int_equal(play->next_ms, 65000);
	expect_rows(play, 65000, "c", "d");
	/* A row that goes from an earlier screenful makes none miss its turn. */
	say(play, 0, "remove a");
	expect_rows(play, 66000, "c", "d");
	expect_rows(play, 70000, "e", "");
	say(play, 0, "remove e");
	expect_rows(play, 71000, "d", "");
	expect_rows(play, 75000, "b", "c");
	say(play, 0, "remove b");
	expect_rows(play, 75000, "c", "d");
	assert_int_equal(play->next_ms, NEVER);
}

static void a_row_that_fits_nowhere_holds_up_no_other(void **state)
{
	struct play *play = *state;

	say(play, 1, "text h heading");
	say(play, 1, "text t \"two\\nlines\" row=a");
	add_rows(play, "b", "");
	expect_rows(play, 0, "heading", "b");
	assert_int_equal(play->next_ms, NEVER);
	say(play, 1, "remove h");
	expect_rows(play, 0, "two", "lines");
	expect_rows(play, 5000, "b", "");
}

static void a_page_has_a_turn_for_each_screenful(void **state)
{
	struct play *play = *state;

	add_rows(play, "abc", "page=p");
	add_rows(play, "z", "page=q");
	say(play, 0, "page p time=1s");
	expect_rows(play, 0, "a", "b");
	expect_rows(play, 1000, "c", "");
	expect_rows(play, 2000, "z", "");
	expect_rows(play, 7000, "a", "b");
}

static void an_alert_returns_to_the_screenful_that_it_interrupted(void **state)
{
	struct play *play = *state;

	add_rows(play, "abcde", "");
	expect_rows(play, 0, "a", "b");
	expect_rows(play, 5000, "c", "d");
	for (int i = 0; i < 2; i++) {
		say(play, 1, "text t ALERT w=16 h=2 page=alert");
		expect_rows(play, i ? 22000 : 6000, "ALERT", "");
		assert_int_equal(play->next_ms, NEVER);
		say(play, 1, "clear");
		expect_rows(play, 20000 + 3000 * i, i ? "e" : "c", i ? "" : "d");
	}
}

static void the_page_keys_go_through_screenfuls_and_pages(void **state)
{
	static const char *const order[] = { "a", "c", "x", "z" };
	struct play *play = *state;

	add_rows(play, "abc", "page=p");
	add_rows(play, "xyz", "page=q");
	for (int i = 0; i < 8; i++) {
		expect_row(play, 0, 0, order[i % 4]);
		press(play, 1);
	}
	for (int i = 8; i > 0; i--) {
		expect_row(play, 0, 0, order[i % 4]);
		press(play, -1);
	}
	for (int i = 0; i < 41; i++) {
		press(play, 1);
	}
	expect_row(play, 1000, 0, "c");
	assert_int_equal(play->next_ms, 6000);
}

static void a_pause_starts_again_with_the_rows_turn(void **state)
{
	struct play *play = *state;

	add_rows(play, "ab", "");
	say(play, 0, "text c 0123456789abcdefghij row=c scroll=loop step=100ms pause=1s");
	expect_row(play, 0, 0, "a");
	expect_row(play, 5000, 0, "0123456789abcdef");
	assert_int_equal(play->next_ms, 6000);
	expect_row(play, 6000, 0, "123456789abcdefg");
}

static void turns_stand_still_under_a_widget_that_hides_everything(void **state)
{
	struct play *play = *state;

	add_rows(play, "abc", "");
	expect_rows(play, 0, "a", "b");
	expect_rows(play, 5000, "c", "");
	say(play, 1, "text t ALERT prio=5 w=16 h=2 ttl=7s");
	expect_rows(play, 6000, "ALERT", "");
	assert_int_equal(play->next_ms, 12000);
	expect_rows(play, 12000, "c", "");
	assert_int_equal(play->next_ms, 16000);
	say(play, 1, "text t ! x=15 prio=5 w=1 h=2");
	expect_row(play, 16000, 0, "a              !");
}

static void a_page_that_pushes_in_opens_on_its_own_row(void **state)
{
	struct play *play = *state;

	add_rows(play, "abcd", "");
	say(play, 0, "page usual");
	expect_rows(play, 0, "a", "b");
	say(play, 1, "text t NEWS row=z page=news");
	say(play, 1, "page news show=yes");
	expect_rows(play, 1000, "NEWS", "");
	expect_rows(play, 6000, "a", "b");
	say(play, 1, "page news prio=1");
	expect_rows(play, 7000, "NEWS", "");
}

static void wrapped_text_makes_do_with_the_free_lines(void **state)
{
	struct play *play = *state;

	say(play, 1, "text h heading");
	say(play, 0, "text t \"more than one line will hold\" row=a wrap=yes scroll=loop step=1s");
	expect_rows(play, 0, "heading", "more than one");
	expect_rows(play, 1000, "heading", "line will hold");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		play_test(turns_stand_still_under_a_widget_that_hides_everything, NULL),
		play_test(a_page_that_pushes_in_opens_on_its_own_row, NULL),
		play_test(wrapped_text_makes_do_with_the_free_lines, NULL),
		play_test(rows_stack_by_name_with_numbers_as_numbers, NULL),
		play_test(owners_share_a_row_and_the_rest_close_up, NULL),
		play_test(rows_keep_off_placed_widgets_but_lie_under_alerts, NULL),
		play_test(too_many_rows_take_turns, NULL),
		play_test(a_row_that_fits_nowhere_holds_up_no_other, NULL),
		play_test(a_page_has_a_turn_for_each_screenful, NULL),
		play_test(an_alert_returns_to_the_screenful_that_it_interrupted, NULL),
		play_test(the_page_keys_go_through_screenfuls_and_pages, NULL),
		play_test(a_pause_starts_again_with_the_rows_turn, NULL),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
