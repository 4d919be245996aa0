/* SPDX-License-Identifier: MIT */
/*
 * Connections that carry lines, whatever their protocol. Each gets short time slices, and one that
 * does not read its replies is left unread, so that none can delay another or make the daemon grow.
 */
#pragma once

#include <event2/buffer.h>
#include <stdbool.h>
#include <sys/queue.h>
#include <sys/socket.h>

#define CONNECTION_MAX_BACKLOG 16384
#define MAX_CONNECTIONS 1024
#define USER_MAX_CONNECTIONS 960

struct connection;
struct compositor;

enum progress {
	PROGRESS_READY,   /* for the next line */
	PROGRESS_WORKING, /* wrote part of a reply, and has more */
	PROGRESS_WAITING, /* until connection_wake() */
};

struct protocol {
	size_t max_line; /* in bytes, without its end */
	/* What goes before the reason when a connection is turned away. */
	const char *refusal;
	/* CR and NUL end a line as LF does. */
	bool any_line_end;
	/* Goes on reading from a backlogged client; the protocol then has to drop replies itself.
	 */
	bool never_slows;

	/* Returns the client that the other calls get, or NULL without memory. */
	void *(*open)(struct connection *connection, void *context);
	void (*close)(void *client);
	/* `line` may be changed, has a NUL in place of its end, and may hold others. */
	void (*line)(void *client, char *line, size_t length);
	/* Takes the place of `line` for one that was too long. */
	void (*overlong)(void *client);
	/* Optional. Called before each line, while the client is not backlogged. `peer_closed` is
	 * set once it has closed its end. */
	enum progress (*resume)(void *client, bool peer_closed);
};

/* All connections, of all protocols: they share the limits. */
struct connections {
	struct compositor *compositor;
	LIST_HEAD(, connection) all;
	size_t count;
};

/* Takes over the non-blocking `fd`, and closes it if it cannot be served. */
void connections_add(struct connections *connections, int fd, const struct protocol *protocol,
		     void *context);

/* Closes those that speak `protocol`, or all for NULL. */
void connections_close(struct connections *connections, const struct protocol *protocol);

/* Without credentials, as on TCP, the uid is UID_ANONYMOUS and the pid 0. */
const struct ucred *connection_peer(const struct connection *connection);

/* What is put here outside the connection's own time slice needs connection_wake() to be sent. */
struct evbuffer *connection_output(struct connection *connection);

void connection_wake(struct connection *connection);

/* Takes no more lines, and closes at the end of the time slice. */
void connection_hang_up(struct connection *connection);

static inline bool is_backlogged(const struct evbuffer *output)
{
	return evbuffer_get_length(output) >= CONNECTION_MAX_BACKLOG;
}
