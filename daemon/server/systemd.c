/* SPDX-License-Identifier: MIT */
#include "server/systemd.h"

#include "base/log.h"
#include "server/timer.h"

#if HAVE_SYSTEMD
#include <systemd/sd-daemon.h>
#else
#define SD_LISTEN_FDS_START (-1)
#define sd_listen_fds(unset) 0
#define sd_notify(unset, state) (void)(state)
#define sd_watchdog_enabled(unset, timeout_us) 0
#endif

#define FEEDS_PER_TIMEOUT 3

int systemd_socket(void)
{
	return sd_listen_fds(true) > 0 ? SD_LISTEN_FDS_START : -1;
}

void systemd_notify(const char *state)
{
	sd_notify(false, state);
}

static uint64_t watchdog_ms(void)
{
	uint64_t timeout_us = 0;

	return sd_watchdog_enabled(false, &timeout_us) > 0 ? timeout_us / 1000 : 0;
}

static void on_feed(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	const char *stuck = compositor_find_stuck(data, watchdog_ms() / 2);

	if (stuck) {
		log_line(
			"%s: the worker is stuck on its device; leaving the watchdog to restart the daemon",
			stuck);
	} else {
		systemd_notify("WATCHDOG=1");
	}
}

struct event *systemd_watchdog_new(struct compositor *compositor)
{
	struct event *timer =
		watchdog_ms() ? event_new(compositor->base, -1, EV_PERSIST, on_feed, compositor)
			      : NULL;

	if (timer) {
		timer_start(timer, MAX(watchdog_ms() / FEEDS_PER_TIMEOUT, 1));
	}
	return timer;
}
