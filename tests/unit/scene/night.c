/* SPDX-License-Identifier: MIT */
/* When night falls, and what it does to the backlight. */
#include "server/night.h"

#include <stdlib.h>

#include "play.h"

#define HOUR_S ((time_t)3600)

/* Midnight in UTC before Europe's clocks go forward in 2027, and before they go back. */
#define SPRING 1806192000
#define AUTUMN 1824940800

static void use_zone(const char *zone)
{
	setenv("TZ", zone, 1);
	tzset();
}

static void a_night_may_lie_across_midnight_or_not(void **state UNUSED)
{
	const struct night_config across = { 22 * 60, 7 * 60 };
	const struct night_config within = { 60, 5 * 60 };

	use_zone("IST-5:30");
	assert_true(night_is_at(&across, SPRING));
	assert_int_equal(night_next_change(&across, SPRING + 17), SPRING + 3 * HOUR_S / 2);
	assert_false(night_is_at(&across, SPRING + 3 * HOUR_S / 2));
	assert_false(night_is_at(&within, SPRING));
	assert_int_equal(night_next_change(&within, SPRING), SPRING + 39 * HOUR_S / 2);
	assert_false(night_is_at(&(struct night_config){ 0 }, SPRING));
}

static void it_follows_daylight_saving(void **state UNUSED)
{
	const struct night_config usual = { 22 * 60, 7 * 60 };
	const struct night_config awkward = { 22 * 60, 2 * 60 + 30 };

	use_zone("CET-1CEST,M3.5.0,M10.5.0/3");
	assert_int_equal(night_next_change(&usual, SPRING), SPRING + 5 * HOUR_S);
	assert_int_equal(night_next_change(&usual, AUTUMN), AUTUMN + 6 * HOUR_S);
	/* There is no 02:30 on the first of those days, and there are two on the second. */
	assert_int_equal(night_next_change(&awkward, SPRING), SPRING + HOUR_S);
	assert_int_equal(night_next_change(&awkward, AUTUMN), AUTUMN + HOUR_S / 2);
}

static int light_at(struct play *play, int64_t now_ms)
{
	row_at(play, now_ms, 0);
	return play->frame.backlight;
}

static void at_night_a_key_or_wake_lights_it_for_a_while(void **state)
{
	struct play *play = *state;
	struct scene *scene = play->registry.scenes[0];
	int64_t awake_ms = scene->config->backlight_timeout_ms ? 5000 : 30000;

	assert_int_equal(light_at(play, 0), BACKLIGHT_ON);
	scene->night = true;
	assert_int_equal(light_at(play, 0), 10);
	assert_int_equal(play->next_ms, NEVER);
	assert_true(scene_wake(scene, 1000));
	assert_int_equal(light_at(play, 1000), BACKLIGHT_ON);
	assert_int_equal(play->next_ms, 1000 + awake_ms);
	assert_int_equal(light_at(play, 1000 + awake_ms), 10);
	say(play, 0, "text t Hi wake=yes");
	assert_int_equal(light_at(play, 1000 + awake_ms), BACKLIGHT_ON);
	say(play, 0, "set backlight=off");
	assert_int_equal(light_at(play, 100000), BACKLIGHT_OFF);
}

#define NIGHT "model = ssd1306\nnight = 22:00-07:00\nnight_backlight = 10%\n"

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_night_may_lie_across_midnight_or_not),
		cmocka_unit_test(it_follows_daylight_saving),
		play_test(at_night_a_key_or_wake_lights_it_for_a_while, NIGHT),
		play_test(at_night_a_key_or_wake_lights_it_for_a_while,
			  NIGHT "backlight_timeout = 5s"),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
