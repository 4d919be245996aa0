/* SPDX-License-Identifier: MIT */
/* Preloaded, this leads each generic netlink socket to the Unix socket in $GENERIC_NETLINK. */
#include <linux/netlink.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

int socket(int domain, int type, int protocol)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = getenv("GENERIC_NETLINK");

	if (!path || domain != AF_NETLINK || protocol != NETLINK_GENERIC) {
		return (int)syscall(SYS_socket, domain, type, protocol);
	}
	int fd = (int)syscall(SYS_socket, AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) < 0) {
		close(fd);
		return -1;
	}
	return fd;
}
