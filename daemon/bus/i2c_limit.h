/* SPDX-License-Identifier: MIT */
/*
 * The search for the longest write that an adapter takes. None declares it, and the errno of a
 * refusal may be that of a loose contact. So a limit is a length that passes where one byte more
 * has failed repeatedly, and that is tried again now and then.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts out zeroed. */
struct i2c_limit {
	size_t found;  /* or 0 */
	size_t passed; /* the longest since the chip last failed to answer */
	size_t failed; /* the shortest above that, while `failures` is not 0 */
	unsigned failures;
	uint64_t retest_ns; /* when `found` is next put to the test */
	uint64_t retest_interval_ns;
};

/* How much of a write of `length` bytes to try now. */
size_t i2c_limit_next(const struct i2c_limit *limit, size_t length, uint64_t now_ns);

void i2c_limit_passed(struct i2c_limit *limit, size_t length);

/* Returns whether the length may be to blame, so that it is worth trying again at once. */
bool i2c_limit_failed(struct i2c_limit *limit, size_t length, int status, uint64_t now_ns);
