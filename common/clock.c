/* SPDX-License-Identifier: MIT */
#include "common/clock.h"

#include <sys/prctl.h>
#include <time.h>

#include "common/util.h"

/* Waking from a sleep takes about this long, so the end of each wait is spun instead. */
#define WAKE_UP_NS (60 * NS_PER_US)

static uint64_t read_ns(clockid_t id)
{
	struct timespec now;

	clock_gettime(id, &now);
	return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

uint64_t clock_monotonic_ns(void)
{
	return read_ns(CLOCK_MONOTONIC);
}

uint64_t clock_thread_cpu_ns(void)
{
	return read_ns(CLOCK_THREAD_CPUTIME_ID);
}

static uint64_t real_now_ns(struct clock *clock UNUSED)
{
	return clock_monotonic_ns();
}

static void real_wait_until(struct clock *clock UNUSED, uint64_t deadline_ns)
{
	for (uint64_t now_ns = clock_monotonic_ns(); now_ns < deadline_ns;
	     now_ns = clock_monotonic_ns()) {
		if (deadline_ns - now_ns > WAKE_UP_NS) {
			uint64_t wake_ns = deadline_ns - WAKE_UP_NS;
			struct timespec wake = { wake_ns / NS_PER_S, wake_ns % NS_PER_S };

			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
		}
	}
}

void clock_init_real(struct clock *clock)
{
	/* The default slack of 50 us is longer than a controller takes for a character. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	*clock = (struct clock){ .now_ns = real_now_ns, .wait_until = real_wait_until };
}
