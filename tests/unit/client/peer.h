/* SPDX-License-Identifier: MIT */
/* The other end of a client's socket, played by the test: it says what it is told to. */
#pragma once

#include <lcdmux.h>
#include <sys/un.h>

struct peer {
	char folder[32];
	struct sockaddr_un address;
	int listener;
	int fd;
	struct lcdmux *lcd;
	char seen[1024]; /* what the handlers have noted */
};

/* For cmocka: a peer as `*state`, whose client is connected. */
int peer_set_up(void **state);
int peer_tear_down(void **state);

void peer_listen(struct peer *peer);
void peer_accept(struct peer *peer);

/* Closes the connection and removes the socket. */
void peer_stop(struct peer *peer);

void peer_say(struct peer *peer, const char *text);

/* The client has sent this and no more. */
void peer_expect(struct peer *peer, const char *text);

/* Whether the client's descriptor is readable now. */
bool peer_client_has_work(const struct peer *peer);
