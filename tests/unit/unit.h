/* SPDX-License-Identifier: MIT */
/* What every unit test needs: cmocka, a seeded generator and a clock that only waiting moves. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/clock.h"
#include "base/random.h"
#include "base/util.h"

struct test_clock {
	struct clock clock;
	uint64_t now_ns;
};

static inline uint64_t test_clock_now_ns(struct clock *clock)
{
	return container_of(clock, struct test_clock, clock)->now_ns;
}

static inline void test_clock_wait_until(struct clock *clock, uint64_t deadline_ns)
{
	struct test_clock *test = container_of(clock, struct test_clock, clock);

	test->now_ns = MAX(test->now_ns, deadline_ns);
}

static inline void test_clock_init(struct test_clock *test)
{
	*test = (struct test_clock){
		.clock = { .now_ns = test_clock_now_ns, .wait_until = test_clock_wait_until },
		.now_ns = NS_PER_S,
	};
}
