/* SPDX-License-Identifier: MIT */
#include "bus.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "datagram.h"
#include "tool.h"

void bus_init(struct bus *bus, unsigned address, const char *device)
{
	struct sockaddr_un name = { .sun_family = AF_UNIX };
	socklen_t length = sizeof(name);

	/* Bound to no name, it gets an abstract one of five hex digits. */
	bus->fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (bus->fd < 0 || bind(bus->fd, (void *)&name, sizeof(name.sun_family)) < 0 ||
	    getsockname(bus->fd, (void *)&name, &length) < 0 ||
	    getrandom(&bus->secret, sizeof(bus->secret), 0) < 0) {
		tool_die(EXIT_REFUSED, "cannot make a socket for the program: %s", strerror(errno));
	}
	bus->variable = tool_format("%s %" PRIx64 " %x %s", &name.sun_path[1], bus->secret, address,
				    device);
}

void bus_finish(struct bus *bus)
{
	close(bus->fd);
	free(bus->variable);
}

void bus_serve(const struct bus *bus, struct chip *chip, uint64_t now_ns)
{
	uint8_t bytes[I2C_DEV_MAX_LENGTH];
	struct sockaddr_un sender;
	struct chip_request request;
	struct iovec parts[] = {
		{ &request, offsetof(struct chip_request, bytes) },
		{ bytes, sizeof(bytes) },
	};
	struct msghdr datagram = {
		.msg_name = &sender,
		.msg_namelen = sizeof(sender),
		.msg_iov = parts,
		.msg_iovlen = ARRAY_SIZE(parts),
	};
	ssize_t length = recvmsg(bus->fd, &datagram, 0) - (ssize_t)parts[0].iov_len;

	if (length < 0 || request.secret != bus->secret || request.length > sizeof(bytes) ||
	    length != (request.read ? 0 : request.length)) {
		return;
	}
	const struct i2c_message message = { chip->board.wiring.address, request.read,
					     request.length, bytes };
	struct chip_reply reply = { (chip_take(chip, &message, now_ns) - now_ns) / NS_PER_US };

	parts[0] = (struct iovec){ &reply, offsetof(struct chip_reply, bytes) };
	parts[1].iov_len = request.read ? request.length : 0;
	sendmsg(bus->fd, &datagram, 0);
}
