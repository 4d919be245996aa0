/* SPDX-License-Identifier: MIT */
#include <fcntl.h>
#include <linux/input.h>
#include <sys/stat.h>
#include <unistd.h>

#include "rig.h"

struct keypad {
	struct rig rig;
	char top[32];
	char folder[48];
	char path[64];
	int fd;
};

static void plug(struct keypad *keypad)
{
	assert_int_equal(mkdir(keypad->folder, 0700), 0);
	rig_step(&keypad->rig);
	assert_int_equal(mkfifo(keypad->path, 0600), 0);
	keypad->fd = open(keypad->path, O_RDWR);
	expect_presses(&keypad->rig, "");
}

static void unplug(struct keypad *keypad)
{
	unlink(keypad->path);
	close(keypad->fd);
	rig_step(&keypad->rig);
	rmdir(keypad->folder);
	rig_step(&keypad->rig);
}

static void emit(struct keypad *keypad, unsigned type, unsigned code, int value)
{
	const struct input_event events[] = {
		{ .type = type, .code = code, .value = value },
		{ .type = EV_SYN, .code = SYN_REPORT },
	};

	assert_int_equal(write(keypad->fd, events, sizeof(events)), sizeof(events));
}

static void tap(struct keypad *keypad, unsigned code)
{
	emit(keypad, EV_KEY, code, 1);
	emit(keypad, EV_KEY, code, 0);
}

static int set_up(void **state)
{
	static const char *const keys[][2] = {
		{ "Enter", "key_enter" },
		{ "Zero", "256" },
		{ "Right", "REL_X+" },
		{ "Left", "REL_X-" },
		{ "Slow", "KEY_ESC\nhold = Never\nhold_time = 5s" },
	};
	struct keypad *keypad = calloc(1, sizeof(*keypad));
	char text[1024];
	size_t used = 0;

	snprintf(keypad->top, sizeof(keypad->top), "/tmp/lcdmux-XXXXXX");
	assert_non_null(mkdtemp(keypad->top));
	snprintf(keypad->folder, sizeof(keypad->folder), "%s/by-id", keypad->top);
	snprintf(keypad->path, sizeof(keypad->path), "%s/keypad", keypad->folder);
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		used += sprintf(text + used, "[key %s]\ndevice = %s\ncode = %s\n", keys[i][0],
				keypad->path, keys[i][1]);
	}
	sprintf(text + used, "[key Elsewhere]\ndevice = %s/other\ncode = KEY_UP\n", keypad->top);
	rig_init(&keypad->rig, text);
	plug(keypad);
	*state = keypad;
	return 0;
}

static int tear_down(void **state)
{
	struct keypad *keypad = *state;

	unplug(keypad);
	rig_finish(&keypad->rig);
	rmdir(keypad->top);
	free(keypad);
	return 0;
}

static void keys_share_a_device(void **state)
{
	struct keypad *keypad = *state;

	tap(keypad, BTN_0);
	tap(keypad, KEY_UP);
	tap(keypad, KEY_ENTER);
	expect_presses(&keypad->rig, "Zero Enter");
}

static void a_held_key_repeats(void **state)
{
	struct keypad *keypad = *state;

	emit(keypad, EV_KEY, KEY_ENTER, 1);
	emit(keypad, EV_KEY, KEY_ENTER, 2);
	emit(keypad, EV_KEY, KEY_ENTER, 2);
	emit(keypad, EV_KEY, KEY_ENTER, 0);
	expect_presses(&keypad->rig, "Enter Enter Enter");
}

static void a_key_that_was_down_already_does_not_repeat(void **state)
{
	struct keypad *keypad = *state;

	emit(keypad, EV_KEY, KEY_ENTER, 2);
	emit(keypad, EV_KEY, KEY_ENTER, 0);
	tap(keypad, BTN_0);
	expect_presses(&keypad->rig, "Zero");
}

static void a_key_with_hold_does_not_repeat(void **state)
{
	struct keypad *keypad = *state;

	emit(keypad, EV_KEY, KEY_ESC, 1);
	emit(keypad, EV_KEY, KEY_ESC, 2);
	tap(keypad, BTN_0);
	emit(keypad, EV_KEY, KEY_ESC, 0);
	expect_presses(&keypad->rig, "Zero Slow");
}

static void a_key_that_is_unplugged_while_down_is_not_held(void **state)
{
	struct keypad *keypad = *state;

	emit(keypad, EV_KEY, KEY_ESC, 1);
	rig_step(&keypad->rig);
	assert_true(rig_has_timer(&keypad->rig));
	unplug(keypad);
	expect_presses(&keypad->rig, "");
}

static void each_step_of_an_encoder_is_a_press(void **state)
{
	struct keypad *keypad = *state;

	emit(keypad, EV_REL, REL_X, 1);
	emit(keypad, EV_REL, REL_X, -2);
	expect_presses(&keypad->rig, "Right Left Left");
	emit(keypad, EV_REL, REL_X, INT32_MIN);
	expect_presses(&keypad->rig, "Left Left Left Left Left Left Left Left "
				     "Left Left Left Left Left Left Left Left");
}

static void a_key_that_went_down_in_an_overflow_counts_once(void **state)
{
	struct keypad *keypad = *state;

	emit(keypad, EV_SYN, SYN_DROPPED, 0);
	emit(keypad, EV_KEY, KEY_ENTER, 1);
	expect_presses(&keypad->rig, "Enter");
	emit(keypad, EV_KEY, KEY_ENTER, 0);
	tap(keypad, BTN_0);
	expect_presses(&keypad->rig, "Zero");
}

static void an_absent_device_is_awaited_without_a_timer(void **state)
{
	struct keypad *keypad = *state;

	for (int i = 0; i < 2; i++) {
		unplug(keypad);
		assert_false(rig_has_timer(&keypad->rig));
		plug(keypad);
		tap(keypad, KEY_ENTER);
		expect_presses(&keypad->rig, "Enter");
	}
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
	const struct CMUnitTest tests[] = {
		TEST(keys_share_a_device),
		TEST(a_held_key_repeats),
		TEST(a_key_that_was_down_already_does_not_repeat),
		TEST(a_key_with_hold_does_not_repeat),
		TEST(a_key_that_is_unplugged_while_down_is_not_held),
		TEST(each_step_of_an_encoder_is_a_press),
		TEST(a_key_that_went_down_in_an_overflow_counts_once),
		TEST(an_absent_device_is_awaited_without_a_timer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
