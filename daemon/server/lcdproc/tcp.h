/* SPDX-License-Identifier: MIT */
/* The TCP socket that LCDproc's clients connect to. */
#pragma once

#include <netinet/in.h>

#include "base/error.h"

#define TCP_NAME_SIZE (INET6_ADDRSTRLEN + sizeof("[]:65535"))

/* Returns a descriptor. The address may overlap that of `old_fd`, which it will replace, or -1. */
int tcp_listen(const struct sockaddr_storage *address, socklen_t length, int old_fd,
	       struct error *error);

bool tcp_is_loopback(const struct sockaddr_storage *address);

/* Writes the address as the configuration does, and returns `name`. */
const char *tcp_name(const struct sockaddr_storage *address, char name[TCP_NAME_SIZE]);
