/* SPDX-License-Identifier: MIT */
#include "bus/i2c_limit.h"

#include <errno.h>

#include "common/clock.h"
#include "common/util.h"

/* A register and its value. If this fails, the length is not the reason. */
#define SHORTEST_LENGTH 2U

/* A retest can cost a restart of the module, so they grow rare: 1 minute, 16, 4 hours, 3 days. */
#define FIRST_RETEST_NS (60 * NS_PER_S)
#define RETEST_FACTOR 16

/* The CP2112's driver takes a length modulo 256. If that is within its limit, it sends so much. */
#define CP2112_MAX_LENGTH 61

static bool is_searching(const struct i2c_limit *limit)
{
	return limit->failures > 1;
}

static size_t longest_to_try(const struct i2c_limit *limit, uint64_t now_ns)
{
	/* From below, since a length that passes costs nothing. */
	if (is_searching(limit)) {
		return MIN(DIV_ROUND_UP(limit->passed + limit->failed, 2), 2 * limit->passed + 1);
	}
	/* Until something has passed, a refusal cannot be told from an absent chip. */
	if (limit->passed == 0) {
		return limit->found ? MIN(limit->found, SHORTEST_LENGTH) : SHORTEST_LENGTH;
	}
	return limit->found ? limit->found + (now_ns >= limit->retest_ns) : SIZE_MAX;
}

size_t i2c_limit_next(const struct i2c_limit *limit, size_t length, uint64_t now_ns)
{
	length = MIN(length, longest_to_try(limit, now_ns));
	if (limit->passed <= CP2112_MAX_LENGTH && (uint8_t)length <= CP2112_MAX_LENGTH) {
		return MIN(length, UINT8_MAX);
	}
	return length;
}

void i2c_limit_passed(struct i2c_limit *limit, size_t length)
{
	limit->passed = MAX(limit->passed, length);
	if (length > limit->found) {
		limit->found = 0;
	}
	if (length >= limit->failed) {
		limit->failures = 0;
	}
}

static void plan_retest(struct i2c_limit *limit, uint64_t interval_ns, uint64_t now_ns)
{
	limit->failures = 0;
	limit->retest_interval_ns = interval_ns;
	limit->retest_ns = now_ns + interval_ns;
}

bool i2c_limit_failed(struct i2c_limit *limit, size_t length, int status, uint64_t now_ns)
{
	if (length <= MAX(limit->passed, status == -EOPNOTSUPP ? 1 : SHORTEST_LENGTH)) {
		/* That is how a loose contact shows, and the adapter may be another next time. */
		limit->passed = 0;
		plan_retest(limit, FIRST_RETEST_NS, now_ns);
		return false;
	}
	if (limit->found && length > limit->found) {
		plan_retest(limit, limit->retest_interval_ns * RETEST_FACTOR, now_ns);
		return true;
	}
	if (is_searching(limit) && length == limit->failed && length == limit->passed + 1) {
		limit->found = limit->passed;
		plan_retest(limit, FIRST_RETEST_NS, now_ns);
		return true;
	}
	limit->failed = limit->failures++ ? MIN(limit->failed, length) : length;
	return true;
}
