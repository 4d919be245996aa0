/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "../unit.h"
#include "base/error.h"
#include "common/parse.h"

static void integers_are_decimal_or_hex_and_whole(void **state UNUSED)
{
	int64_t value;

	assert_int_equal(parse_int("010", 0, 99, &value), 0);
	assert_int_equal(value, 10);
	assert_int_equal(parse_int("0X27", 0, 99, &value), 0);
	assert_int_equal(value, 0x27);
	assert_int_equal(parse_int("12abc", 0, 99, &value), -EINVAL);
	assert_int_equal(parse_int(" 1", 0, 99, &value), -EINVAL);
	assert_int_equal(parse_int("0x", 0, 99, &value), -EINVAL);
	assert_int_equal(parse_int("-1", 0, 99, &value), -ERANGE);
	assert_int_equal(parse_int("99999999999999999999", 0, INT64_MAX, &value), -ERANGE);
}

static void numbers_are_finite(void **state UNUSED)
{
	double value;

	assert_int_equal(parse_number("-2.5e1", &value), 0);
	assert_true(value == -25);
	assert_int_equal(parse_number("nan", &value), -EINVAL);
	assert_int_equal(parse_number("0x10", &value), -EINVAL);
	assert_int_equal(parse_number("1e999", &value), -ERANGE);
}

static void plain_numbers_are_read_as_libc_reads_them(void **state UNUSED)
{
	uint64_t digits = 1;
	char text[32];
	double value;

	for (int i = 0; i < 20000; i++) {
		digits = digits * 6364136223846793005U + 1;
		int length =
			snprintf(text, sizeof(text), "%llu", (unsigned long long)digits >> i % 60);

		if (i % 7 && length > 1) {
			text[i % length] = '.';
		}
		assert_int_equal(parse_number(text, &value), 0);
		assert_true(value == strtod(text, NULL));
	}
	assert_int_equal(parse_number("1.2.3", &value), -EINVAL);
	assert_int_equal(parse_number(".", &value), -EINVAL);
	assert_int_equal(parse_number("1 ", &value), -EINVAL);
}

static void durations_need_a_unit(void **state UNUSED)
{
	int64_t us;

	assert_int_equal(parse_duration_us("1.5s", 0, 9000000, &us), 0);
	assert_int_equal(us, 1500000);
	assert_int_equal(parse_duration_us("5", 0, 9000000, &us), -EINVAL);
	assert_int_equal(parse_duration_us("1m", 0, 9000000, &us), -ERANGE);
}

static void errors_hold_no_control_characters(void **state UNUSED)
{
	struct error error;

	error_format(&error, "%s", "я\033[2J\n\xc2\x9b\xff");
	assert_string_equal(error.text, "я?[2J???");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(integers_are_decimal_or_hex_and_whole),
		cmocka_unit_test(numbers_are_finite),
		cmocka_unit_test(plain_numbers_are_read_as_libc_reads_them),
		cmocka_unit_test(durations_need_a_unit),
		cmocka_unit_test(errors_hold_no_control_characters),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
