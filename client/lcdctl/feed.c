/* SPDX-License-Identifier: MIT */
/*
 * The commands that feed a widget from standard input: tail and follow. They read as fast as the
 * input comes, and send only the values that the widget would still hold.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "number.h"
#include "piped.h"
#include "place.h"

/* What comes sooner than this after one update waits for the next. */
#define UPDATE_MS 20
#define RETRY_MS 250
#define RESTART_MS 10000

struct kind {
	const char *verb;
	size_t history; /* how many values the largest display shows */
	bool numeric;
};

static const struct kind kinds[] = {
	{ "text", 1, false },       { "big", 1, false },
	{ "bar", 1, true },         { "graph", BITMAP_MAX_SIDE, true },
	{ "log", MAX_ROWS, false },
};

struct feed {
	struct session *session;
	const struct kind *kind;
	const char *id;
	const char *const *options;
	bool is_tail; /* replaces the widget's options, and ends at trouble instead of warning */

	char *unsent[BITMAP_MAX_SIDE]; /* a ring, oldest first */
	size_t first;
	size_t count;
	int64_t next_update_ms;
	bool has_warned_of_value;
	bool has_warned_of_refusal;
	bool is_cut_off; /* from the daemon, or from the display or the kept name */
};

static const struct kind *find_kind(const char *verb)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcmp(verb, kinds[i].verb) == 0) {
			return &kinds[i];
		}
	}
	tool_die(EXIT_USAGE, "follow feeds text, big, bar, graph or log, not \"%s\"", verb);
}

static void drop_oldest(struct feed *feed)
{
	free(feed->unsent[feed->first]);
	feed->first = (feed->first + 1) % ARRAY_SIZE(feed->unsent);
	feed->count--;
}

static void add_line(struct feed *feed, const char *line)
{
	bool has_gaps = feed->kind->numeric && feed->kind->history > 1;
	char number[NUMBER_SIZE] = "";
	enum number_result result = feed->kind->numeric ? number_read(line, number) : NUMBER_FOUND;

	if (result == NUMBER_BLANK) {
		return;
	}
	if (result != NUMBER_FOUND && !feed->has_warned_of_value && strcmp(line, "-") != 0) {
		tool_fail(EXIT_DONE, "\"%.64s\" %s. This and any more like it %s.", line,
			  number_problem(result), has_gaps ? "leave a gap" : "are skipped");
		feed->has_warned_of_value = true;
	}
	if (result != NUMBER_FOUND && !has_gaps) {
		return;
	}
	if (feed->count == feed->kind->history) {
		drop_oldest(feed);
	}
	const char *value = feed->kind->numeric ? number : line;

	feed->unsent[(feed->first + feed->count++) % ARRAY_SIZE(feed->unsent)] =
		tool_format("%s", result == NUMBER_FOUND ? value : "-");
}

static int send_value(const struct feed *feed, const char *value)
{
	return tool_request(
		feed->session->lcd,
		WORDS(feed->kind->verb, feed->id, value, feed->is_tail ? "reset=yes" : NULL),
		feed->options);
}

/* Returns 0, or -ENOTCONN with the rest still unsent. */
static int send_unsent(struct feed *feed)
{
	for (; feed->count > 0; drop_oldest(feed)) {
		int result = send_value(feed, feed->unsent[feed->first]);

		if (result == -ENOTCONN) {
			return result;
		}
		if (feed->is_tail) {
			session_check(feed->session, result);
		} else if (result < 0 && !feed->has_warned_of_refusal) {
			session_report(feed->session, result);
			feed->has_warned_of_refusal = true;
		}
	}
	return 0;
}

/* A feed may run for months, so it carries on across a restart of the daemon. */
static void update(struct feed *feed, bool is_last)
{
	bool must_succeed = is_last || feed->is_tail;
	int result = feed->is_cut_off ? -ENOTCONN : send_unsent(feed);

	if (result < 0) {
		result = session_reopen(feed->session, must_succeed ? RESTART_MS : 0);
		result = result < 0 ? result : send_unsent(feed);
	}
	if (result < 0 && must_succeed) {
		session_check(feed->session, result);
	}
	if (result < 0 && !feed->is_cut_off) {
		tool_fail(EXIT_DONE, "%s. Retrying.", lcdmux_error(feed->session->lcd));
	}
	feed->is_cut_off = result < 0;
	feed->next_update_ms = tool_now_ms() + (result < 0 ? RETRY_MS : UPDATE_MS);
}

static void run(struct feed *feed)
{
	struct session *session = feed->session;
	struct piped piped = { .return_ends_line = !feed->is_tail };
	struct input input;

	/* A mistake in the options shows now, and not when a slow feed has its first line. */
	session_check(session, lcdmux_begin(session->lcd));
	session_check(session, send_value(feed, "0"));
	session_check(session, lcdmux_abort(session->lcd));

	input_init(&input, STDIN_FILENO, "standard input");
	for (int result; (result = piped_read_line(&piped, &input)) != INPUT_END;) {
		if (result == INPUT_LATER) {
			update(feed, false);
		} else {
			add_line(feed, piped.line);
		}
		input.deadline_ms = feed->count > 0 ? feed->next_update_ms : 0;
	}
	input_finish(&input);
	update(feed, true);
	if (input.error) {
		tool_die(EXIT_REFUSED, "cannot read standard input: %s", strerror(input.error));
	}
	/* The daemon may have been restarted since the last line. */
	int result = lcdmux_sync(session->lcd);

	session_check(session, result == -ENOTCONN ? session_reopen(session, RESTART_MS) : result);
}

void command_follow(struct session *session, const struct call *call)
{
	struct feed feed = {
		.session = session,
		.kind = find_kind(call->words[0]),
		.id = call->words[1],
		.options = call->options,
		.next_update_ms = tool_now_ms(),
	};

	clean_bounds(session, call->options);
	session_open_to_draw(session);
	run(&feed);
}

void command_tail(struct session *session, const struct call *call)
{
	char name[NAME_SIZE];
	struct feed feed = {
		.session = session,
		.kind = find_kind("log"),
		.id = name,
		.options = call->options,
		.is_tail = true,
		.next_update_ms = tool_now_ms(),
	};

	session_open_to_draw(session);
	const struct display display = display_read(session);

	place_name(name, "tail", &display, call->options);
	run(&feed);
}
