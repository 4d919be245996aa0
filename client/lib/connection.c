/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "handle.h"

#define READ_SIZE 16384
#define LONGEST_LINE (1 << 20)
#define FIRST_PAUSE_MS 5

/* Returns a socket that `lcd->epoll_fd` watches. */
static int connect_to(struct lcdmux *lcd, const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct epoll_event event = { .events = EPOLLIN };
	size_t size = strlen(path) + 1;

	if (size == 1 || size > sizeof(address.sun_path)) {
		return size == 1 ? -EINVAL : -ENAMETOOLONG;
	}
	memcpy(address.sun_path, path, size);
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0) {
		return -errno;
	}
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) < 0 ||
	    epoll_ctl(lcd->epoll_fd, EPOLL_CTL_ADD, fd, &event) < 0) {
		int status = -errno;

		close(fd);
		return status;
	}
	return fd;
}

/* No socket yet, a stale one, or a full backlog. */
static bool is_temporary(int status)
{
	return status == -ENOENT || status == -ECONNREFUSED || status == -EAGAIN;
}

static int connect_to_any(struct lcdmux *lcd)
{
	int first = connect_to(lcd, lcd->paths[0]);

	if (first >= 0) {
		return first;
	}
	/* A user's daemon that is only busy must not send its clients to the system's. */
	if (!lcd->paths[1] || first == -EAGAIN) {
		return handle_fail(lcd, first, "cannot connect to %s: %s", lcd->paths[0],
				   strerror(-first));
	}
	int second = connect_to(lcd, lcd->paths[1]);

	if (second >= 0) {
		return second;
	}
	return handle_fail(lcd, second, "cannot connect to %s (%s) or to %s (%s)", lcd->paths[0],
			   strerror(-first), lcd->paths[1], strerror(-second));
}

int connection_open(struct lcdmux *lcd)
{
	int fd = connect_to_any(lcd);
	bool was_dispatching = lcd->dispatching;

	lcd->retry_at_ms = now_ms() + RETRY_MS;
	if (fd < 0) {
		memcpy(lcd->close_reason, lcd->error, sizeof(lcd->close_reason));
		return fd;
	}
	lcd->socket_fd = fd;
	lcd->polls_writable = false;
	if (lcd->on_connect) {
		lcd->dispatching = true;
		lcd->on_connect(lcd, lcd->connect_data);
		lcd->dispatching = was_dispatching;
	}
	return 0;
}

int connection_missing(struct lcdmux *lcd)
{
	return handle_fail(lcd, -ENOTCONN, "%s", lcd->close_reason);
}

int connection_close(struct lcdmux *lcd, const char *reason)
{
	epoll_ctl(lcd->epoll_fd, EPOLL_CTL_DEL, lcd->socket_fd, NULL);
	close(lcd->socket_fd);
	lcd->socket_fd = -1;
	buffer_clear(&lcd->incoming);
	buffer_clear(&lcd->outgoing);
	snprintf(lcd->close_reason, sizeof(lcd->close_reason), "%s", reason);
	return connection_missing(lcd);
}

void connection_write(struct lcdmux *lcd)
{
	if (!lcd->outgoing.length) {
		return;
	}
	ssize_t count = send(lcd->socket_fd, buffer_data(&lcd->outgoing), lcd->outgoing.length,
			     MSG_NOSIGNAL);

	if (count >= 0) {
		buffer_drop(&lcd->outgoing, count);
	} else if (errno != EAGAIN && errno != EINTR) {
		/* Reading finds the end of the stream, after the daemon's last words. */
		shutdown(lcd->socket_fd, SHUT_RDWR);
		buffer_clear(&lcd->outgoing);
	}
}

int connection_read(struct lcdmux *lcd)
{
	if (lcd->incoming.length > LONGEST_LINE) {
		return connection_close(lcd, "the other end does not speak the lcdmux protocol");
	}
	char *room = buffer_reserve(&lcd->incoming, READ_SIZE);

	if (!room) {
		return connection_close(lcd, "out of memory");
	}
	ssize_t count = recv(lcd->socket_fd, room, READ_SIZE, 0);

	if (count > 0) {
		lcd->incoming.length += count;
	} else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
		return connection_close(lcd, "the daemon closed the connection");
	}
	return 0;
}

int connection_exchange(struct lcdmux *lcd)
{
	struct pollfd socket = { lcd->socket_fd, lcd->outgoing.length ? POLLIN | POLLOUT : POLLIN,
				 0 };
	int64_t deadline_ms = deadline_after(lcd->timeout_ms);
	int ready;

	do {
		ready = poll(&socket, 1, time_until(deadline_ms));
	} while (ready < 0 && errno == EINTR);
	if (ready <= 0) {
		return connection_close(lcd,
					ready ? strerror(errno) : "the daemon does not answer");
	}
	connection_write(lcd);
	return connection_read(lcd);
}

int lcdmux_connect(struct lcdmux *lcd, int wait_ms)
{
	int64_t deadline_ms = deadline_after(wait_ms);
	int pause_ms = FIRST_PAUSE_MS;
	int status;

	if (lcd->socket_fd >= 0) {
		return 0;
	}
	if (lcd->dispatching || lcd->answered < lcd->sent) {
		return handle_fail(lcd, -EBUSY, "the last connection is still being dispatched");
	}
	while (is_temporary(status = connection_open(lcd)) && time_until(deadline_ms) != 0) {
		int left_ms = time_until(deadline_ms);

		poll(NULL, 0, left_ms >= 0 && left_ms < pause_ms ? left_ms : pause_ms);
		pause_ms = 2 * pause_ms < RETRY_MS ? 2 * pause_ms : RETRY_MS;
	}
	handle_update_polling(lcd);
	return status;
}

bool lcdmux_connected(const struct lcdmux *lcd)
{
	return lcd->socket_fd >= 0;
}

void lcdmux_stay_connected(struct lcdmux *lcd, lcdmux_connect_handler handler, void *data)
{
	lcd->on_connect = handler;
	lcd->connect_data = data;
	handle_update_polling(lcd);
}
