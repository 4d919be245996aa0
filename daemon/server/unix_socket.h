/* SPDX-License-Identifier: MIT */
/* The daemon's socket in the file system, and the lock that keeps a second daemon off it. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>
#include <sys/un.h>

#include "base/error.h"

struct unix_socket {
	struct sockaddr_un address;
	int lock_fd;
	gid_t own_group; /* what it has when none is configured */
	bool made;       /* by this daemon, which therefore removes it */
};

/* Makes a socket of mode 0660, in `group` unless that is -1. Returns its descriptor. */
int unix_socket_listen(struct unix_socket *self, const char *path, gid_t group,
		       struct error *error);

/* Takes over a socket that is listening already. Returns `fd`. */
int unix_socket_adopt(struct unix_socket *self, int fd, struct error *error);

int unix_socket_set_group(const struct unix_socket *self, gid_t group, struct error *error);

/* For a socket that one of the first two calls gave. */
void unix_socket_finish(struct unix_socket *self);
