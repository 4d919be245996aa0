/* SPDX-License-Identifier: MIT */
/* Time for buses and the simulator, behind an interface so that tests need not wait. */
#pragma once

#include <stdint.h>

#define NS_PER_US UINT64_C(1000)
#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)

struct clock {
	uint64_t (*now_ns)(struct clock *clock);
	/* Never returns early. */
	void (*wait_until)(struct clock *clock, uint64_t deadline_ns);
};

/* CLOCK_MONOTONIC. Call this in the thread that will wait: it lowers that thread's timer slack. */
void clock_init_real(struct clock *clock);

uint64_t clock_monotonic_ns(void);

/* The processor time that the calling thread has used. */
uint64_t clock_thread_cpu_ns(void);

static inline uint64_t clock_monotonic_ms(void)
{
	return clock_monotonic_ns() / NS_PER_MS;
}
