/* SPDX-License-Identifier: MIT */
/* What the parts of the LCDproc server share. meson.build has the order in which they call. */
#pragma once

#include "server/keypad.h"
#include "server/lcdproc/encoding.h"

struct endpoint {
	struct listener *listener; /* NULL: none */
	int fd;                    /* the listener's */
	struct sockaddr_storage address;
};

struct lcdproc {
	struct connections *connections;
	struct compositor *compositor;
	struct observer observer;
	struct key_handler key_handler;
	struct scene *scene; /* NULL while the server is off */
	bool scene_is_named; /* by the configuration */
	struct endpoint endpoint;
	struct encoding encoding;

	/* Between the two steps of a change of configuration. */
	struct endpoint next_endpoint;

	TAILQ_HEAD(, client) clients;
	LIST_HEAD(, reservation) reservations;
	int reservation_count;
	struct navigator *navigator;

	struct screen *showing;   /* NULL while the page that shows is not a screen */
	struct screen *announced; /* has had `listen` and no `ignore` yet */
	struct event *change_timer;
	struct event *announce_timer;
};
