/* SPDX-License-Identifier: MIT */
/* A client: its owner in the registry, the memory that it is charged for, and the lines it gets. */
#pragma once

#include "server/connection.h"
#include "server/lcdproc/server.h"

/* What a client or a screen wants of the backlight. */
struct backlight_wish {
	uint64_t serial; /* 0: it has no wish */
	bool on;
	bool blinks;
	bool flashes;
};

struct client {
	struct lcdproc *server;
	TAILQ_ENTRY(client) link;
	struct connection *connection; /* NULL for the server's own */
	struct owner *owner;
	struct author author;
	bool greeted;
	bool drops_replies; /* to the present command */
	char *name;
	struct backlight_wish backlight;

	TAILQ_HEAD(, screen) screens;
	struct menu_item *menu; /* its root, or NULL */
	uint64_t numbers_used;  /* to name its screens and widgets in the scene */
	int screen_count;
	int widget_count;
	int key_count;
	int menu_item_count;
};

/* NULL without memory. Its screens, keys and menu must go before it does. */
struct client *client_new(struct lcdproc *server, struct connection *connection);
void client_free(struct client *client);

struct edit client_edit(const struct client *client);

/* Dates a wish, among those of all owners. */
uint64_t client_next_serial(const struct client *client);

/* Zeroed memory that counts against the client's budget until client_release(); or NULL. */
void *client_allocate(struct client *client, size_t size, struct error *error);
void client_release(struct client *client, void *memory);

/* Replaces the string in `field`, which may be NULL, with a charged copy of `text`. */
int client_store(struct client *client, char **field, const char *text, struct error *error);

/* Sends one line, whatever the arguments hold. An event may come at any time. */
void client_send(struct client *client, bool is_event, const char *format, ...) PRINTF_LIKE(3, 4);

#define client_reply(client, ...) client_send(client, false, __VA_ARGS__)
#define client_event(client, ...) client_send(client, true, __VA_ARGS__)
