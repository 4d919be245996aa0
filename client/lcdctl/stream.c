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
#include "journal.h"
#include "script.h"
#include "sender.h"
#include "unseen.h"

/* As many as an owner may have at once. */
#define MOST_IDS 256

enum batch {
	BATCH_NONE,
	BATCH_OPEN,
	BATCH_SPOILED, /* by a line that could not be read, of which the daemon knows nothing */
};

struct stream {
	struct session *session;
	struct sender sender;
	struct script script;
	const char *unsent; /* or NULL */
	int result;         /* of the line last sent */
	enum batch batch;
	struct journal journal;
	bool has_failed;

	char *ids[MOST_IDS]; /* of the widgets that it has drawn */
	size_t id_count;
	size_t checked_count; /* of those, for whether they show */
};

/* Keeps track of what the line just sent has done to the connection. */
static void note(struct stream *stream)
{
	const struct script *script = &stream->script;
	bool is_done = stream->result == 0;

	/* A commit ends its batch even when it fails, unless it fails for a stray word. */
	if (script->is_bare && words_contain(WORDS("commit", "abort"), script->verb)) {
		stream->batch = BATCH_NONE;
	} else if (is_done && script_is(script, "begin")) {
		stream->batch = BATCH_OPEN;
	}
	if (is_done && words_contain(WORDS("hello", "use", "keep"), script->verb)) {
		journal_add(&stream->journal, script->line, script->verb);
	} else if (is_done && script_is(script, "subscribe")) {
		journal_add(&stream->journal, script->line, script->line);
	} else if (stream->batch != BATCH_NONE) {
		journal_add(&stream->journal, script->line, NULL);
	}
	if (stream->batch == BATCH_NONE) {
		journal_prune(&stream->journal);
	}
}

static int send_unsent(void *data, bool has_reconnected)
{
	struct stream *stream = data;
	struct lcdmux *lcd = stream->session->lcd;

	for (const struct journal_entry *entry = has_reconnected ? stream->journal.first : NULL;
	     entry; entry = entry->next) {
		int result = lcdmux_request_line(lcd, entry->line);

		if (result < 0 && result != -ENOTCONN && entry->subject) {
			stream->has_failed |= session_report(stream->session, result);
		}
	}
	if (stream->unsent) {
		stream->result = lcdmux_request_line(lcd, stream->unsent);
	}
	return lcdmux_connected(lcd) ? 0 : -ENOTCONN;
}

/* Whether all that will ever come is waiting to be read. */
static bool input_is_over(void)
{
	struct pollfd input = { STDIN_FILENO, POLLRDHUP, 0 };
	struct stat status;

	return poll(&input, 1, 0) > 0 || (fstat(input.fd, &status) == 0 && S_ISREG(status.st_mode));
}

static void send_line(struct stream *stream, const char *line)
{
	stream->unsent = line;
	sender_try(&stream->sender);
	while (stream->sender.is_cut_off) {
		poll(NULL, 0, SENDER_RETRY_MS);
		(input_is_over() ? sender_insist : sender_try)(&stream->sender);
	}
	stream->unsent = NULL;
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
	while (stream->batch == BATCH_NONE && stream->checked_count < stream->id_count) {
		unseen_warn(stream->session->lcd, stream->ids[stream->checked_count++]);
	}
}

static void run_line(struct stream *stream)
{
	struct lcdmux *lcd = stream->session->lcd;
	const struct script *script = &stream->script;
	const struct verb *verb = verb_find(script->verb);
	bool is_void =
		stream->batch == BATCH_SPOILED && script->is_bare && script_is(script, "commit");

	send_line(stream, is_void ? "abort" : script->line);
	note(stream);
	if (is_void) {
		refuse(stream, "syntax", "a line of the batch was unreadable; nothing was applied");
	} else if (stream->result < 0) {
		refuse(stream, lcdmux_reply_code(lcdmux_last_reply(lcd)), lcdmux_error(lcd));
	} else if (verb) {
		print_reply(stream->session, verb);
		if (verb_takes(verb, "row=")) {
			note_widget(stream, script->argument);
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
	stream->batch = stream->batch == BATCH_NONE ? BATCH_NONE : BATCH_SPOILED;
	for (int32_t character = 0; character >= 0 && character != '\n';) {
		character = input_next(input);
	}
}

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	print_event(data, event);
}

/* Meanwhile events are printed, and a daemon that has been restarted gets the subscriptions. */
static void wait_for_input(void *data)
{
	struct stream *stream = data;
	struct lcdmux *lcd = stream->session->lcd;
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { lcdmux_fd(lcd), POLLIN, 0 } };

	check_widgets(stream);
	while (!fds[0].revents) {
		if (fflush(stdout) != 0) {
			tool_die(EXIT_REFUSED, "cannot write the output: %s", strerror(errno));
		}
		poll(fds, ARRAY_SIZE(fds), stream->sender.is_cut_off ? SENDER_RETRY_MS : -1);
		if (fds[1].revents) {
			lcdmux_dispatch(lcd, 0);
		}
		sender_try(&stream->sender);
	}
}

void command_stream(struct session *session, const struct call *call)
{
	struct stream stream = { session, .sender = { session, send_unsent, .data = &stream } };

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
	journal_finish(&stream.journal);
	if (stream.batch != BATCH_NONE) {
		tool_die(EXIT_REFUSED, "the input ended inside a batch, which was not applied");
	}
	sender_finish(&stream.sender);
	check_widgets(&stream);
	for (size_t i = 0; i < stream.id_count; i++) {
		free(stream.ids[i]);
	}
	lcdmux_dispatch(session->lcd, 0);
	require(stream.has_failed ? EXIT_REFUSED : EXIT_DONE);
}
