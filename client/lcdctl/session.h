/* SPDX-License-Identifier: MIT */
/* One run of lcdctl: its flags and its connection. Each function returns an exit status. */
#pragma once

#include "tool.h"

struct session {
	struct lcdmux *lcd;
	const char *display; /* NULL for the first, or for all where a command takes all */
	const char *keep;
	const char *user;
	bool json;
};

/* Reports the failure that a library call's `result` stands for, if any. */
int session_check(struct session *session, int result);

/* Connects, and chooses the display. */
int session_open(struct session *session);

/* The same, and takes the kept name. */
int session_open_to_draw(struct session *session);

/* Sends `head` and `tail`, which may be NULL, as one request. */
int session_request(struct session *session, const char *const *head, const char *const *tail);

/* Waits until the glass shows what was sent. */
int session_sync(struct session *session);

/* The same, but an offline display is no failure. */
int session_settle(struct session *session);
