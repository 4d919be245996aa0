/* SPDX-License-Identifier: MIT */
/* Takes the daemon's lines apart, and gathers them into replies. */
#pragma once

#include "lcdmux.h"

#define MESSAGE_SIZE 512

/* All zeroes is an empty one. */
struct lcdmux_reply {
	uint64_t serial;
	int status;
	char code[32];
	char message[MESSAGE_SIZE];
	struct lcdmux_line *ok;
	struct lcdmux_line **data;
	size_t count;
	size_t capacity;
};

/* One allocation, for free(); or NULL. */
struct lcdmux_line *line_new(const char *text);

/* Frees what the reply holds and leaves it empty. */
void reply_finish(struct lcdmux_reply *reply);

/* Returns 1 if `line` completes the reply and 0 if more is to come; or -EPROTO or -ENOMEM. */
int reply_add(struct lcdmux_reply *reply, const char *line);

/* Makes it the reply to a request that got none. */
void reply_fail(struct lcdmux_reply *reply, int status, const char *message);
