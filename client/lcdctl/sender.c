/* SPDX-License-Identifier: MIT */
#include "sender.h"

#include <errno.h>

#define RESTART_MS 10000

static int deliver(struct sender *sender, int wait_ms)
{
	int result = sender->is_cut_off ? -ENOTCONN : sender->send(sender->data, false);

	if (result < 0) {
		result = session_reopen(sender->session, wait_ms);
		result = result < 0 ? result : sender->send(sender->data, true);
	}
	return result;
}

void sender_try(struct sender *sender)
{
	int result = deliver(sender, 0);

	if (result < 0 && !sender->is_cut_off) {
		tool_fail(EXIT_DONE, "%s. Retrying.", lcdmux_error(sender->session->lcd));
	}
	sender->is_cut_off = result < 0;
}

void sender_insist(struct sender *sender)
{
	session_check(sender->session, deliver(sender, RESTART_MS));
	sender->is_cut_off = false;
}

void sender_finish(struct sender *sender)
{
	struct session *session = sender->session;
	int result = sender->is_cut_off ? -ENOTCONN : lcdmux_sync(session->lcd);

	session_check(session, result == -ENOTCONN ? session_reopen(session, RESTART_MS) : result);
}
