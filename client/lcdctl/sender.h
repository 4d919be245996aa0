/* SPDX-License-Identifier: MIT */
/* For the commands that may run for months, and so carry on across a restart of the daemon. */
#pragma once

#include "session.h"

/* How long to leave a daemon that has gone, before the next try. */
#define SENDER_RETRY_MS 250

struct sender {
	struct session *session;
	/* Sends what is due, and deals with refusals. Returns 0, or -ENOTCONN to be called again.
	 */
	int (*send)(void *data, bool has_reconnected);
	void *data;
	bool is_cut_off; /* from the daemon, or from the display or the kept name */
};

/* Sends, on a new connection if need be. Without one it warns once, and stays cut off. */
void sender_try(struct sender *sender);

/* The same, but waits ten seconds for the daemon, and then ends the program. */
void sender_insist(struct sender *sender);

/* Waits until the glass shows what was sent, by a daemon that may have been restarted since. */
void sender_finish(struct sender *sender);
