/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "common/word.h"
#include "encoding.h"

static _Noreturn void give_up(int status)
{
	tool_die(status, "nothing was applied");
}

/* Returns false at the end of the input. */
static bool read_line(unsigned long number, char line[UTF8_SIZE(REQUEST_MAX_BYTES)])
{
	char bytes[REQUEST_MAX_BYTES + 1];
	size_t length = 0;
	int byte;

	while ((byte = getchar_unlocked()) != EOF && byte != '\n') {
		if (byte == '\0' || length == REQUEST_MAX_BYTES) {
			give_up(tool_fail(EXIT_REFUSED, "line %lu %s", number,
					  byte ? "is too long" : "holds a NUL byte"));
		}
		bytes[length++] = (char)byte;
	}
	if (ferror(stdin)) {
		give_up(tool_fail(EXIT_REFUSED, "cannot read standard input: %s", strerror(errno)));
	}
	while (length > 0 && bytes[length - 1] == '\r') {
		length--;
	}
	bytes[length] = '\0';
	encoding_from_locale(bytes, line);
	return byte != EOF || length > 0;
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
	char line[UTF8_SIZE(REQUEST_MAX_BYTES)];

	require(words_check_none(call->words));
	session_open_to_draw(session);
	session_check(session, lcdmux_begin(session->lcd));
	for (unsigned long number = 1; read_line(number, line); number++) {
		const char *start = line + strspn(line, WORD_BLANKS "\r");

		if (*start && *start != '#') {
			send_line(session, number, start);
		}
	}
	session_check(session, lcdmux_commit(session->lcd));
	session_sync(session);
}
