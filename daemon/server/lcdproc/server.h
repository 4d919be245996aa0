/* SPDX-License-Identifier: MIT */
/* What the parts of the LCDproc server share. */
#pragma once

#include "server/compositor.h"
#include "server/lcdproc/encoding.h"
#include "server/lcdproc/keys.h"
#include "server/lcdproc/navigator.h"
#include "server/lcdproc/tcp.h"
#include "server/lcdproc/turn.h"

struct endpoint {
	struct listener *listener; /* NULL: none */
	int fd;                    /* the listener's */
	struct sockaddr_storage address;
};

struct lcdproc {
	struct connections *connections;
	struct compositor *compositor;
	struct observer observer;
	struct scene *scene; /* NULL while the server is off */
	struct endpoint endpoint;
	struct encoding encoding;

	/* Between the two steps of a change of configuration. */
	struct endpoint next_endpoint;
	struct encoding next_encoding;

	TAILQ_HEAD(, client) clients;
	struct client *self; /* has no connection, and owns what the server itself draws */
	struct turn turn;
	struct keys keys;
	struct navigator navigator;
};
