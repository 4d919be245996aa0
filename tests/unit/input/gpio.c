/* SPDX-License-Identifier: MIT */
/* Debouncing and knobs, with lines that the test moves in place of bus/button.h. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "bus/button.h"
#include "common/clock.h"
#include "rig.h"

#define BUTTON "[key Up]\ndevice = chip\n"
#define KNOB "[encoder knob]\ndevice = chip\nlines = 20, 21\n"

static struct button {
	int fds[2];
	int level; /* or an errno, while the chip is gone */
	uint64_t time_ns;
	bool open;
} line;

static void queue_level(int level)
{
	struct button_reading reading = { line.time_ns, level };

	line.level = level;
	assert_int_equal(write(line.fds[1], &reading, sizeof(reading)), sizeof(reading));
}

int button_open(UNUSED const struct key_config *key, UNUSED int poll_ms, struct button **button,
		struct error *error)
{
	if (line.level < 0) {
		return error_set(error, line.level, "no chip");
	}
	assert_int_equal(pipe2(line.fds, O_NONBLOCK), 0);
	queue_level(line.level);
	line.open = true;
	*button = &line;
	return 0;
}

void button_close(struct button *button)
{
	if (button) {
		close(button->fds[0]);
		close(button->fds[1]);
		button->open = false;
	}
}

bool button_is_polled(UNUSED const struct button *button)
{
	return false;
}

int button_fd(const struct button *button)
{
	return button->fds[0];
}

bool button_read(struct button *button, struct button_reading *reading)
{
	return read(button->fds[0], reading, sizeof(*reading)) > 0;
}

static void set_level(struct rig *rig, int level)
{
	queue_level(level);
	rig_step(rig);
}

/* All at one time, and before the loop looks. */
static void queue_levels(const char *levels)
{
	for (; *levels; levels++) {
		queue_level(*levels - '0');
	}
}

static void bounce(struct rig *rig, const char *levels)
{
	queue_levels(levels);
	rig_step(rig);
}

static void start(struct rig *rig, int level, const char *text)
{
	line.level = level;
	rig_init(rig, text);
}

static void a_bouncing_contact_is_one_press(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 1, BUTTON "line = !5");
	assert_false(rig_has_timer(&rig));
	for (int i = 0; i < 2; i++) {
		bounce(&rig, "01010");
		expect_presses(&rig, "Up");
		bounce(&rig, "10101");
		expect_presses(&rig, "");
	}
	rig_finish(&rig);
	assert_false(line.open);
}

static void a_spike_is_no_press(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5");
	bounce(&rig, "10");
	expect_presses(&rig, "");
	bounce(&rig, "1");
	expect_presses(&rig, "Up");
	bounce(&rig, "01");
	expect_presses(&rig, "");
	rig_finish(&rig);
}

static void a_button_held_at_start_is_no_press(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = !5");
	bounce(&rig, "10");
	expect_presses(&rig, "");
	rig_finish(&rig);
}

static void without_debouncing_each_edge_counts(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5\ndebounce = off");
	bounce(&rig, "101");
	assert_false(rig_has_timer(&rig));
	expect_presses(&rig, "Up Up");
	rig_finish(&rig);
}

static void a_chip_that_goes_in_mid_bounce_comes_back(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5");
	set_level(&rig, 1);
	set_level(&rig, -ENODEV);
	assert_false(line.open);
	line.level = 0;
	expect_presses(&rig, "");
	assert_true(line.open);
	bounce(&rig, "1");
	expect_presses(&rig, "Up");
	rig_finish(&rig);
}

static void a_key_with_hold_is_pressed_when_it_is_let_go(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5\ndebounce = off\nhold = Enter\nhold_time = 1h");
	bounce(&rig, "1");
	assert_string_equal(rig.presses, "");
	bounce(&rig, "0");
	expect_presses(&rig, "Up");
	rig_finish(&rig);
}

static void a_long_press_gives_the_other_key_alone(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5\nhold = Enter\nhold_time = 10ms");
	for (int i = 0; i < 2; i++) {
		bounce(&rig, "101");
		expect_presses(&rig, "Enter");
		bounce(&rig, "010");
		expect_presses(&rig, "");
	}
	rig_finish(&rig);
}

static void a_press_whose_start_or_end_is_not_seen_is_none(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 1, BUTTON "line = 5\ndebounce = off\nhold = Enter\nhold_time = 5s");
	bounce(&rig, "01");
	set_level(&rig, -ENODEV);
	line.level = 0;
	expect_presses(&rig, "");
	rig_finish(&rig);
}

static void a_press_that_ended_while_the_loop_was_busy_counts(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5");
	queue_levels("101");
	line.time_ns += 50 * NS_PER_MS;
	queue_levels("010");
	expect_presses(&rig, "Up");
	rig_finish(&rig);
}

static void a_bus_that_fails_ends_a_press_and_leaves_the_line_open(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, BUTTON "line = 5\ndebounce = off\nhold = Enter\nhold_time = 5s");
	bounce(&rig, "1");
	set_level(&rig, -EREMOTEIO);
	assert_true(line.open);
	bounce(&rig, "10");
	expect_presses(&rig, "");
	bounce(&rig, "10");
	expect_presses(&rig, "Up");
	rig_finish(&rig);
}

/* Each digit is both lines, with the first as bit 0. The knob starts at the first. */
static void a_knob_gives_a_key_for_each_click(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "", "32013", "Down" },
		{ "", "31023", "Up" },
		{ "", "01320", "Down" },
		{ "", "3201320131023", "Down Down Up" },
		{ "", "3232020101313", "Down" }, /* each edge bounces */
		{ "", "32323", "" },
		{ "", "32023", "" },    /* half a turn, and back */
		{ "", "3201023", "" },  /* three quarters */
		{ "", "3213", "Down" }, /* a step is missed */
		{ "", "3013", "Down" },
		{ "", "303", "" },
		{ "steps = 2", "32013", "Down Down" },
		{ "steps = 2", "323202", "Down" },
		{ "steps = 1", "3201", "Down Down Down" },
		{ "steps = 1", "3232020", "Down Down" },
		{ "steps = 1", "32323", "" },
		{ "clockwise = Right\nanticlockwise = Left", "320131023", "Right Left" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct rig rig;
		char text[256];

		snprintf(text, sizeof(text), KNOB "%s", cases[i][0]);
		start(&rig, cases[i][1][0] - '0', text);
		queue_levels(cases[i][1] + 1);
		expect_presses(&rig, cases[i][2]);
		rig_finish(&rig);
	}
}

/* As when the pull-ups have yet to charge a filter. */
static void a_knob_that_started_between_clicks_finds_its_detent(UNUSED void **state)
{
	struct rig rig;

	start(&rig, 0, KNOB);
	queue_levels("13");
	line.time_ns += 10 * NS_PER_S;
	queue_levels("2023");
	expect_presses(&rig, "");
	queue_levels("2013");
	expect_presses(&rig, "Down");
	rig_finish(&rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bouncing_contact_is_one_press),
		cmocka_unit_test(a_spike_is_no_press),
		cmocka_unit_test(a_button_held_at_start_is_no_press),
		cmocka_unit_test(without_debouncing_each_edge_counts),
		cmocka_unit_test(a_chip_that_goes_in_mid_bounce_comes_back),
		cmocka_unit_test(a_key_with_hold_is_pressed_when_it_is_let_go),
		cmocka_unit_test(a_long_press_gives_the_other_key_alone),
		cmocka_unit_test(a_press_whose_start_or_end_is_not_seen_is_none),
		cmocka_unit_test(a_press_that_ended_while_the_loop_was_busy_counts),
		cmocka_unit_test(a_bus_that_fails_ends_a_press_and_leaves_the_line_open),
		cmocka_unit_test(a_knob_gives_a_key_for_each_click),
		cmocka_unit_test(a_knob_that_started_between_clicks_finds_its_detent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
