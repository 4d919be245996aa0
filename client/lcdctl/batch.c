/* SPDX-License-Identifier: MIT */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "common/word.h"
#include "input.h"

static _Noreturn void give_up(int status)
{
	tool_die(status, "nothing was applied");
}

/* A value from a web page or a serial port often brings a CR along. */
static bool is_in_quotes(const char *line)
{
	bool quoted = false;

	for (const char *at = line; *at; at += quoted && *at == '\\' && at[1] ? 2 : 1) {
		quoted ^= *at == '"';
	}
	return quoted && line[strspn(line, WORD_BLANKS)] != '#';
}

static void send_line(struct session *session, unsigned long number, const char *line)
{
	char *name = tool_format("%s", line);

	word_unquote(&(char *){ name }, NULL, 0);
	/* Either would end the batch early. */
	if (strcmp(name, "commit") == 0 || strcmp(name, "abort") == 0) {
		give_up(tool_fail(EXIT_REFUSED, "line %lu: \"%s\" has no place inside lcdctl batch",
				  number, name));
	}
	int status = session_report(session, lcdmux_request_line(session->lcd, line));

	if (status != EXIT_DONE) {
		give_up(tool_fail(status, "that was line %lu", number));
	}
	if (verb_find(name)) {
		print_reply(session, verb_find(name));
	}
	free(name);
}

void command_batch(struct session *session, const struct call *call)
{
	char line[REQUEST_MAX_BYTES + 1];
	struct input input;
	int result;

	require(words_check_none(call->words));
	session_open_to_draw(session);
	session_check(session, lcdmux_begin(session->lcd));
	input_init(&input, STDIN_FILENO, "standard input");
	input.takes_return = is_in_quotes;
	for (unsigned long number = 1; (result = input_read_line(&input, line, sizeof(line)));
	     number++) {
		const char *start = line + strspn(line, WORD_BLANKS);

		if (result < 0) {
			give_up(tool_fail(EXIT_REFUSED, "cannot read line %lu: %s", number,
					  input_strerror(result)));
		}
		if (*start && *start != '#') {
			send_line(session, number, start);
		}
	}
	input_finish(&input);
	session_check(session, lcdmux_commit(session->lcd));
	session_show(session, NULL);
}
