/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/tcp.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Without a bound, the kernel would hold megabytes for each client that never reads. */
#define SEND_BUFFER_BYTES (128 * 1024)

bool tcp_is_loopback(const struct sockaddr_storage *address)
{
	const struct in_addr *v4 = &((const struct sockaddr_in *)address)->sin_addr;
	const struct in6_addr *v6 = &((const struct sockaddr_in6 *)address)->sin6_addr;

	if (address->ss_family == AF_INET) {
		return ntohl(v4->s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
	}
	return IN6_IS_ADDR_LOOPBACK(v6) ||
	       (IN6_IS_ADDR_V4MAPPED(v6) &&
		v6->s6_addr[sizeof(*v6) - sizeof(*v4)] == IN_LOOPBACKNET);
}

const char *tcp_name(const struct sockaddr_storage *address, char name[TCP_NAME_SIZE])
{
	const struct sockaddr_in *v4 = (const struct sockaddr_in *)address;
	const struct sockaddr_in6 *v6 = (const struct sockaddr_in6 *)address;
	char host[INET6_ADDRSTRLEN];

	if (address->ss_family == AF_INET) {
		inet_ntop(AF_INET, &v4->sin_addr, host, sizeof(host));
		snprintf(name, TCP_NAME_SIZE, "%s:%u", host, ntohs(v4->sin_port));
	} else {
		inet_ntop(AF_INET6, &v6->sin6_addr, host, sizeof(host));
		snprintf(name, TCP_NAME_SIZE, "[%s]:%u", host, ntohs(v6->sin6_port));
	}
	return name;
}

static void set_option(int fd, int level, int option, int value)
{
	setsockopt(fd, level, option, &value, sizeof(value));
}

static int take_port(int fd, const struct sockaddr_storage *address, socklen_t length)
{
	if (bind(fd, (const struct sockaddr *)address, length) < 0 || listen(fd, SOMAXCONN) < 0) {
		return -errno;
	}
	return 0;
}

/* 0.0.0.0 cannot be bound while 127.0.0.1 is, unless both sockets agree to share the port. */
static int share_port(int fd, int old_fd, const struct sockaddr_storage *address, socklen_t length)
{
	set_option(old_fd, SOL_SOCKET, SO_REUSEPORT, true);
	set_option(fd, SOL_SOCKET, SO_REUSEPORT, true);
	int result = take_port(fd, address, length);

	set_option(old_fd, SOL_SOCKET, SO_REUSEPORT, false);
	set_option(fd, SOL_SOCKET, SO_REUSEPORT, false);
	return result;
}

static int refuse(const struct sockaddr_storage *address, int code, struct error *error)
{
	char name[TCP_NAME_SIZE];

	return error_set(error, code, "cannot listen for LCDproc clients on %s: %s; %s",
			 tcp_name(address, name), strerror(-code),
			 code == -EADDRINUSE ? "stop LCDd, or change \"listen\" in [lcdproc]"
					     : "check \"listen\" in [lcdproc]");
}

int tcp_listen(const struct sockaddr_storage *address, socklen_t length, int old_fd,
	       struct error *error)
{
	int fd = socket(address->ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0) {
		return refuse(address, -errno, error);
	}
	/* Accepted connections inherit these. */
	set_option(fd, SOL_SOCKET, SO_REUSEADDR, true);
	set_option(fd, SOL_SOCKET, SO_KEEPALIVE, true);
	set_option(fd, SOL_SOCKET, SO_SNDBUF, SEND_BUFFER_BYTES);
	set_option(fd, IPPROTO_TCP, TCP_NODELAY, true);
	int result = take_port(fd, address, length);

	if (result == -EADDRINUSE && old_fd >= 0) {
		result = share_port(fd, old_fd, address, length);
	}
	if (result < 0) {
		close(fd);
		return refuse(address, result, error);
	}
	return fd;
}
