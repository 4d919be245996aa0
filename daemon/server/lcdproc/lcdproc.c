/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/lcdproc.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "server/lcdproc/paint.h"
#include "server/lcdproc/server.h"
#include "server/listener.h"

static void on_event(struct observer *observer, struct compositor_event *event)
{
	struct lcdproc *server = container_of(observer, struct lcdproc, observer);

	if (!server->scene || (event->presenter && event->presenter->scene != server->scene)) {
		return;
	}
	if (event->kind == COMPOSITOR_PAGE) {
		turn_follow_scene(server);
	} else if (event->kind == COMPOSITOR_KEY) {
		event->taken |= keys_press(server, event->key);
	} else if (event->kind == COMPOSITOR_REMOVED) {
		server->scene = NULL;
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
	navigator_init(&server->navigator);
	server->self = client_new(server, NULL);
	if (!server->self || turn_init(server) < 0) {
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
	if (server->self) {
		client_free(server->self);
	}
	turn_finish(&server->turn);
	free(server);
}

int lcdproc_prepare(struct lcdproc *server, const struct lcdproc_config *config,
		    struct error *error)
{
	const struct endpoint *old = &server->endpoint;

	if (!config->enabled) {
		return 0;
	}
	int result = encoding_init(&server->next_encoding, config->encoding, error);

	if (result < 0 || (old->listener &&
			   memcmp(&old->address, &config->address, config->address_length) == 0)) {
		return result;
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

/* The display may be another, or of another size. Clients stay, and their screens move over. */
static void move_to(struct lcdproc *server, struct scene *scene)
{
	bool moved = scene != server->scene;
	struct client *client;

	server->scene = scene;
	TAILQ_FOREACH (client, &server->clients, link) {
		if (moved) {
			owner_clear(client->owner, NULL);
		}
		paint_client(client);
	}
	turn_follow_scene(server);
	turn_refresh(server);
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
	server->encoding = server->next_encoding;
	compositor_observe(server->compositor, &server->observer);
	move_to(server, registry->scenes[config->display - registry->config->displays]);
}
