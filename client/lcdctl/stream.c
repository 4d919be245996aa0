/* SPDX-License-Identifier: MIT */
/* lcdctl stream: one connection for a script, which outlives the daemon. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "script.h"
#include "unseen.h"

/* As many as an owner may have at once. */
#define MOST_IDS 256

#define NO_VERB "unreadable"

/* A line that a new connection must be told, to be where the last one was. */
struct entry {
	struct entry *next;
	char *line;
	char *subject; /* it holds until another has the same; or if NULL, as long as its batch */
};

struct stream {
	struct session *session;
	struct script script;
	struct entry *journal;
	struct entry **journal_end;
	bool is_in_batch;
	bool has_failed;

	char *ids[MOST_IDS]; /* of the widgets that it has drawn */
	size_t id_count;
	size_t checked_count; /* of those, for whether they show */
};

static void remember(struct stream *stream, const char *line, const char *subject)
{
	for (struct entry *old = stream->journal; old && subject; old = old->next) {
		if (old->subject && strcmp(old->subject, subject) == 0) {
			free(old->subject);
			old->subject = NULL;
		}
	}
	struct entry *entry = tool_alloc(sizeof(*entry));

	entry->line = tool_format("%s", line);
	entry->subject = subject ? tool_format("%s", subject) : NULL;
	*stream->journal_end = entry;
	stream->journal_end = &entry->next;
}

/* Drops the lines that no longer hold, or all. */
static void forget(struct stream *stream, bool all)
{
	struct entry **link = &stream->journal;

	for (struct entry *entry; (entry = *link);) {
		if (entry->subject && !all) {
			link = &entry->next;
		} else {
			*link = entry->next;
			free(entry->line);
			free(entry->subject);
			free(entry);
		}
	}
	stream->journal_end = link;
}

/* Keeps track of what the line just sent has done to the connection. */
static void note_line(struct stream *stream, bool is_done)
{
	const struct script *script = &stream->script;

	/* A commit ends its batch even when it fails, unless it fails for a stray word. */
	if (script->is_bare && words_contain(WORDS("commit", "abort"), script->verb)) {
		stream->is_in_batch = false;
	} else if (is_done && script_is(script, "begin")) {
		stream->is_in_batch = true;
	}
	if (is_done && script_is(script, "subscribe")) {
		remember(stream, script->line, script->line);
	} else if (is_done && !script->is_bare &&
		   words_contain(WORDS("hello", "use", "keep"), script->verb)) {
		remember(stream, script->line, script->verb);
	} else if (stream->is_in_batch) {
		remember(stream, script->line, NULL);
	}
	if (!stream->is_in_batch) {
		forget(stream, false);
	}
}

/* Whether more may come than is waiting to be read. A terminal tells only by being read. */
static bool input_lasts(void *data)
{
	struct pollfd input = { STDIN_FILENO, POLLRDHUP, 0 };
	struct stat status;

	return input_read_ahead(data) && poll(&input, 1, 0) <= 0 && fstat(input.fd, &status) == 0 &&
	       !S_ISREG(status.st_mode);
}

static void reconnect(struct stream *stream)
{
	session_reopen(stream->session, input_lasts, &stream->script.input);
	for (const struct entry *entry = stream->journal; entry; entry = entry->next) {
		int result = lcdmux_request_line(stream->session->lcd, entry->line);

		if (result < 0 && result != -ENOTCONN && entry->subject) {
			stream->has_failed |= session_report(stream->session, result);
		}
	}
}

static int send_line(struct stream *stream, const char *line)
{
	int result;

	while ((result = lcdmux_request_line(stream->session->lcd, line)) == -ENOTCONN) {
		reconnect(stream);
	}
	return result;
}

static void refuse(struct stream *stream, const char *code, const char *message)
{
	char *place = tool_format("line %lu", stream->script.number);

	tool_locate(place);
	session_refuse(stream->session, code, message);
	tool_locate(NULL);
	free(place);
	stream->has_failed = true;
}

static void note_widget(struct stream *stream, const char *id)
{
	for (size_t i = 0; i < stream->id_count; i++) {
		if (strcmp(stream->ids[i], id) == 0) {
			return;
		}
	}
	if (stream->id_count < MOST_IDS) {
		stream->ids[stream->id_count++] = tool_format("%s", id);
	}
}

/* Once for each, and only when all that was read is sent: a picture may take several lines. */
static void check_widgets(struct stream *stream)
{
	while (!stream->is_in_batch && stream->checked_count < stream->id_count) {
		unseen_warn(stream->session->lcd, stream->ids[stream->checked_count++]);
	}
}

static void run_line(struct stream *stream)
{
	struct lcdmux *lcd = stream->session->lcd;
	const struct verb *verb = verb_find(stream->script.verb);
	int result = send_line(stream, stream->script.line);

	note_line(stream, result == 0);
	if (result < 0) {
		refuse(stream, lcdmux_reply_code(lcdmux_last_reply(lcd)), lcdmux_error(lcd));
	} else if (verb) {
		print_reply(stream->session, verb);
		if (verb_takes(verb, "row=")) {
			note_widget(stream, stream->script.argument);
		}
	}
}

static void skip_line(struct stream *stream, int error)
{
	struct input *input = &stream->script.input;

	if (input->error) {
		tool_die(EXIT_REFUSED, "cannot read standard input: %s", strerror(input->error));
	}
	refuse(stream, error == -E2BIG ? "limit" : "syntax", input_strerror(error));
	/* The daemon refuses this in its place, and so will apply nothing of the batch. */
	if (stream->is_in_batch) {
		send_line(stream, NO_VERB);
		remember(stream, NO_VERB, NULL);
	}
	for (int32_t character = 0; character >= 0 && character != '\n';) {
		character = input_next(input);
	}
}

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	print_event(data, event);
}

/* Meanwhile events are printed, and a daemon that has been restarted gets the subscriptions. */
static bool wait_for_input(void *data)
{
	struct stream *stream = data;
	struct lcdmux *lcd = stream->session->lcd;
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { lcdmux_fd(lcd), POLLIN, 0 } };

	check_widgets(stream);
	if (fflush(stdout) != 0) {
		tool_die(EXIT_REFUSED, "cannot write the output: %s", strerror(errno));
	}
	poll(fds, ARRAY_SIZE(fds), lcdmux_connected(lcd) ? -1 : 0);
	if (!fds[0].revents && lcdmux_dispatch(lcd, 0) == -ENOTCONN) {
		reconnect(stream);
	}
	return fds[0].revents;
}

void command_stream(struct session *session, const struct call *call)
{
	struct stream stream = { session, .journal_end = &stream.journal };

	require(words_check_none(call->words));
	session_open_to_draw(session);
	lcdmux_on_event(session->lcd, on_event, session);
	script_init(&stream.script);
	stream.script.input.wait = wait_for_input;
	stream.script.input.wait_data = &stream;
	for (int result; (result = script_next(&stream.script));) {
		if (result < 0) {
			skip_line(&stream, result);
		} else {
			run_line(&stream);
		}
		lcdmux_dispatch(session->lcd, 0);
	}
	script_finish(&stream.script);
	forget(&stream, true);
	if (stream.is_in_batch) {
		tool_die(EXIT_REFUSED, "the input ended inside a batch, which was not applied");
	}
	session_sync_or_reopen(session);
	check_widgets(&stream);
	for (size_t i = 0; i < stream.id_count; i++) {
		free(stream.ids[i]);
	}
	lcdmux_dispatch(session->lcd, 0);
	require(stream.has_failed ? EXIT_REFUSED : EXIT_DONE);
}
