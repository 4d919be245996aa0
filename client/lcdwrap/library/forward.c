/* SPDX-License-Identifier: MIT */
#include "forward.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "../datagram.h"
#include "common/clock.h"
#include "common/util.h"

#define PATIENCE_MS 1000

void forward_init(struct remote_chip *chip)
{
	const char *text = getenv(CHIP_VARIABLE);
	size_t length = text ? strcspn(text, " ") : 0;
	char *rest;

	if (length == 0 || length >= sizeof(chip->socket.sun_path)) {
		return;
	}
	chip->socket.sun_family = AF_UNIX;
	memcpy(&chip->socket.sun_path[1], text, length);
	chip->socket_length = offsetof(struct sockaddr_un, sun_path) + 1 + length;
	chip->secret = strtoull(text + length, &rest, 16);
	chip->address = strtoul(rest, &rest, 16);
	snprintf(chip->device, sizeof(chip->device), "%s", rest + strspn(rest, " "));
}

/* Nothing tells a datagram socket that its peer has gone, except that sending fails. */
static bool await_reply(int fd)
{
	for (;;) {
		int ready = poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, PATIENCE_MS);

		if (ready > 0) {
			return true;
		}
		if (send(fd, "", 0, MSG_DONTWAIT) < 0 && errno != EAGAIN) {
			return false;
		}
	}
}

static bool exchange(int fd, const struct remote_chip *chip, const struct i2c_message *message,
		     struct chip_reply *reply)
{
	const struct sockaddr_un any_name = { .sun_family = AF_UNIX };
	struct chip_request request = { chip->secret, message->read, message->length };
	struct iovec out[] = {
		{ &request, offsetof(struct chip_request, bytes) },
		{ message->bytes, message->read ? 0 : message->length },
	};
	struct iovec in[] = {
		{ reply, offsetof(struct chip_reply, bytes) },
		{ message->bytes, message->read ? message->length : 0 },
	};

	if (bind(fd, (const void *)&any_name, sizeof(any_name.sun_family)) < 0 ||
	    connect(fd, (const void *)&chip->socket, chip->socket_length) < 0) {
		return false;
	}
	while (sendmsg(fd, &(struct msghdr){ .msg_iov = out, .msg_iovlen = 2 }, 0) < 0) {
		if (errno != EINTR) {
			return false;
		}
	}
	return await_reply(fd) &&
	       recvmsg(fd, &(struct msghdr){ .msg_iov = in, .msg_iovlen = 2 }, 0) > 0;
}

/* With a socket for each message, threads and children need no lock, and may close what they like.
 */
int forward_message(const struct remote_chip *chip, const struct i2c_message *message)
{
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct chip_reply reply;

	if (fd < 0) {
		return -errno;
	}
	int result = exchange(fd, chip, message, &reply) ? 0 : errno == EFAULT ? -EFAULT : -EIO;

	close(fd);
	if (result == 0) {
		uint64_t wire_ns = reply.wire_us * NS_PER_US;
		struct timespec left = { wire_ns / NS_PER_S, wire_ns % NS_PER_S };

		while (nanosleep(&left, &left) < 0 && errno == EINTR) {
		}
	}
	return result;
}
