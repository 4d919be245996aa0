/* SPDX-License-Identifier: MIT */
#include "server/native/protocol.h"

#include "server/native/session.h"

static void wake(void *connection)
{
	connection_wake(connection);
}

static void *on_open(struct connection *connection, void *compositor)
{
	return session_new(compositor, connection_peer(connection), connection_output(connection),
			   wake, connection);
}

static void on_close(void *session)
{
	session_free(session);
}

static void on_line(void *session, char *line, size_t length)
{
	session_line(session, line, length);
}

static void on_overlong(void *session)
{
	session_overlong(session);
}

static enum progress on_resume(void *client, bool peer_closed)
{
	struct session *session = client;

	session->peer_closed = peer_closed;
	return session_resume(session);
}

const struct protocol native_protocol = {
	.max_line = REQUEST_MAX_BYTES,
	.refusal = "err limit",
	.open = on_open,
	.close = on_close,
	.line = on_line,
	.overlong = on_overlong,
	.resume = on_resume,
};
