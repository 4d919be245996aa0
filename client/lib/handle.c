/* SPDX-License-Identifier: MIT */
#include "handle.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "common/clock.h"

#define SYSTEM_SOCKET "/run/lcdmux/lcdmux.sock"
#define DEFAULT_TIMEOUT_MS 30000

int64_t now_ms(void)
{
	return (int64_t)clock_monotonic_ms();
}

int64_t deadline_after(int wait_ms)
{
	return wait_ms < 0 ? NEVER : now_ms() + wait_ms;
}

int time_until(int64_t deadline_ms)
{
	if (deadline_ms == NEVER) {
		return -1;
	}
	int64_t left_ms = deadline_ms - now_ms();

	return left_ms > 0 ? (int)left_ms : 0;
}

int handle_fail(struct lcdmux *lcd, int status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(lcd->error, sizeof(lcd->error), format, args);
	va_end(args);
	return status;
}

static int64_t next_work_ms(const struct lcdmux *lcd)
{
	const int64_t at_once = 1;

	if (lcd->held.length || buffer_has_line(&lcd->incoming)) {
		return at_once;
	}
	if (lcd->socket_fd >= 0) {
		return NEVER;
	}
	if (lcd->answered < lcd->sent) {
		return at_once;
	}
	return lcd->on_connect ? lcd->retry_at_ms : NEVER;
}

void handle_update_polling(struct lcdmux *lcd)
{
	int64_t at_ms = next_work_ms(lcd);
	bool has_outgoing = lcd->outgoing.length > 0;

	/* The timer is never read: setting it is what makes it unreadable again. */
	if (at_ms != lcd->timer_at_ms) {
		struct itimerspec when = { 0 };

		if (at_ms != NEVER) {
			when.it_value.tv_sec = at_ms / 1000;
			when.it_value.tv_nsec = at_ms % 1000 * 1000000;
		}
		timerfd_settime(lcd->timer_fd, TFD_TIMER_ABSTIME, &when, NULL);
		lcd->timer_at_ms = at_ms;
	}
	if (lcd->socket_fd >= 0 && has_outgoing != lcd->polls_writable) {
		struct epoll_event event = { .events =
						     has_outgoing ? EPOLLIN | EPOLLOUT : EPOLLIN };

		epoll_ctl(lcd->epoll_fd, EPOLL_CTL_MOD, lcd->socket_fd, &event);
		lcd->polls_writable = has_outgoing;
	}
}

static bool choose_paths(struct lcdmux *lcd, const char *given)
{
	const char *named = given ? given : secure_getenv("LCDMUX_SOCKET");
	const char *runtime = secure_getenv("XDG_RUNTIME_DIR");
	char *users;

	if (given || (named && *named)) {
		lcd->paths[0] = strdup(named);
		return lcd->paths[0];
	}
	if (!runtime || !*runtime) {
		lcd->paths[0] = strdup(SYSTEM_SOCKET);
		return lcd->paths[0];
	}
	if (asprintf(&users, "%s/lcdmux.sock", runtime) < 0) {
		return false;
	}
	lcd->paths[0] = users;
	lcd->paths[1] = strdup(SYSTEM_SOCKET);
	return lcd->paths[1];
}

static bool open_descriptors(struct lcdmux *lcd)
{
	struct epoll_event event = { .events = EPOLLIN };

	lcd->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (lcd->epoll_fd < 0) {
		return false;
	}
	lcd->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	return lcd->timer_fd >= 0 &&
	       epoll_ctl(lcd->epoll_fd, EPOLL_CTL_ADD, lcd->timer_fd, &event) == 0;
}

struct lcdmux *lcdmux_new(const char *socket_path)
{
	struct lcdmux *lcd = malloc(sizeof(*lcd));

	if (!lcd) {
		return NULL;
	}
	*lcd = (struct lcdmux){
		.socket_fd = -1,
		.timer_fd = -1,
		.epoll_fd = -1,
		.timeout_ms = DEFAULT_TIMEOUT_MS,
		.retry_at_ms = now_ms(),
		.timer_at_ms = NEVER,
		.close_reason = "not connected to the daemon",
	};
	if (!choose_paths(lcd, socket_path) || !open_descriptors(lcd)) {
		int cause = errno;

		lcdmux_free(lcd);
		errno = cause;
		return NULL;
	}
	return lcd;
}

static void close_if_open(int fd)
{
	if (fd >= 0) {
		close(fd);
	}
}

void lcdmux_free(struct lcdmux *lcd)
{
	if (!lcd) {
		return;
	}
	/* Replies are read and dropped, since the daemon stops reading a client that does not. */
	while (lcd->outgoing.length) {
		buffer_clear(&lcd->incoming);
		connection_exchange(lcd);
	}
	close_if_open(lcd->socket_fd);
	close_if_open(lcd->timer_fd);
	close_if_open(lcd->epoll_fd);
	buffer_finish(&lcd->request);
	buffer_finish(&lcd->outgoing);
	buffer_finish(&lcd->incoming);
	buffer_finish(&lcd->held);
	reply_finish(&lcd->last);
	reply_finish(&lcd->arriving);
	free(lcd->paths[0]);
	free(lcd->paths[1]);
	free(lcd);
}

const char *lcdmux_version(void)
{
	return LCDMUX_VERSION;
}

const char *lcdmux_error(const struct lcdmux *lcd)
{
	return lcd ? lcd->error : "out of memory or file descriptors";
}

void lcdmux_set_timeout(struct lcdmux *lcd, int timeout_ms)
{
	lcd->timeout_ms = timeout_ms;
}

int lcdmux_fd(const struct lcdmux *lcd)
{
	return lcd->epoll_fd;
}

uint64_t lcdmux_serial(const struct lcdmux *lcd)
{
	return lcd->sent;
}

const struct lcdmux_reply *lcdmux_last_reply(const struct lcdmux *lcd)
{
	return &lcd->last;
}
