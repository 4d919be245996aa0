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

static void print_line(const char *text)
{
	encoding_print(stdout, text);
	putchar('\n');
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
		print_line(is(verb, "dump") ? lcdmux_line_word(line) : lcdmux_line_text(line));
	}
	if (is(verb, "hello")) {
		print_line(lcdmux_line_text(lcdmux_reply_ok(reply)));
	}
}

/* The word is lcdctl's own copy, and gets no longer. What is no number is for the daemon to refuse.
 */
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
	if (verb->flags & VERB_DRAWS || is(verb, "refresh")) {
		session_sync(session);
	} else if (verb->flags & VERB_ACTS) {
		session_sync_if_online(session);
	}
}

void command_dump(struct session *session, const struct call *call)
{
	const char **options = call->words + (*call->words && strcmp(*call->words, "dots") == 0);

	session->display = words_take(options, "display", session->display);
	require(words_check_none(options));
	session_open(session);
	session_sync_if_online(session);
	session_request(session, WORDS("dump"), call->words);
	print_reply(session, call->verb);
}

static void print_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	const struct session *session = data;

	if (!session_concerns(session, event, "display")) {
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

void command_subscribe(struct session *session, const struct call *call)
{
	session->display = words_take(call->words, "display", session->display);
	if (!call->words[0]) {
		tool_die(EXIT_USAGE, "usage: lcdctl subscribe %s", call->verb->options);
	}
	/* The menus that it can hear of are those of the kept name. */
	if (words_contain(call->words, "menus")) {
		session_open_to_draw(session);
	} else {
		session_open(session);
	}
	lcdmux_on_event(session->lcd, print_event, session);
	for (const char **topic = call->words; *topic; topic++) {
		session_check(session, lcdmux_subscribe(session->lcd, *topic));
	}
	while (fflush(stdout) == 0) {
		session_check(session, lcdmux_dispatch(session->lcd, LCDMUX_FOREVER));
	}
}
