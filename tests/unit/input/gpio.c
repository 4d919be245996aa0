/* SPDX-License-Identifier: MIT */
/* Debouncing, with a line that the test moves edge by edge in place of bus/button.h. */
#include <errno.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "bus/button.h"
#include "rig.h"

#define BUTTON "[key Up]\ndevice = chip\n"

static struct button {
	int fd;
	int level; /* or an errno, while the chip is gone */
	bool open;
} line;

int button_open(UNUSED const char *chip, UNUSED const struct pin *pin, UNUSED enum pin_bias bias,
		struct button **button, struct error *error)
{
	if (line.level < 0) {
		return error_set(error, line.level, "no chip");
	}
	line.fd = eventfd(0, EFD_NONBLOCK);
	line.open = true;
	*button = &line;
	return 0;
}

void button_close(struct button *button)
{
	if (button) {
		close(button->fd);
		button->open = false;
	}
}

int button_fd(const struct button *button)
{
	return button->fd;
}

int button_read(struct button *button)
{
	eventfd_t edges;

	eventfd_read(button->fd, &edges);
	return button->level;
}

static void set_level(struct rig *rig, int level)
{
	line.level = level;
	eventfd_write(line.fd, 1);
	rig_step(rig);
}

static void bounce(struct rig *rig, const char *levels)
{
	for (; *levels; levels++) {
		set_level(rig, *levels - '0');
	}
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
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
