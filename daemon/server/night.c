/* SPDX-License-Identifier: MIT */
#include "server/night.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "server/timer.h"

/* Daylight saving can skip a short night, but not two. */
#define LONGEST_WAIT_S (49 * 3600)

struct night_clock {
	struct compositor *compositor;
	struct observer observer;
	int fd;
	struct event *event;
};

bool night_is_at(const struct night_config *night, time_t time)
{
	struct tm local = { 0 };

	localtime_r(&time, &local);
	int minute = local.tm_hour * 60 + local.tm_min;
	bool after_start = minute >= night->start;
	bool before_end = minute < night->end;

	return night->start <= night->end ? after_start && before_end : after_start || before_end;
}

/* By asking of each minute, since mktime() guesses at the times that a change of offset doubles. */
time_t night_next_change(const struct night_config *night, time_t now)
{
	bool is_night = night_is_at(night, now);
	struct tm local = { 0 };

	localtime_r(&now, &local);
	time_t next = now - local.tm_sec + 60;

	while (night_is_at(night, next) == is_night && next - now < LONGEST_WAIT_S) {
		next += 60;
	}
	return next;
}

/* time() reads a coarse clock, which may not have reached the second that the timer has. */
static time_t read_clock(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec;
}

/* The timer also fires when the clock is set, as it is after boot on a board that has none. */
static void update(const struct night_clock *clock)
{
	struct registry *registry = &clock->compositor->registry;
	time_t now = read_clock();
	time_t next = 0; /* which disarms it */

	tzset();
	for (size_t i = 0; i < registry->scene_count; i++) {
		struct scene *scene = registry->scenes[i];
		const struct night_config *night = &scene->config->night;

		scene->night = night_is_at(night, now);
		if (night->start != night->end) {
			time_t change = night_next_change(night, now);

			next = next ? MIN(next, change) : change;
		}
	}
	registry_touch(registry, ALL_SCENES, false);
	timerfd_settime(clock->fd, TFD_TIMER_ABSTIME | (next ? TFD_TIMER_CANCEL_ON_SET : 0),
			&(struct itimerspec){ .it_value.tv_sec = next }, NULL);
}

static void on_timer(evutil_socket_t fd, short what UNUSED, void *data)
{
	const struct night_clock *clock = data;
	uint64_t count;

	/* A step of the clock makes this fail, once. */
	if (read(fd, &count, sizeof(count)) > 0 || errno == ECANCELED) {
		update(clock);
		compositor_flush(clock->compositor);
	}
}

static void on_event(struct observer *observer, struct compositor_event *event)
{
	if (event->kind == COMPOSITOR_RELOADED) {
		update(container_of(observer, struct night_clock, observer));
	}
}

struct night_clock *night_clock_new(struct compositor *compositor)
{
	struct night_clock *clock = malloc(sizeof(*clock));

	if (!clock) {
		return NULL;
	}
	*clock = (struct night_clock){ compositor, .observer.notify = on_event,
				       .fd = timerfd_create(CLOCK_REALTIME,
							    TFD_CLOEXEC | TFD_NONBLOCK) };
	if (clock->fd >= 0) {
		clock->event = event_new(compositor->base, clock->fd, EV_READ | EV_PERSIST,
					 on_timer, clock);
	}
	if (!clock->event || event_add(clock->event, NULL) < 0) {
		night_clock_free(clock);
		return NULL;
	}
	observer_add(&compositor->observers, &clock->observer);
	return clock;
}

void night_clock_free(struct night_clock *clock)
{
	if (!clock) {
		return;
	}
	observer_remove(&clock->observer);
	event_discard(clock->event);
	if (clock->fd >= 0) {
		close(clock->fd);
	}
	free(clock);
}
