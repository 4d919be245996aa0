/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "play.h"

static void three_pages(struct play *play)
{
	say(play, 0, "text z Z page=z");
	say(play, 1, "text a A page=a");
	say(play, 0, "text m M page=m");
	expect_row(play, 0, 0, "Z");
}

static void pages_take_turns_oldest_first(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 1, "text clock always y=1");
	say(play, 1, "page a time=1s");
	expect_row(play, 4999, 0, "Z");
	assert_int_equal(play->next_ms, 5000);
	expect_row(play, 5000, 0, "A");
	expect_row(play, 6000, 0, "M");
	expect_row(play, 6000, 1, "always");
	expect_row(play, 11000, 0, "Z");
}

static void owners_share_a_page_and_a_lone_page_needs_no_timer(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a left page=p");
	say(play, 1, "text a right x=5 page=p");
	expect_row(play, 60000, 0, "left right");
	assert_int_equal(play->next_ms, NEVER);
}

static void a_higher_priority_takes_over_until_it_goes(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 1, "page a prio=1");
	expect_row(play, 1, 0, "A");
	expect_row(play, 60000, 0, "A");
	assert_int_equal(play->next_ms, NEVER);
	say(play, 1, "clear");
	expect_row(play, 60001, 0, "Z");
}

static void an_interrupted_page_gets_the_rest_of_its_turn(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 1, "text alert ! page=alert");
	say(play, 1, "page alert prio=5");
	expect_row(play, 1000, 0, "!");
	say(play, 1, "page alert prio=-1");
	expect_row(play, 20000, 0, "Z");
	assert_int_equal(play->next_ms, 24000);
	expect_row(play, 24000, 0, "A");

	/* Past the middle of its turn, it has had it. */
	say(play, 1, "page alert show=yes");
	expect_row(play, 27000, 0, "!");
	expect_row(play, 32000, 0, "M");
}

static void a_page_that_asked_to_show_gets_no_second_turn_at_once(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 1, "page a show=yes");
	expect_row(play, 4000, 0, "A");
	expect_row(play, 9000, 0, "M");
}

#define TURN_MS 300
#define SEEDS 300

/* Each way of interrupting, as what starts it and what ends it. */
static const char *const interruptions[][2] = {
	{ "page alert prio=5", "clear" },
	{ "page alert", "clear" },
	{ "page alert prio=-1 show=yes", "clear" },
	{ "page a prio=5", "clear" },
	{ "page a show=yes", "clear" },
	{ "page alert prio=5", "page alert prio=0" },
	{ "text t ! page=alert", "text t ! page=other" },
};

/* Lets `ms` pass as the daemon would, and fails if a page has been left out for too long. */
static void pass_time(struct play *play, int ms, int64_t *unseen_ms, size_t count)
{
	const struct pages *pages = &play->registry.scenes[0]->pages;

	for (int64_t now_ms = play->now_ms, end_ms = now_ms + ms; now_ms < end_ms;) {
		char shown = *row_at(play, now_ms, 0);
		int64_t until_ms = MIN(play->next_ms, end_ms);
		bool rotating = !pages->turn.extra && pages->turn.page.prio == 0;

		for (size_t i = 0; i < count; i++) {
			unseen_ms[i] += rotating ? until_ms - now_ms : 0;
			unseen_ms[i] = shown == 'a' + (char)i ? 0 : unseen_ms[i];
			assert_in_range(unseen_ms[i], 0, (2 * count + 3) * TURN_MS);
		}
		play->now_ms = now_ms = until_ms;
	}
}

static void every_page_shows_whatever_interrupts(void **state)
{
	struct play *play = *state;

	for (uint64_t round = 0; round < SEEDS; round++) {
		uint64_t seed = round;
		size_t count = 2 + random_below(&seed, 5);
		int64_t unseen_ms[6] = { 0 };
		/* A steady beat is what starves a page, so most rounds keep to one. */
		bool steady = random_below(&seed, 4);
		uint64_t beat = seed;

		say(play, 0, "clear");
		for (int i = 0; i < (int)count; i++) {
			char line[32];

			snprintf(line, sizeof(line), "text %c %c page=%c", 'a' + i, 'a' + i,
				 'a' + i);
			say(play, 0, line);
		}
		for (int i = 0; i < 60; i++) {
			seed = steady ? beat : seed;
			size_t kind = random_below(&seed, ARRAY_SIZE(interruptions));

			for (int half = 0; half < 2; half++) {
				say(play, 1, interruptions[kind][half]);
				pass_time(play, 50 + 50 * (int)random_below(&seed, 14), unseen_ms,
					  count);
			}
		}
		say(play, 1, "clear");
	}
}

static void the_latest_owner_has_the_last_word(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 0, "page z time=1s");
	say(play, 1, "page z time=2s");
	expect_row(play, 0, 0, "Z");
	assert_int_equal(play->next_ms, 2000);
	say(play, 1, "page z time=");
	expect_row(play, 0, 0, "Z");
	assert_int_equal(play->next_ms, 1000);
}

static void show_gives_one_turn_whatever_the_priority(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 0, "page z prio=5");
	say(play, 1, "page m show=yes");
	expect_row(play, 100, 0, "M");
	expect_row(play, 5099, 0, "M");
	expect_row(play, 5100, 0, "Z");

	say(play, 1, "page m time=5s");
	expect_row(play, 5200, 0, "Z");
	say(play, 1, "page m show=yes");
	expect_row(play, 5300, 0, "M");
	say(play, 1, "page a prio=6");
	expect_row(play, 5400, 0, "A");
}

static void an_empty_page_lives_while_its_owner_does(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a A page=a");
	say(play, 1, "page blank");
	expect_row(play, 0, 0, "A");
	expect_row(play, 5000, 0, "");
	owners_release(play->owners[1]);
	expect_row(play, 5001, 0, "A");
}

static void redrawing_a_page_keeps_its_place(void **state)
{
	struct play *play = *state;

	three_pages(play);
	say(play, 1, "clear");
	say(play, 1, "text a A2 page=a");
	expect_row(play, 5000, 0, "A2");
}

static void a_page_made_by_moving_a_widget_gets_its_turn(void **state)
{
	struct play *play = *state;

	say(play, 0, "text w W page=a");
	say(play, 0, "text v V page=a y=1");
	expect_row(play, 0, 0, "W");
	say(play, 0, "text w W page=b");
	expect_row(play, 0, 0, "");
	expect_row(play, 5000, 0, "W");
	expect_row(play, 10000, 1, "V");
}

static void time_under_an_alert_counts_for_no_page(void **state)
{
	struct play *play = *state;

	say(play, 0, "text a A page=a");
	say(play, 1, "text alert ! w=100% h=100% prio=1 ttl=1m");
	expect_row(play, 0, 0, "!");
	play->now_ms = 30000;
	say(play, 0, "text b B page=b");
	expect_row(play, 30000, 0, "!");
	expect_row(play, 60000, 0, "A");
	assert_int_equal(play->next_ms, 65000);
}

static void keys_turn_both_ways_and_restart_the_turn(void **state)
{
	struct play *play = *state;

	three_pages(play);
	scene_step_page(play->registry.scenes[0], -1);
	expect_row(play, 1000, 0, "M");
	assert_int_equal(play->next_ms, 6000);
	scene_step_page(play->registry.scenes[0], -1);
	expect_row(play, 1000, 0, "A");
	scene_step_page(play->registry.scenes[0], 1);
	scene_step_page(play->registry.scenes[0], 1);
	expect_row(play, 1000, 0, "Z");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		play_test(pages_take_turns_oldest_first, NULL),
		play_test(owners_share_a_page_and_a_lone_page_needs_no_timer, NULL),
		play_test(a_higher_priority_takes_over_until_it_goes, NULL),
		play_test(an_interrupted_page_gets_the_rest_of_its_turn, NULL),
		play_test(a_page_that_asked_to_show_gets_no_second_turn_at_once, NULL),
		play_test(every_page_shows_whatever_interrupts, "[daemon]\npage_time = 300ms"),
		play_test(the_latest_owner_has_the_last_word, NULL),
		play_test(show_gives_one_turn_whatever_the_priority, NULL),
		play_test(an_empty_page_lives_while_its_owner_does, NULL),
		play_test(redrawing_a_page_keeps_its_place, NULL),
		play_test(a_page_made_by_moving_a_widget_gets_its_turn, NULL),
		play_test(time_under_an_alert_counts_for_no_page, NULL),
		play_test(keys_turn_both_ways_and_restart_the_turn, NULL),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
