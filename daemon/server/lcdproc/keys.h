/* SPDX-License-Identifier: MIT */
/* The keys that the server has a use for, and those that clients have reserved. */
#pragma once

#include "server/lcdproc/client.h"

enum server_key {
	SERVER_KEY_MENU,
	SERVER_KEY_ESCAPE,
	SERVER_KEY_ENTER,
	SERVER_KEY_UP,
	SERVER_KEY_DOWN,
	SERVER_KEY_LEFT,
	SERVER_KEY_RIGHT,
};

#define SERVER_KEY_NAMES "Menu Escape Enter Up Down Left Right"

/* An enum server_key, or -1. */
int keys_identify(const char *name);

/* A key of the configuration that gives it, or NULL. */
const struct key_config *keys_configured(const struct lcdproc *server, enum server_key key);

bool keys_opens_menu(const struct lcdproc *server, int key);

/* Sends a press to the client that has reserved the key, and returns whether there is one. */
bool keys_send(const struct lcdproc *server, const char *name);

/*
 * Gives up what `screen` has reserved, or with NULL what the client has: one key, or all for a
 * NULL `name`. Returns whether there was any.
 */
bool keys_release(struct client *client, const struct screen *screen, const char *name);
