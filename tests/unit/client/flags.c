/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tool.h"
#include "unit.h"

static void expect_the_flag_named(int index_after)
{
	char name[] = "lcdctl";
	char flag[] = "-s";
	char *argv[] = { name, flag, NULL };
	char message[200] = "";
	int saved = dup(STDERR_FILENO);
	int ends[2];

	assert_int_equal(pipe(ends), 0);
	dup2(ends[1], STDERR_FILENO);
	optind = index_after;
	int status = tool_bad_flag(':', argv);

	dup2(saved, STDERR_FILENO);
	close(saved);
	close(ends[1]);
	assert_true(read(ends[0], message, sizeof(message) - 1) > 0);
	close(ends[0]);
	assert_int_equal(status, EXIT_USAGE);
	assert_non_null(strstr(message, ": -s needs a value"));
}

static void a_flag_without_its_value_is_named_after_glibc_s_getopt(void **state UNUSED)
{
	expect_the_flag_named(2);
}

static void and_after_musl_s_which_goes_past_the_end(void **state UNUSED)
{
	expect_the_flag_named(3);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_flag_without_its_value_is_named_after_glibc_s_getopt),
		cmocka_unit_test(and_after_musl_s_which_goes_past_the_end),
	};

	tool_init();
	return cmocka_run_group_tests(tests, NULL, NULL);
}
