/* SPDX-License-Identifier: MIT */
#include "peer.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "unit.h"

void peer_listen(struct peer *peer)
{
	peer->listener = socket(AF_UNIX, SOCK_STREAM, 0);
	assert_return_code(
		bind(peer->listener, (struct sockaddr *)&peer->address, sizeof(peer->address)), 0);
	assert_return_code(listen(peer->listener, 4), 0);
}

void peer_accept(struct peer *peer)
{
	peer->fd = accept(peer->listener, NULL, NULL);
	assert_return_code(peer->fd, 0);
}

void peer_stop(struct peer *peer)
{
	close(peer->fd);
	close(peer->listener);
	unlink(peer->address.sun_path);
	peer->fd = -1;
	peer->listener = -1;
}

int peer_set_up(void **state)
{
	struct peer *peer = test_malloc(sizeof(*peer));

	*peer = (struct peer){ .folder = "/tmp/lcdmux-XXXXXX", .address.sun_family = AF_UNIX };
	assert_non_null(mkdtemp(peer->folder));
	snprintf(peer->address.sun_path, sizeof(peer->address.sun_path), "%s/socket", peer->folder);
	peer_listen(peer);
	peer->lcd = lcdmux_new(peer->address.sun_path);
	assert_int_equal(lcdmux_connect(peer->lcd, 0), 0);
	peer_accept(peer);
	*state = peer;
	return 0;
}

int peer_tear_down(void **state)
{
	struct peer *peer = *state;

	peer_stop(peer);
	lcdmux_free(peer->lcd);
	rmdir(peer->folder);
	test_free(peer);
	return 0;
}

void peer_say(struct peer *peer, const char *text)
{
	assert_int_equal(send(peer->fd, text, strlen(text), MSG_NOSIGNAL), strlen(text));
}

void peer_expect(struct peer *peer, const char *text)
{
	char heard[1024] = "";

	recv(peer->fd, heard, sizeof(heard) - 1, MSG_DONTWAIT);
	assert_string_equal(heard, text);
}

bool peer_client_has_work(const struct peer *peer)
{
	return poll(&(struct pollfd){ .fd = lcdmux_fd(peer->lcd), .events = POLLIN }, 1, 0) == 1;
}
