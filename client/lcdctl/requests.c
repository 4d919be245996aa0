/* SPDX-License-Identifier: MIT */
/* The commands that are the protocol's own verbs. */
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "encoding.h"
#include "json.h"
#include "number.h"

static bool is(const struct verb *verb, const char *name)
{
	return strcmp(verb->name, name) == 0;
}

static void print_json(const struct lcdmux_reply *reply, const struct verb *verb)
{
	if (is(verb, "dump")) {
		putchar('{');
		json_print_dump(reply);
		puts("}");
	} else if (verb->flags & VERB_LISTS) {
		json_print_table(reply);
		putchar('\n');
	} else if (lcdmux_line_key(lcdmux_reply_ok(reply), 0)) {
		json_print_object(lcdmux_reply_ok(reply));
		putchar('\n');
	}
}

void print_reply(const struct session *session, const struct verb *verb)
{
	const struct lcdmux_reply *reply = lcdmux_last_reply(session->lcd);
	const struct lcdmux_line *line;

	if (session->json) {
		print_json(reply, verb);
		return;
	}
	for (size_t i = 0; (line = lcdmux_reply_data(reply, i)); i++) {
		encoding_print_line(stdout,
				    is(verb, "dump") ? dump_row(line) : lcdmux_line_text(line));
	}
	if (is(verb, "hello")) {
		encoding_print_line(stdout, lcdmux_line_text(lcdmux_reply_ok(reply)));
	}
}

/* The word is lcdctl's own copy, and gets no longer. The daemon refuses what is no number. */
static void clean_number(const struct session *session, const char *word)
{
	char number[NUMBER_SIZE];
	enum number_result result = number_read(word, number);

	if (result == NUMBER_FOUND) {
		memcpy((char *)word, number, strlen(number) + 1);
	} else if (result == NUMBER_AMBIGUOUS) {
		tool_exit(session_refuse(session, "syntax",
					 tool_format("\"%s\" %s", word, number_problem(result))));
	}
}

void clean_bounds(const struct session *session, const char *const *options)
{
	clean_number(session, words_find(options, "min", ""));
	clean_number(session, words_find(options, "max", ""));
}

void command_request(struct session *session, const struct call *call)
{
	const struct verb *verb = call->verb;

	if (is(verb, "bar") || is(verb, "graph")) {
		clean_number(session, call->words[1]);
		clean_bounds(session, call->options);
	}
	if (verb->flags & VERB_ALL_DISPLAYS && session->display) {
		char *display = tool_format("display=%s", session->display);

		session_open(session);
		session_request(session,
				call->options == call->words
					? WORDS(verb->name, display)
					: WORDS(verb->name, call->words[0], display),
				call->options);
		free(display);
	} else {
		(verb->flags & VERB_DRAWS ? session_open_to_draw : session_open)(session);
		session_request(session, WORDS(verb->name), call->words);
	}
	print_reply(session, verb);
	/* A key has been pressed, and a fault done, even if that leaves the module offline. */
	if (verb_takes(verb, "row=")) {
		session_show(session, call->words[0]);
	} else if (verb->flags & VERB_DRAWS || is(verb, "refresh")) {
		session_sync(session);
	} else if (verb->flags & VERB_ACTS) {
		session_sync_if_online(session);
	}
}

void command_dump(struct session *session, const struct call *call)
{
	const char *form = *call->words ? *call->words : "";
	const char **options =
		call->words + (strcmp(form, "dots") == 0 || strcmp(form, "colors") == 0);

	session->display = words_take(options, "display", session->display);
	require(words_check_none(options + (*options && strncmp(*options, "from=", 5) == 0)));
	session_open(session);
	session_sync_if_online(session);
	session_request(session, WORDS("dump"), call->words);
	print_reply(session, call->verb);
}
