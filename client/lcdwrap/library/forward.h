/* SPDX-License-Identifier: MIT */
/* The way from a wrapped program to the chip that lcdwrap holds for it. */
#pragma once

#include <limits.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "common/i2c_message.h"

struct remote_chip {
	unsigned address;      /* 0: this process is not wrapped */
	char device[PATH_MAX]; /* empty: it is on every adapter */
	uint64_t secret;
	struct sockaddr_un socket;
	socklen_t socket_length;
};

/* From the environment. */
void forward_init(struct remote_chip *chip);

/* Takes as long as the message would on a bus. Returns 0 or a negative errno. */
int forward_message(const struct remote_chip *chip, const struct i2c_message *message);
