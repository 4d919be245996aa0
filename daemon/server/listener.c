/* SPDX-License-Identifier: MIT */
#include "server/listener.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/log.h"
#include "server/compositor.h"
#include "server/timer.h"

#define PAUSE_MS 100
#define COMPLAINT_INTERVAL_MS 60000

struct listener {
	struct connections *connections;
	const struct protocol *protocol;
	void *context;
	int fd;
	struct event *readable;
	struct event *pause;
	int64_t quiet_until_ms;
};

/* Takes one connection at a time, so that a storm of them delays those already made no more. */
static void on_readable(evutil_socket_t fd, short what UNUSED, void *data)
{
	struct listener *listener = data;
	int client = accept4(fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (client >= 0) {
		connections_add(listener->connections, client, listener->protocol,
				listener->context);
		return;
	}
	if (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED) {
		return;
	}
	/* Out of descriptors, the socket stays readable, and the loop would spin. */
	if (timer_now_ms() >= listener->quiet_until_ms) {
		log_line("cannot accept a client: %s; new clients wait until one leaves",
			 strerror(errno));
		listener->quiet_until_ms = timer_now_ms() + COMPLAINT_INTERVAL_MS;
	}
	event_del(listener->readable);
	timer_start(listener->pause, PAUSE_MS);
}

static void on_pause_over(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct listener *listener = data;

	event_add(listener->readable, NULL);
}

struct listener *listener_new(struct connections *connections, int fd,
			      const struct protocol *protocol, void *context)
{
	struct event_base *base = connections->compositor->base;
	struct listener *listener = malloc(sizeof(*listener));

	if (!listener) {
		close(fd);
		return NULL;
	}
	*listener = (struct listener){
		.connections = connections,
		.protocol = protocol,
		.context = context,
		.fd = fd,
		.readable = event_new(base, fd, EV_READ | EV_PERSIST, on_readable, listener),
		.pause = evtimer_new(base, on_pause_over, listener),
	};
	/* systemd hands over a blocking socket. */
	if (!listener->readable || !listener->pause || evutil_make_socket_nonblocking(fd) < 0 ||
	    event_add(listener->readable, NULL) < 0) {
		listener_free(listener);
		return NULL;
	}
	return listener;
}

void listener_free(struct listener *listener)
{
	if (!listener) {
		return;
	}
	event_discard(listener->readable);
	event_discard(listener->pause);
	close(listener->fd);
	free(listener);
}
