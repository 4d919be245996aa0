/* SPDX-License-Identifier: MIT */
#include "session.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "encoding.h"
#include "json.h"

int session_check(struct session *session, int result)
{
	const char *code = lcdmux_reply_code(lcdmux_last_reply(session->lcd));
	const char *message = lcdmux_error(session->lcd);

	if (result >= 0) {
		return EXIT_DONE;
	}
	if (!*code) {
		return tool_fail(result == -ENOTCONN ? EXIT_NO_DAEMON : EXIT_REFUSED, "%s",
				 message);
	}
	if (session->json) {
		json_print_error(code, message);
	}
	return tool_fail(EXIT_REFUSED, "%s (%s)", message, code);
}

/* lcdctl is gone by the time anybody asks who drew, so it leaves the name of what ran it. */
static int introduce(struct lcdmux *lcd)
{
	char path[64];
	char name[32] = "?";
	char client[64];
	int parent = getppid();

	snprintf(path, sizeof(path), "/proc/%d/comm", parent);
	FILE *file = fopen(path, "re");

	if (file) {
		if (fgets(name, sizeof(name), file)) {
			name[strcspn(name, "\n")] = '\0';
		}
		fclose(file);
	}
	/* The kernel cuts names at 15 bytes, and so perhaps inside a character. */
	char *next = client;

	for (const char *rest = name; *rest;) {
		const char *start = rest;
		uint32_t character = utf8_next(&rest);
		bool broken = rest == start + 1 && character > 0x7f;

		next = utf8_put(next, broken || character_is_control(character) ? '?' : character);
	}
	snprintf(next, client + sizeof(client) - next, "[%d]", parent);
	return lcdmux_request(lcd, "hello name=%s", client);
}

int session_open(struct session *session)
{
	int status = tool_connect(session->lcd);

	if (status == EXIT_DONE) {
		status = session_check(session, introduce(session->lcd));
	}
	if (status == EXIT_DONE && session->display) {
		status = session_check(session, lcdmux_use(session->lcd, session->display));
	}
	return status;
}

int session_open_to_draw(struct session *session)
{
	int status = session_open(session);

	if (status != EXIT_DONE) {
		return status;
	}
	if (session->user) {
		return session_check(session, lcdmux_request(session->lcd, "keep %s user=%s",
							     session->keep, session->user));
	}
	return session_check(session, lcdmux_keep(session->lcd, session->keep));
}

int session_request(struct session *session, const char *const *head, const char *const *tail)
{
	return session_check(session, tool_request(session->lcd, head, tail));
}

int session_sync(struct session *session)
{
	return session_check(session, lcdmux_sync(session->lcd));
}

int session_settle(struct session *session)
{
	int result = lcdmux_sync(session->lcd);

	return session_check(session, result == -ENODEV ? 0 : result);
}
