/* SPDX-License-Identifier: MIT */
/* The commands that print events: subscribe and wait. */
#include <string.h>

#include "commands.h"
#include "encoding.h"
#include "json.h"

struct waiting {
	const struct session *session;
	const char *const *names; /* the keys to wait for, or none for any */
	bool over;
};

void print_event(const struct session *session, const struct lcdmux_line *event)
{
	if (session->json) {
		fputs("{\"event\":", stdout);
		json_print_string(lcdmux_line_word(event));
		json_print_fields(event, true);
		puts("}");
	} else {
		encoding_print_line(stdout, lcdmux_line_text(event));
	}
}

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	if (session_concerns(data, event, "display")) {
		print_event(data, event);
	}
}

void command_subscribe(struct session *session, const struct call *call)
{
	session->display = words_take(call->words, "display", session->display);
	if (!call->words[0]) {
		tool_die(EXIT_USAGE, "usage: lcdctl subscribe %s", call->verb->options);
	}
	/* The widgets that it can hear from are those of the kept name. */
	if (words_contain(call->words, "menus") || words_contain(call->words, "keys")) {
		session_open_to_draw(session);
	} else {
		session_open(session);
	}
	lcdmux_on_event(session->lcd, on_event, session);
	for (const char **topic = call->words; *topic; topic++) {
		session_check(session, lcdmux_subscribe(session->lcd, *topic));
	}
	while (fflush(stdout) == 0) {
		session_check(session, lcdmux_dispatch(session->lcd, LCDMUX_FOREVER));
	}
}

static void on_key(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	struct waiting *waiting = data;
	const char *name = lcdmux_line_string(event, "name", NULL);

	if (waiting->over || !name || !session_concerns(waiting->session, event, "display")) {
		return;
	}
	waiting->over = !waiting->names[0] || words_contain(waiting->names, name);
	if (waiting->over && waiting->session->json) {
		json_print_object(event);
		putchar('\n');
	} else if (waiting->over) {
		encoding_print_line(stdout, name);
	}
}

void command_wait(struct session *session, const struct call *call)
{
	struct waiting waiting = { session, .names = call->words };

	session->display = words_take(call->words, "display", session->display);
	for (const char **word = call->words; *word; word++) {
		if (word_is_flag(*word) || strchr(*word, '=')) {
			require(words_check_none(word));
		}
	}
	session_open(session);
	lcdmux_on_event(session->lcd, on_key, &waiting);
	session_check(session, lcdmux_subscribe(session->lcd, "keys"));
	while (!waiting.over) {
		session_check(session, lcdmux_dispatch(session->lcd, LCDMUX_FOREVER));
	}
}
