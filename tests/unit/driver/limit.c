/* SPDX-License-Identifier: MIT */
/* The search for an adapter's longest message, and what it must not take for a limit. */
#include <errno.h>

#include "../unit.h"
#include "bus/i2c_limit.h"
#include "common/random.h"

#define MINUTE_NS (60 * NS_PER_S)

struct wire {
	struct i2c_limit limit;
	size_t max_length;
	unsigned loss_percent;
	uint64_t seed;
	uint64_t now_ns;
	unsigned failures;
};

/* Sends `length` bytes, again after each failure. Returns how many pieces that took in the end. */
static unsigned send_message(struct wire *wire, size_t length)
{
	unsigned pieces = 0;

	for (size_t left = length; left > 0;) {
		size_t piece = i2c_limit_next(&wire->limit, left, wire->now_ns);

		assert_in_range(piece, 1, left);
		if (piece > wire->max_length ||
		    random_below(&wire->seed, 100) < wire->loss_percent) {
			i2c_limit_failed(&wire->limit, piece, -EIO, wire->now_ns);
			assert_in_range(++wire->failures, 1, 1000000);
			left = length;
			pieces = 0;
		} else {
			i2c_limit_passed(&wire->limit, piece);
			left -= piece;
			pieces++;
		}
	}
	return pieces;
}

static void send_many(struct wire *wire, size_t length)
{
	for (int i = 0; i < 24; i++) {
		send_message(wire, length);
	}
}

static void every_limit_is_found_exactly_in_a_few_failures(void **state UNUSED)
{
	for (size_t max_length = 2; max_length < 1025; max_length++) {
		struct wire wire = { .max_length = max_length };

		send_many(&wire, 1025);
		assert_int_equal(wire.limit.found, max_length);
		assert_in_range(wire.failures, 1, max_length < 64 ? 10 : 14);
	}
}

static void a_limit_outlasts_an_absent_chip(void **state UNUSED)
{
	struct wire wire = { .max_length = 26 };

	send_many(&wire, 321);
	for (int i = 0; i < 5; i++) {
		assert_false(i2c_limit_failed(&wire.limit, i2c_limit_next(&wire.limit, 321, 0),
					      -EIO, 0));
	}
	wire.failures = 0;
	send_many(&wire, 321);
	assert_int_equal(wire.failures, 0);
	assert_int_equal(send_message(&wire, 260), 10);
}

static void a_true_limit_is_retested_four_times_in_a_month(void **state UNUSED)
{
	struct wire wire = { .max_length = 26 };

	send_many(&wire, 100);
	wire.failures = 0;
	for (; wire.now_ns < MINUTE_NS * 60 * 24 * 30; wire.now_ns += MINUTE_NS) {
		send_message(&wire, 100);
	}
	assert_int_equal(wire.failures, 4);
	assert_int_equal(wire.limit.found, 26);
}

static void one_failure_changes_nothing(void **state UNUSED)
{
	struct wire wire = { .max_length = SIZE_MAX };

	send_many(&wire, 20);
	assert_true(i2c_limit_failed(&wire.limit, 200, -EIO, 0));
	assert_int_equal(send_message(&wire, 200), 1);
}

static void a_loose_contact_is_forgotten_within_a_minute(void **state UNUSED)
{
	unsigned mistaken = 0;

	for (uint64_t seed = 0; seed < 500; seed++) {
		struct wire wire = { .max_length = SIZE_MAX, .loss_percent = 50, .seed = seed };

		send_many(&wire, 12);
		mistaken += wire.limit.found != 0;
		wire.loss_percent = 0;
		wire.now_ns += MINUTE_NS;
		send_many(&wire, 200);
		assert_int_equal(send_message(&wire, 200), 1);
	}
	/* With every other message lost it does happen, or this would show nothing. */
	assert_true(mistaken > 0);
}

static void another_adapter_may_take_less_or_more(void **state UNUSED)
{
	struct wire wire = { .max_length = 61 };

	send_many(&wire, 200);
	wire.max_length = 26;
	send_many(&wire, 200);
	assert_int_equal(wire.limit.found, 26);
	wire.max_length = 61;
	wire.now_ns += MINUTE_NS;
	send_many(&wire, 200);
	assert_int_equal(wire.limit.found, 61);
}

static void no_length_is_tried_that_a_cp2112_would_cut_in_silence(void **state UNUSED)
{
	const struct i2c_limit unsure = { .passed = 61 };
	const struct i2c_limit sure = { .passed = 62 };

	for (size_t length = 1; length <= 8192; length++) {
		size_t piece = i2c_limit_next(&unsure, length, 0);

		assert_true(piece < 256 || piece % 256 > 61);
		assert_int_equal(i2c_limit_next(&sure, length, 0), length);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_limit_is_found_exactly_in_a_few_failures),
		cmocka_unit_test(a_limit_outlasts_an_absent_chip),
		cmocka_unit_test(a_true_limit_is_retested_four_times_in_a_month),
		cmocka_unit_test(one_failure_changes_nothing),
		cmocka_unit_test(a_loose_contact_is_forgotten_within_a_minute),
		cmocka_unit_test(another_adapter_may_take_less_or_more),
		cmocka_unit_test(no_length_is_tried_that_a_cp2112_would_cut_in_silence),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
