/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/lcdproc.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "server/lcdproc/navigator.h"
#include "server/lcdproc/showing.h"
#include "server/lcdproc/tcp.h"
#include "server/listener.h"

static bool has_screens(const struct lcdproc *server)
{
	const struct client *client = TAILQ_FIRST(&server->clients);

	while (client && !client->screen_count) {
		client = TAILQ_NEXT(client, link);
	}
	return client;
}

static void toggle_hold(struct screen *screen)
{
	struct edit edit = client_edit(screen->client);

	screen->held = !screen->held;
	screen_repaint(screen);
	painter_notice(&edit, screen->held ? " Hold" : " Rotate");
}

static struct lcdproc *server_of(struct key_handler *handler)
{
	return container_of(handler, struct lcdproc, key_handler);
}

static void press_in_menu(struct key_handler *handler, const char *name)
{
	navigator_press(server_of(handler)->navigator, keys_identify(name));
}

static bool send_to_client(struct key_handler *handler, const char *name)
{
	return keys_send(server_of(handler), name);
}

static void default_action(struct key_handler *handler, const char *name)
{
	struct lcdproc *server = server_of(handler);
	struct navigator *navigator = server->navigator;
	int key = keys_identify(name);

	/* A menu that is open, and did not take the key, cannot be seen. */
	if (navigator->current) {
		return;
	}
	if ((key == SERVER_KEY_LEFT || key == SERVER_KEY_RIGHT) && has_screens(server)) {
		scene_step_page(server->scene, key == SERVER_KEY_RIGHT ? 1 : -1);
	} else if (key == SERVER_KEY_ENTER && server->showing) {
		toggle_hold(server->showing);
	} else if (keys_opens_menu(server, key) && !TAILQ_EMPTY(&navigator->main.entries)) {
		navigator_go(navigator, navigator->top);
	}
}

/* The display may be another, or of another size. Clients stay, and their screens move over. */
static void move_to(struct lcdproc *server, struct scene *scene)
{
	bool moved = scene != server->scene;
	struct client *client;
	struct screen *screen;

	server->scene = scene;
	server->key_handler = (struct key_handler){ scene, server->navigator->owner->owner,
						    press_in_menu, send_to_client, default_action };
	server->compositor->key_handler = &server->key_handler;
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
	server->compositor->key_handler = NULL;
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
	observer_add(&server->compositor->observers, &server->observer);
	/* The first display is only a default, and listing another before it moves nobody. */
	bool stays = server->scene && !server->scene_is_named && !config->names_display;
	struct scene *scene =
		stays ? server->scene
		      : registry->scenes[config->display - registry->config->displays];

	server->encoding = config->encoding;
	server->encoding.rom = scene->config->module.rom;
	server->scene_is_named = config->names_display;
	move_to(server, scene);
}
