/* SPDX-License-Identifier: MIT */
/* What pieces of the loop's work cost, without the time for which other programs held it up. */
#pragma once

#include "common/clock.h"
#include "common/util.h"

/* It starts as all zeros. */
struct stopwatch {
	uint64_t cpu_ns;   /* the thread's, when it was last read */
	uint64_t timed_ns; /* of the pieces since then */
};

/*
 * For a piece that began at `start_ns` of the monotonic clock. Reading the CPU time is a system
 * call, so that is done once for each millisecond of pieces. One that was held up may thus be
 * charged for other work since the last reading.
 */
static inline uint64_t stopwatch_cost_ns(struct stopwatch *stopwatch, uint64_t start_ns)
{
	uint64_t took_ns = clock_monotonic_ns() - start_ns;
	uint64_t before_ns = stopwatch->cpu_ns;

	stopwatch->timed_ns += took_ns;
	if (stopwatch->timed_ns < NS_PER_MS) {
		return took_ns;
	}
	*stopwatch = (struct stopwatch){ .cpu_ns = clock_thread_cpu_ns() };
	return MIN(took_ns, stopwatch->cpu_ns - before_ns);
}
