/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/keys.h"

#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/server.h"
#include "server/timer.h"

struct reservation {
	LIST_ENTRY(reservation) link;
	struct client *client;
	const struct screen *screen; /* NULL: it is the client's */
	bool exclusive;
	char name[];
};

static const char *const menu_key_names[] = {
	[MENU_KEY_MENU] = "Menu",   [MENU_KEY_ESCAPE] = "Escape",
	[MENU_KEY_ENTER] = "Enter", [MENU_KEY_UP] = "Up",
	[MENU_KEY_DOWN] = "Down",   [MENU_KEY_LEFT] = "Left",
	[MENU_KEY_RIGHT] = "Right", NULL,
};

static const struct key_config *configured(const struct lcdproc *server, enum menu_key key)
{
	const struct config *config = server->compositor->registry.config;

	for (size_t i = 0; i < config->key_count; i++) {
		if (strcmp(config->keys[i].name, menu_key_names[key]) == 0) {
			return &config->keys[i];
		}
	}
	return NULL;
}

/* A keypad with a Menu key leaves Escape to the clients. */
static bool opens_menu(const struct lcdproc *server, int key)
{
	return key == MENU_KEY_MENU ||
	       (key == MENU_KEY_ESCAPE && !configured(server, MENU_KEY_MENU));
}

static bool is_free(const struct lcdproc *server, const char *name, bool exclusive)
{
	int key = token_choice(name, menu_key_names);
	const struct reservation *other;

	if (key >= 0 && (exclusive || opens_menu(server, key))) {
		return false;
	}
	LIST_FOREACH (other, &server->keys.reservations, link) {
		if (!other->screen && (exclusive || other->exclusive) &&
		    strcmp(other->name, name) == 0) {
			return false;
		}
	}
	return true;
}

static const struct reservation *find(const struct client *client, const struct screen *screen,
				      const char *name)
{
	const struct reservation *reservation;

	LIST_FOREACH (reservation, &client->server->keys.reservations, link) {
		if (reservation->client == client && reservation->screen == screen &&
		    strcmp(reservation->name, name) == 0) {
			break;
		}
	}
	return reservation;
}

static int reserve(struct call *call, const struct screen *screen, const char *name, bool exclusive)
{
	struct client *client = call->client;
	struct keys *keys = &client->server->keys;
	size_t name_size = strlen(name) + 1;

	if (find(client, screen, name)) {
		return 0;
	}
	if (client->key_count >= CLIENT_MAX_KEYS || keys->count >= SERVER_MAX_KEYS) {
		return call_refuse(call, "a client may have at most %d keys, and all together %d",
				   CLIENT_MAX_KEYS, SERVER_MAX_KEYS);
	}
	struct reservation *reservation =
		client_allocate(client, sizeof(*reservation) + name_size, &call->error);

	if (!reservation) {
		return -ENOSPC;
	}
	*reservation =
		(struct reservation){ .client = client, .screen = screen, .exclusive = exclusive };
	memcpy(reservation->name, name, name_size);
	LIST_INSERT_HEAD(&keys->reservations, reservation, link);
	client->key_count++;
	keys->count++;
	return 0;
}

bool keys_release(struct client *client, const struct screen *screen, const char *name)
{
	struct keys *keys = &client->server->keys;
	int before = client->key_count;

	for (struct reservation *next, *each = LIST_FIRST(&keys->reservations); each; each = next) {
		next = LIST_NEXT(each, link);
		if (each->client == client && each->screen == screen &&
		    (!name || strcmp(each->name, name) == 0)) {
			LIST_REMOVE(each, link);
			client_release(client, each);
			client->key_count--;
			keys->count--;
		}
	}
	return client->key_count < before;
}

/* Protocol 0.3 ends with one `success`, whatever came before it. */
int command_client_add_key(struct call *call)
{
	bool has_flag = call->args[0][0] == '-';
	bool exclusive = strcmp(call->args[0], "-exclusively") == 0;

	if (has_flag && !exclusive && strcmp(call->args[0], "-shared") != 0) {
		call_answer(call, call_refuse(call, "Invalid option: %s", call->args[0]));
	}
	for (int i = has_flag; i < call->count; i++) {
		const char *name = call->args[i];
		int result = is_free(call->client->server, name, exclusive)
				     ? reserve(call, NULL, name, exclusive)
				     : call_refuse(call, "Could not reserve key \"%s\"", name);

		if (result < 0) {
			call_answer(call, result);
		}
	}
	return 0;
}

int command_client_del_key(struct call *call)
{
	for (int i = 0; i < call->count; i++) {
		keys_release(call->client, NULL, call->args[i]);
	}
	return 0;
}

int command_key_add(struct call *call)
{
	const struct screen *screen = screen_find(call->client, call->args[0]);
	int result = screen ? 0 : call_refuse(call, "Unknown screen id");

	for (int i = 1; i < call->count && result == 0; i++) {
		result = reserve(call, screen, call->args[i], false);
	}
	return result;
}

int command_key_del(struct call *call)
{
	const struct screen *screen = screen_find(call->client, call->args[0]);

	if (!screen) {
		return call_refuse(call, "Unknown screen id");
	}
	for (int i = 1; i < call->count; i++) {
		bool had = keys_release(call->client, screen, call->args[i]);

		call_answer(call, had ? 0 : call_refuse(call, "Key not requested"));
	}
	return CALL_ANSWERED;
}

static bool send_to_client(const struct lcdproc *server, const char *name)
{
	const struct screen *showing = server->turn.screen;
	const struct reservation *each;

	if (showing && find(showing->client, showing, name)) {
		client_event(showing->client, "key %s %s", name, showing->id);
		return true;
	}
	LIST_FOREACH (each, &server->keys.reservations, link) {
		if (!each->screen && strcmp(each->name, name) == 0 &&
		    (each->exclusive || (showing && showing->client == each->client))) {
			client_event(each->client, "key %s", name);
			return true;
		}
	}
	return false;
}

static bool has_screens(const struct lcdproc *server)
{
	const struct client *client;

	TAILQ_FOREACH (client, &server->clients, link) {
		if (!TAILQ_EMPTY(&client->screens)) {
			return true;
		}
	}
	return false;
}

/* Outside the menu. A key that has an action in the configuration keeps that. */
static bool has_use(const struct lcdproc *server, enum menu_key key)
{
	const struct key_config *config = configured(server, key);

	if (config && config->action != KEY_ACTION_NONE) {
		return false;
	}
	if (key == MENU_KEY_LEFT || key == MENU_KEY_RIGHT) {
		return has_screens(server);
	}
	if (key == MENU_KEY_ENTER) {
		return server->turn.screen;
	}
	return opens_menu(server, key) && navigator_has_menus(&server->navigator);
}

bool keys_press(struct lcdproc *server, const char *name)
{
	int key = token_choice(name, menu_key_names);
	bool in_menu = key >= 0 && server->navigator.current;
	int64_t now_ms = timer_now_ms();

	if (!in_menu && send_to_client(server, name)) {
		return true;
	}
	if (key < 0 || (!in_menu && !has_use(server, key))) {
		return false;
	}
	/* A press that lights a dark display does nothing else. */
	if (scene_wake(server->scene, now_ms)) {
		return true;
	}
	if (in_menu) {
		navigator_press(server, key,
				configured(server, MENU_KEY_ENTER) &&
					!configured(server, MENU_KEY_RIGHT));
	} else if (key == MENU_KEY_ENTER) {
		turn_toggle_hold(server);
	} else if (key == MENU_KEY_LEFT || key == MENU_KEY_RIGHT) {
		scene_step_page(server->scene, key == MENU_KEY_RIGHT ? 1 : -1, now_ms);
	} else {
		navigator_open(server);
	}
	return true;
}
