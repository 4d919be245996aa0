/* SPDX-License-Identifier: MIT */
/* A client: its owner on the registry, the memory that it is charged for, and the lines sent to it.
 */
#pragma once

#include "scene/owner.h"
#include "server/connection.h"
#include "server/lcdproc/light.h"

struct lcdproc;

struct client {
	struct lcdproc *server;
	TAILQ_ENTRY(client) link;
	struct connection *connection; /* NULL for the server's own */
	struct owner *owner;
	struct author author;
	bool greeted;
	bool muted; /* the reply to this command is dropped */
	char *name;
	struct light light;

	TAILQ_HEAD(, screen) screens;
	uint64_t numbers_used; /* to name its screens and widgets in the scene */
	int widget_count;
	int key_count;
	TAILQ_HEAD(menu_items, menu_item)
	menu_items; /* the root first, and parents before children */
	int menu_item_count;
};

/* NULL without memory. */
struct client *client_new(struct lcdproc *server, struct connection *connection);
void client_free(struct client *client);

struct edit client_edit(const struct client *client);

/* Zeroed memory that counts against the client's budget until client_release(); or NULL. */
void *client_allocate(struct client *client, size_t size, struct error *error);
void client_release(struct client *client, void *memory);

/* Replaces the string in `field`, which may be NULL, with a charged copy of `text`. */
int client_store(struct client *client, char **field, const char *text, struct error *error);

/* Both send one line, whatever the arguments hold. An event may come outside the client's turn. */
void client_reply(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);
void client_event(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);
