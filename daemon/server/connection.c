/* SPDX-License-Identifier: MIT */
#include "server/connection.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server/compositor.h"
#include "server/timer.h"

/* The most that a busy client adds to another's round trip, give or take one request. */
#define SLICE_NS (25 * NS_PER_US)

/*
 * One that has been quiet has cold caches, and would go round the loop for each line of its update.
 * Its first slice may take this share of the time that it was quiet, up to a limit.
 */
#define QUIET_SHARE 20
#define QUIET_SLICE_NS NS_PER_MS

/* A single request, such as a large commit, can take far longer. Its client then sits out. */
#define LONG_SLICE_NS (2 * NS_PER_MS)
#define REST_FACTOR 4

/* Replies wait for those to the requests that came with them, so that the client wakes once. */
#define HELD_REPLIES_SIZE 1024

struct connection {
	struct connections *connections;
	LIST_ENTRY(connection) link;
	int fd;
	struct ucred peer;
	const struct protocol *protocol;
	void *client;

	struct event *readable;
	struct event *writable;
	struct event *next_slice;
	struct evbuffer *output;
	bool peer_closed; /* it can no longer be written to, but what it sent still counts */
	bool ended;       /* all that it sent has been read */
	bool hung_up;
	bool resting;
	uint64_t served_ns; /* when its last slice began */

	bool skipping; /* the rest of an overlong line */
	size_t start;
	size_t scanned; /* there is no line end from `start` to here */
	size_t end;
	char input[]; /* a byte longer than input_size(), for the NUL after an unfinished last line
		       */
};

/* The longest line, with CR and LF. */
static size_t input_size(const struct protocol *protocol)
{
	return protocol->max_line + 2;
}

/* Why a time slice ended. */
enum pause {
	PAUSE_STARVED,
	PAUSE_BLOCKED,
	PAUSE_YIELDED,
};

static void connection_free(struct connection *connection)
{
	if (connection->client) {
		connection->protocol->close(connection->client);
	}
	event_discard(connection->readable);
	event_discard(connection->writable);
	event_discard(connection->next_slice);
	if (connection->output) {
		evbuffer_free(connection->output);
	}
	close(connection->fd);
	LIST_REMOVE(connection, link);
	connection->connections->count--;
	free(connection);
}

static char *find_line_end(struct connection *connection)
{
	char *from = connection->input + connection->scanned;
	char *end = connection->input + connection->end;

	if (!connection->protocol->any_line_end) {
		return memchr(from, '\n', end - from);
	}
	*end = '\0';
	from += strcspn(from, "\r\n");
	return from < end ? from : NULL;
}

/* Hands the protocol the next line, and returns false if there is no whole one. */
static bool take_line(struct connection *connection)
{
	char *line = connection->input + connection->start;
	char *end = find_line_end(connection);

	if (!end && connection->ended &&
	    (connection->start < connection->end || connection->skipping)) {
		end = connection->input + connection->end++;
	}
	if (!end) {
		connection->scanned = connection->end;
		return false;
	}
	connection->start = connection->scanned = end + 1 - connection->input;
	if (end > line && end[-1] == '\r') {
		end--;
	}
	*end = '\0';
	if (connection->skipping || (size_t)(end - line) > connection->protocol->max_line) {
		connection->skipping = false;
		connection->protocol->overlong(connection->client);
	} else {
		connection->protocol->line(connection->client, line, end - line);
	}
	return true;
}

/* Call only when no whole line is left. */
static void receive(struct connection *connection)
{
	size_t pending = connection->end - connection->start;

	if (pending == input_size(connection->protocol)) {
		connection->skipping = true;
		pending = 0;
	}
	memmove(connection->input, connection->input + connection->start, pending);
	connection->start = 0;
	connection->scanned = connection->end = pending;

	ssize_t got = recv(connection->fd, connection->input + pending,
			   input_size(connection->protocol) - pending, 0);

	if (got > 0) {
		connection->end += got;
	} else if (got == 0 || (errno != EAGAIN && errno != EINTR)) {
		connection->ended = true;
	}
}

static void transmit(struct connection *connection)
{
	struct evbuffer *output = connection->output;

	if (!connection->peer_closed && evbuffer_get_length(output) &&
	    evbuffer_write(output, connection->fd) < 0 && errno != EAGAIN && errno != EINTR) {
		connection->peer_closed = true;
	}
	if (connection->peer_closed) {
		evbuffer_drain(output, evbuffer_get_length(output));
	}
}

static bool slowed(const struct connection *connection)
{
	return !connection->protocol->never_slows && is_backlogged(connection->output);
}

static enum pause serve(struct connection *connection, bool readable)
{
	const struct protocol *protocol = connection->protocol;
	uint64_t now_ns = clock_monotonic_ns();
	uint64_t earned_ns = readable ? (now_ns - connection->served_ns) / QUIET_SHARE : 0;
	uint64_t deadline_ns = now_ns + CLAMP(earned_ns, SLICE_NS, QUIET_SLICE_NS);

	connection->served_ns = now_ns;
	do {
		if (slowed(connection)) {
			transmit(connection);
		}
		if (slowed(connection) || connection->hung_up) {
			return PAUSE_BLOCKED;
		}
		enum progress progress =
			protocol->resume
				? protocol->resume(connection->client, connection->peer_closed)
				: PROGRESS_READY;

		if (progress == PROGRESS_WAITING) {
			return PAUSE_BLOCKED;
		}
		if (progress == PROGRESS_READY && !take_line(connection)) {
			if (!readable || connection->ended) {
				return PAUSE_STARVED;
			}
			receive(connection);
			readable = false;
		}
	} while (clock_monotonic_ns() < deadline_ns);
	return PAUSE_YIELDED;
}

static void watch(struct event *event, bool wanted)
{
	bool is_watched = event_pending(event, EV_READ | EV_WRITE | EV_TIMEOUT, NULL);

	if (wanted && !is_watched) {
		event_add(event, NULL);
	} else if (!wanted && is_watched) {
		event_del(event);
	}
}

static void on_slice(evutil_socket_t fd UNUSED, short what, void *data)
{
	struct connection *connection = data;
	struct compositor *compositor = connection->connections->compositor;

	watch(connection->next_slice, false);
	connection->resting = false;
	enum pause pause = serve(connection, what & EV_READ);
	uint64_t took_ns = stopwatch_cost_ns(&compositor->stopwatch, connection->served_ns);
	bool was_slowed = slowed(connection);
	bool holds = pause == PAUSE_YIELDED && connection->start < connection->end &&
		     evbuffer_get_length(connection->output) < HELD_REPLIES_SIZE &&
		     took_ns <= LONG_SLICE_NS;

	if (!holds) {
		transmit(connection);
	}
	bool unsent = !holds && evbuffer_get_length(connection->output) > 0;

	if (connection->hung_up || (pause == PAUSE_STARVED && connection->ended && !unsent)) {
		connection_free(connection);
	} else if (took_ns > LONG_SLICE_NS) {
		watch(connection->readable, false);
		watch(connection->writable, false);
		timer_start_us(connection->next_slice,
			       (int64_t)(took_ns * REST_FACTOR / NS_PER_US));
		connection->resting = true;
	} else {
		watch(connection->readable, pause != PAUSE_BLOCKED && !connection->ended);
		watch(connection->writable, unsent);
		if (pause == PAUSE_YIELDED || (was_slowed && !slowed(connection))) {
			connection_wake(connection);
		}
	}
	compositor_flush(compositor);
}

static struct ucred find_peer(int fd)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);

	/* TCP gives these same values, though it reports no error. */
	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0) {
		peer = (struct ucred){ .uid = UID_ANONYMOUS };
	}
	return peer;
}

/* Tells a client that is one too many so, and returns whether it was. */
static bool refuse_excess(const struct connections *connections, int fd, uid_t uid,
			  const struct protocol *protocol)
{
	const struct connection *other;
	size_t same_user = 0;

	if (connections->count >= MAX_CONNECTIONS) {
		dprintf(fd, "%s the daemon takes at most %d connections\n", protocol->refusal,
			MAX_CONNECTIONS);
		return true;
	}
	if (connections->count < USER_MAX_CONNECTIONS) {
		return false;
	}
	LIST_FOREACH (other, &connections->all, link) {
		same_user += other->peer.uid == uid;
	}
	if (same_user >= USER_MAX_CONNECTIONS) {
		dprintf(fd, "%s a user may have at most %d of the %d connections\n",
			protocol->refusal, USER_MAX_CONNECTIONS, MAX_CONNECTIONS);
		return true;
	}
	return false;
}

void connections_add(struct connections *connections, int fd, const struct protocol *protocol,
		     void *context)
{
	struct event_base *base = connections->compositor->base;
	struct ucred peer = find_peer(fd);
	/* Not calloc: the pages of `input` stay unused until a client needs them. */
	struct connection *connection =
		refuse_excess(connections, fd, peer.uid, protocol)
			? NULL
			: malloc(sizeof(*connection) + input_size(protocol) + 1);

	if (!connection) {
		close(fd);
		return;
	}
	*connection = (struct connection){
		.connections = connections,
		.fd = fd,
		.peer = peer,
		.protocol = protocol,
		.readable = event_new(base, fd, EV_READ | EV_PERSIST, on_slice, connection),
		.writable = event_new(base, fd, EV_WRITE | EV_PERSIST, on_slice, connection),
		.next_slice = evtimer_new(base, on_slice, connection),
		.output = evbuffer_new(),
	};
	LIST_INSERT_HEAD(&connections->all, connection, link);
	connections->count++;
	if (connection->readable && connection->writable && connection->next_slice &&
	    connection->output) {
		connection->client = protocol->open(connection, context);
	}
	if (!connection->client || event_add(connection->readable, NULL) < 0) {
		connection_free(connection);
	}
}

void connections_close(struct connections *connections, const struct protocol *protocol)
{
	for (struct connection *next, *connection = LIST_FIRST(&connections->all); connection;
	     connection = next) {
		next = LIST_NEXT(connection, link);
		if (!protocol || connection->protocol == protocol) {
			transmit(connection);
			connection_free(connection);
		}
	}
}

const struct ucred *connection_peer(const struct connection *connection)
{
	return &connection->peer;
}

struct evbuffer *connection_output(struct connection *connection)
{
	return connection->output;
}

void connection_wake(struct connection *connection)
{
	if (connection && !connection->resting) {
		timer_start(connection->next_slice, 0);
	}
}

void connection_hang_up(struct connection *connection)
{
	connection->hung_up = true;
}
