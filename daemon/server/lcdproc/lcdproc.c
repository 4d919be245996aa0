/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/lcdproc.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "server/lcdproc/navigator.h"
#include "server/lcdproc/showing.h"
#include "server/lcdproc/tcp.h"
#include "server/listener.h"
#include "server/timer.h"

static bool has_screens(const struct lcdproc *server)
{
	const struct client *client = TAILQ_FIRST(&server->clients);

	while (client && !client->screen_count) {
		client = TAILQ_NEXT(client, link);
	}
	return client;
}

/* Outside the menu. A key that has an action in the configuration keeps that. */
static bool has_use(const struct lcdproc *server, enum server_key key)
{
	const struct key_config *config = keys_configured(server, key);

	if (config && config->action != KEY_ACTION_NONE) {
		return false;
	}
	if (key == SERVER_KEY_LEFT || key == SERVER_KEY_RIGHT) {
		return has_screens(server);
	}
	if (key == SERVER_KEY_ENTER) {
		return server->showing;
	}
	return keys_opens_menu(server, key) && !TAILQ_EMPTY(&server->navigator->main.entries);
}

static void toggle_hold(struct screen *screen)
{
	struct edit edit = client_edit(screen->client);

	screen->held = !screen->held;
	screen_repaint(screen);
	painter_notice(&edit, screen->held ? " Hold" : " Rotate");
}

/* Returns whether anybody here took the key. */
static bool press(struct lcdproc *server, const char *name)
{
	int key = keys_identify(name);
	bool in_menu = key >= 0 && server->navigator->current;
	int64_t now_ms = timer_now_ms();

	if (!in_menu && keys_send(server, name)) {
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
		navigator_press(server->navigator, key);
	} else if (key == SERVER_KEY_ENTER) {
		toggle_hold(server->showing);
	} else if (key == SERVER_KEY_LEFT || key == SERVER_KEY_RIGHT) {
		scene_step_page(server->scene, key == SERVER_KEY_RIGHT ? 1 : -1);
	} else {
		navigator_go(server->navigator, server->navigator->top);
	}
	return true;
}

/* The display may be another, or of another size. Clients stay, and their screens move over. */
static void move_to(struct lcdproc *server, struct scene *scene)
{
	bool moved = scene != server->scene;
	struct client *client;
	struct screen *screen;

	server->scene = scene;
	TAILQ_FOREACH (client, &server->clients, link) {
		if (moved) {
			owner_clear(client->owner, NULL);
		}
		TAILQ_FOREACH (screen, &client->screens, link) {
			screen_repaint(screen);
		}
	}
	showing_follow_scene(server);
	showing_refresh(server);
}

static void on_event(struct observer *observer, struct compositor_event *event)
{
	struct lcdproc *server = container_of(observer, struct lcdproc, observer);

	if (!server->scene || (event->presenter && event->presenter->scene != server->scene)) {
		return;
	}
	if (event->kind == COMPOSITOR_PAGE) {
		showing_follow_scene(server);
	} else if (event->kind == COMPOSITOR_KEY) {
		event->taken |= press(server, event->key);
	} else if (event->kind == COMPOSITOR_REMOVED) {
		server->scene = NULL;
	} else if (event->kind == COMPOSITOR_RESIZED) {
		move_to(server, server->scene);
	}
}

struct lcdproc *lcdproc_new(struct connections *connections)
{
	struct lcdproc *server = calloc(1, sizeof(*server));

	if (!server) {
		return NULL;
	}
	server->connections = connections;
	server->compositor = connections->compositor;
	server->observer.notify = on_event;
	TAILQ_INIT(&server->clients);
	server->navigator = navigator_new(server);
	if (!server->navigator || showing_init(server) < 0) {
		lcdproc_free(server);
		return NULL;
	}
	return server;
}

static void endpoint_close(struct endpoint *endpoint)
{
	listener_free(endpoint->listener);
	*endpoint = (struct endpoint){ 0 };
}

static void switch_off(struct lcdproc *server)
{
	endpoint_close(&server->endpoint);
	connections_close(server->connections, &lcdproc_protocol);
	observer_remove(&server->observer);
	server->scene = NULL;
}

void lcdproc_free(struct lcdproc *server)
{
	if (!server) {
		return;
	}
	lcdproc_abandon(server);
	switch_off(server);
	if (server->navigator) {
		navigator_free(server->navigator);
	}
	showing_finish(server);
	free(server);
}

int lcdproc_prepare(struct lcdproc *server, const struct lcdproc_config *config,
		    struct error *error)
{
	const struct endpoint *old = &server->endpoint;

	if (!config->enabled || (old->listener && memcmp(&old->address, &config->address,
							 config->address_length) == 0)) {
		return 0;
	}
	int fd = tcp_listen(&config->address, config->address_length, old->listener ? old->fd : -1,
			    error);

	if (fd < 0) {
		return fd;
	}
	server->next_endpoint = (struct endpoint){
		.listener = listener_new(server->connections, fd, &lcdproc_protocol, server),
		.fd = fd,
		.address = config->address,
	};
	return server->next_endpoint.listener ? 0 : error_no_memory(error);
}

void lcdproc_abandon(struct lcdproc *server)
{
	endpoint_close(&server->next_endpoint);
}

static void take_next_endpoint(struct lcdproc *server)
{
	char name[TCP_NAME_SIZE];

	endpoint_close(&server->endpoint);
	server->endpoint = server->next_endpoint;
	server->next_endpoint = (struct endpoint){ 0 };
	log_line("serving LCDproc clients on %s", tcp_name(&server->endpoint.address, name));
	if (!tcp_is_loopback(&server->endpoint.address)) {
		log_line("warning: %s is open to the network, and LCDproc has no authentication: "
			 "whoever connects can draw and read the keys; listen on 127.0.0.1 unless "
			 "the network is trusted",
			 name);
	}
}

void lcdproc_configure(struct lcdproc *server, const struct lcdproc_config *config)
{
	const struct registry *registry = &server->compositor->registry;

	if (!config->enabled) {
		switch_off(server);
		return;
	}
	if (server->next_endpoint.listener) {
		take_next_endpoint(server);
	}
	server->encoding = config->encoding;
	compositor_observe(server->compositor, &server->observer);
	/* The first display is only a default, and listing another before it moves nobody. */
	bool stays = server->scene && !server->scene_is_named && !config->names_display;

	server->scene_is_named = config->names_display;
	move_to(server, stays ? server->scene
			      : registry->scenes[config->display - registry->config->displays]);
}
