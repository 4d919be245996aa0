/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "encoding.h"

/* The daemon's own limit. */
#define LINE_BYTES 16384
#define BLANKS " \t\r"

struct line {
	unsigned long number;
	char text[ENCODING_ROOM(LINE_BYTES)];
	char verb[16];
};

/* Returns 1, 0 at the end of the input, or -1 after saying what is wrong. */
static int read_line(struct line *line)
{
	char bytes[LINE_BYTES];
	size_t length = 0;
	int byte;

	line->number++;
	while ((byte = getchar_unlocked()) != EOF && byte != '\n') {
		if (byte == '\0' || length == sizeof(bytes)) {
			return tool_fail(-1, "line %lu %s", line->number,
					 byte ? "is longer than 16 KiB" : "holds a NUL byte");
		}
		bytes[length++] = (char)byte;
	}
	if (ferror(stdin)) {
		return tool_fail(-1, "cannot read standard input: %s", strerror(errno));
	}
	encoding_from_locale(bytes, length, line->text);
	return byte != EOF || length > 0;
}

static void find_verb(struct line *line)
{
	size_t length = 0;

	for (const char *next = line->text + strspn(line->text, BLANKS);
	     !strchr(BLANKS, *next) && length < sizeof(line->verb) - 1; next++) {
		if (*next != '"') {
			line->verb[length++] = *next;
		}
	}
	line->verb[length] = '\0';
}

static int send_line(struct session *session, struct line *line)
{
	char first = line->text[strspn(line->text, BLANKS)];

	if (first == '\0' || first == '#') {
		return EXIT_DONE;
	}
	/* Either would end the batch early. An escape could spell them, and no verb needs one. */
	find_verb(line);
	if (strcmp(line->verb, "commit") == 0 || strcmp(line->verb, "abort") == 0 ||
	    strchr(line->verb, '\\')) {
		return tool_fail(EXIT_REFUSED, "line %lu: \"%s\" has no place inside lcdctl batch",
				 line->number, line->verb);
	}
	int status = session_check(session, lcdmux_request_line(session->lcd, line->text));

	if (status != EXIT_DONE) {
		return tool_fail(status, "that was line %lu", line->number);
	}
	print_reply(session, line->verb);
	return EXIT_DONE;
}

static int send_lines(struct session *session)
{
	struct line *line = tool_alloc(sizeof(*line));
	int status = EXIT_DONE;
	int more;

	while (status == EXIT_DONE && (more = read_line(line)) != 0) {
		status = more < 0 ? EXIT_REFUSED : send_line(session, line);
	}
	free(line);
	return status == EXIT_DONE ? status : tool_fail(status, "nothing was applied");
}

int command_batch(struct session *session, const struct call *call)
{
	int status = words_check_none(call->words);

	if (status == EXIT_DONE) {
		status = session_open_to_draw(session);
	}
	if (status == EXIT_DONE) {
		status = session_check(session, lcdmux_begin(session->lcd));
	}
	if (status == EXIT_DONE) {
		status = send_lines(session);
	}
	if (status == EXIT_DONE) {
		status = session_check(session, lcdmux_commit(session->lcd));
	}
	return status == EXIT_DONE ? session_sync(session) : status;
}
