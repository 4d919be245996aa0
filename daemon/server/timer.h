/* SPDX-License-Identifier: MIT */
/* libevent's timers, in the milliseconds that the rest of the daemon counts. */
#pragma once

#include <event2/event.h>
#include <stdint.h>

#include "common/clock.h"
#include "common/util.h"

static inline int64_t timer_now_ms(void)
{
	return (int64_t)clock_monotonic_ms();
}

/* A delay of 0 runs the timer after the loop has next looked at every descriptor. */
static inline void timer_start_us(struct event *timer, int64_t delay_us)
{
	int64_t us = MAX(delay_us, 0);
	struct timeval delay = { us / 1000000, us % 1000000 };

	evtimer_add(timer, &delay);
}

static inline void timer_start(struct event *timer, int64_t delay_ms)
{
	timer_start_us(timer, delay_ms * 1000);
}

/* event_free() does not take NULL. */
static inline void event_discard(struct event *event)
{
	if (event) {
		event_free(event);
	}
}
