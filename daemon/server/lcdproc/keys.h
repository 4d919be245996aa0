/* SPDX-License-Identifier: MIT */
/* Which clients have asked for which keys, and where a press goes. */
#pragma once

#include "server/lcdproc/screen.h"

#define CLIENT_MAX_KEYS 128
#define SERVER_MAX_KEYS 4096

struct keys {
	LIST_HEAD(, reservation) reservations;
	int count;
};

/* Returns whether anybody here took the key. */
bool keys_press(struct lcdproc *server, const char *name);

/*
 * Gives up what `screen` has asked for, or with NULL what the client has: one key, or all for a
 * NULL `name`. Returns whether there was any.
 */
bool keys_release(struct client *client, const struct screen *screen, const char *name);
