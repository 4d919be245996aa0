/* SPDX-License-Identifier: MIT */
/* Accepts connections on a listening socket. */
#pragma once

#include "server/connection.h"

struct listener;

/* Takes over `fd`, even when it returns NULL for want of memory. */
struct listener *listener_new(struct connections *connections, int fd,
			      const struct protocol *protocol, void *context);

/* The connections that it accepted stay. NULL is allowed. */
void listener_free(struct listener *listener);
