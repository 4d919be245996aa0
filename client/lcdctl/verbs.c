/* SPDX-License-Identifier: MIT */
/* The commands that are the protocol's own verbs. */
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "encoding.h"
#include "json.h"

static bool is(const char *verb, const char *name)
{
	return strcmp(verb, name) == 0;
}

static void print_line(const char *text)
{
	encoding_print(stdout, text);
	putchar('\n');
}

static void print_json(const struct lcdmux_reply *reply, const char *verb)
{
	if (is(verb, "dump")) {
		putchar('{');
		json_print_dump(reply);
		puts("}");
	} else if (is(verb, "widgets") || is(verb, "claims") || lcdmux_reply_data(reply, 0)) {
		json_print_table(reply);
		putchar('\n');
	} else if (lcdmux_line_key(lcdmux_reply_ok(reply), 0)) {
		json_print_object(lcdmux_reply_ok(reply));
		putchar('\n');
	}
}

void print_reply(const struct session *session, const char *verb)
{
	const struct lcdmux_reply *reply = lcdmux_last_reply(session->lcd);
	const struct lcdmux_line *line;

	if (session->json) {
		print_json(reply, verb);
		return;
	}
	for (size_t i = 0; (line = lcdmux_reply_data(reply, i)); i++) {
		print_line(is(verb, "dump") ? lcdmux_line_word(line) : lcdmux_line_text(line));
	}
	if (is(verb, "hello")) {
		print_line(lcdmux_line_text(lcdmux_reply_ok(reply)));
	}
}

/* Some verbs take in every display unless the request itself names one. */
static int send_verb(struct session *session, const struct call *call)
{
	const char *verb = call->name;

	if (!session->display ||
	    !(is(verb, "widgets") || is(verb, "claims") || is(verb, "stats") || is(verb, "key"))) {
		return session_request(session, WORDS(verb), call->words);
	}
	char *display = tool_format("display=%s", session->display);
	const char *const *head =
		call->fixed ? WORDS(verb, call->words[0], display) : WORDS(verb, display);
	int status = session_request(session, head, call->words + call->fixed);

	free(display);
	return status;
}

int command_draw(struct session *session, const struct call *call)
{
	int status = session_open_to_draw(session);

	if (status == EXIT_DONE) {
		status = send_verb(session, call);
	}
	return status == EXIT_DONE ? session_sync(session) : status;
}

int command_act(struct session *session, const struct call *call)
{
	int status = session_open(session);

	if (status == EXIT_DONE) {
		status = send_verb(session, call);
	}
	if (status != EXIT_DONE) {
		return status;
	}
	/* A key has been pressed, and a fault done, even if that leaves the module offline. */
	return is(call->name, "refresh") ? session_sync(session) : session_settle(session);
}

int command_list(struct session *session, const struct call *call)
{
	int status = session_open(session);

	if (status == EXIT_DONE) {
		status = send_verb(session, call);
	}
	if (status == EXIT_DONE) {
		print_reply(session, call->name);
	}
	return status;
}

int command_dump(struct session *session, const struct call *call)
{
	const char **options = call->words + (call->words[0] && is(call->words[0], "dots"));

	session->display = words_take(options, "display", session->display);
	int status = words_check_none(options);

	if (status == EXIT_DONE) {
		status = session_open(session);
	}
	if (status == EXIT_DONE) {
		status = session_settle(session);
	}
	if (status == EXIT_DONE) {
		status = session_request(session, WORDS("dump"), call->words);
	}
	if (status == EXIT_DONE) {
		print_reply(session, call->name);
	}
	return status;
}

static void print_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	const struct session *session = data;
	const char *display = lcdmux_line_string(event, "display", session->display);

	(void)lcd;
	if (session->display && !is(display, session->display)) {
		return;
	}
	if (session->json) {
		fputs("{\"event\":", stdout);
		json_print_string(lcdmux_line_word(event));
		json_print_fields(event, true);
		puts("}");
	} else {
		print_line(lcdmux_line_text(event));
	}
}

int command_subscribe(struct session *session, const struct call *call)
{
	session->display = words_take(call->words, "display", session->display);
	if (!call->words[0]) {
		return tool_fail(EXIT_USAGE, "usage: lcdctl subscribe frames|pages|keys|state...");
	}
	int status = session_open(session);

	lcdmux_on_event(session->lcd, print_event, session);
	for (const char **topic = call->words; *topic && status == EXIT_DONE; topic++) {
		status = session_check(session, lcdmux_subscribe(session->lcd, *topic));
	}
	while (status == EXIT_DONE && fflush(stdout) == 0) {
		status = session_check(session, lcdmux_dispatch(session->lcd, LCDMUX_FOREVER));
	}
	return status;
}
