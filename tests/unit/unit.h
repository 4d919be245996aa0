/* SPDX-License-Identifier: MIT */
/* What every unit test needs: cmocka, a seeded generator and a clock that only waiting moves. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "base/frame.h"
#include "common/clock.h"
#include "common/random.h"
#include "common/util.h"

/* Declares a cleared frame that lives to the end of its block. */
#define LOCAL_FRAME(name, geometry)                                                                \
	__attribute__((cleanup(frame_finish))) struct frame name = new_frame(geometry)

static inline struct frame new_frame(const struct geometry *geometry)
{
	struct frame frame;

	assert_int_equal(frame_init(&frame, geometry), 0);
	return frame;
}

/* One column of up to 64 dots, with the top one in bit 0. */
static inline uint64_t column_of(struct bitmap dots, int x)
{
	uint64_t columns[BITMAP_MAX_SIDE];

	bitmap_to_columns(&dots, columns);
	return columns[x];
}

static inline void flip_dot(struct bitmap *dots, int x, int y)
{
	bitmap_set(dots, x, y, !bitmap_get(dots, x, y));
}

static inline bool same_dots(const struct bitmap *a, const struct bitmap *b)
{
	return memcmp(a->bytes, b->bytes, bitmap_size(a)) == 0;
}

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
