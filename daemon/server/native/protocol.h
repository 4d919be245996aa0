/* SPDX-License-Identifier: MIT */
/* The native protocol: lines go in and replies come out, with no socket in sight. */
#pragma once

#include "server/native/session.h"

extern const struct protocol native_protocol;

/* The protocol's calls, for a test to make without a connection. */
struct session *session_new(struct compositor *compositor, const struct ucred *peer,
			    struct evbuffer *out, struct connection *connection);
void session_free(void *client);
void session_line(void *client, char *line, size_t length);
void session_overlong(void *session);
enum progress session_resume(void *client, bool peer_closed);
