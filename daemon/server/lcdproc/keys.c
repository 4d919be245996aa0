/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/keys.h"

#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/screen.h"

#define CLIENT_MAX_KEYS 128
#define SERVER_MAX_KEYS 4096

struct reservation {
	LIST_ENTRY(reservation) link;
	struct client *client;
	const struct screen *screen; /* NULL: it is the client's */
	bool exclusive;
	char name[];
};

static const char *const server_key_names[] = { "Menu", "Escape", "Enter", "Up",
						"Down", "Left",   "Right", NULL };

int keys_identify(const char *name)
{
	return token_choice(name, server_key_names);
}

const struct key_config *keys_configured(const struct lcdproc *server, enum server_key key)
{
	return keypad_find(server->compositor, server_key_names[key]);
}

/* A keypad with a Menu key leaves Escape to the clients. */
bool keys_opens_menu(const struct lcdproc *server, int key)
{
	return key == SERVER_KEY_MENU ||
	       (key == SERVER_KEY_ESCAPE && !keys_configured(server, SERVER_KEY_MENU));
}

/* With a NULL `client`, that of any client. */
static const struct reservation *find(const struct lcdproc *server, const struct client *client,
				      const struct screen *screen, const char *name)
{
	const struct reservation *each = LIST_FIRST(&server->reservations);

	while (each && ((client && each->client != client) || each->screen != screen ||
			strcmp(each->name, name) != 0)) {
		each = LIST_NEXT(each, link);
	}
	return each;
}

bool keys_send(const struct lcdproc *server, const char *name)
{
	const struct screen *showing = server->showing;

	if (showing && find(server, showing->client, showing, name)) {
		client_event(showing->client, "key %s %s", name, showing->id);
		return true;
	}
	/* An exclusive reservation is the only one of its key. */
	const struct reservation *holder = find(server, NULL, NULL, name);

	if (holder && !holder->exclusive) {
		holder = showing ? find(server, showing->client, NULL, name) : NULL;
	}
	if (holder) {
		client_event(holder->client, "key %s", name);
	}
	return holder;
}

static bool is_free(const struct lcdproc *server, const char *name, bool exclusive)
{
	const struct reservation *other = find(server, NULL, NULL, name);
	int key = keys_identify(name);

	return exclusive ? !other && key < 0
			 : !(other && other->exclusive) && !keys_opens_menu(server, key);
}

/* For the call's screen, or without one for its client. */
static int reserve(struct call *call, const char *name, bool exclusive)
{
	struct client *client = call->client;
	struct lcdproc *server = client->server;
	size_t name_size = strlen(name) + 1;

	if (find(server, client, call->screen, name)) {
		return 0;
	}
	if (client->key_count >= CLIENT_MAX_KEYS || server->reservation_count >= SERVER_MAX_KEYS) {
		return call_refuse(call, "a client may have at most %d keys, and all together %d",
				   CLIENT_MAX_KEYS, SERVER_MAX_KEYS);
	}
	struct reservation *added =
		client_allocate(client, sizeof(*added) + name_size, &call->error);

	if (!added) {
		return -ENOSPC;
	}
	*added = (struct reservation){ .client = client, call->screen, exclusive };
	memcpy(added->name, name, name_size);
	LIST_INSERT_HEAD(&server->reservations, added, link);
	client->key_count++;
	server->reservation_count++;
	return 0;
}

bool keys_release(struct client *client, const struct screen *screen, const char *name)
{
	struct lcdproc *server = client->server;
	int before = client->key_count;

	for (struct reservation *next, *each = LIST_FIRST(&server->reservations); each;
	     each = next) {
		next = LIST_NEXT(each, link);
		if (each->client == client && each->screen == screen &&
		    (!name || strcmp(each->name, name) == 0)) {
			LIST_REMOVE(each, link);
			client_release(client, each);
			client->key_count--;
			server->reservation_count--;
		}
	}
	return client->key_count < before;
}

/* Protocol 0.3 ends with one `success`, whatever came before it. */
static int run_client_add_key(struct call *call)
{
	bool has_flag = call->args[0][0] == '-';
	bool exclusive = strcmp(call->args[0], "-exclusively") == 0;

	if (has_flag && !exclusive && strcmp(call->args[0], "-shared") != 0) {
		client_reply(call->client, "huh? Invalid option: %s", call->args[0]);
	}
	for (int i = has_flag; i < call->count; i++) {
		if (!is_free(call->client->server, call->args[i], exclusive)) {
			call_answer(call, call_refuse(call, "Could not reserve key \"%s\"",
						      call->args[i]));
		} else if (reserve(call, call->args[i], exclusive) < 0) {
			call_answer(call, -ENOSPC);
		}
	}
	return 0;
}

static int run_client_del_key(struct call *call)
{
	for (int i = 0; i < call->count; i++) {
		keys_release(call->client, NULL, call->args[i]);
	}
	return 0;
}

static int run_key_add(struct call *call)
{
	int result = 0;

	for (int i = 1; i < call->count && result == 0; i++) {
		result = reserve(call, call->args[i], false);
	}
	return result;
}

static int run_key_del(struct call *call)
{
	for (int i = 1; i < call->count; i++) {
		bool had = keys_release(call->client, call->screen, call->args[i]);

		call_answer(call, had ? 0 : call_refuse(call, "Key not requested"));
	}
	return CALL_ANSWERED;
}

const struct command key_commands[] = {
	{ "client_add_key", run_client_add_key, 1, ANY_COUNT, .usage = "[-exclusively] KEY..." },
	{ "client_del_key", run_client_del_key, 1, ANY_COUNT, .usage = "KEY..." },
	{ "key_add", run_key_add, 2, ANY_COUNT, "SCREEN KEY...", "Unknown screen id",
	  .before_hello = true },
	{ "key_del", run_key_del, 2, ANY_COUNT, "SCREEN KEY...", "Unknown screen id",
	  .before_hello = true },
	{ 0 },
};
