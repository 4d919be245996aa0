/* SPDX-License-Identifier: MIT */
/*
 * The commands that feed a widget from standard input: tail and follow. A thread reads as fast as
 * the input comes, whatever the daemon does, and only values that the widget would still hold are
 * sent.
 */
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "number.h"
#include "piped.h"
#include "place.h"
#include "unseen.h"

/* What fills a bar by default: in the daemon, and in cava. */
#define BARS_MAX 100
#define CAVA_MAX_OPTION "max=1000"

enum content {
	CONTENT_TEXT,
	CONTENT_NUMBER,
	CONTENT_NUMBERS,
};

struct kind {
	const char *verb;
	enum content content;
	size_t history; /* how many values the largest display shows */
	int rest_ms;    /* what comes sooner than this after one update waits for the next */
};

static const struct kind kinds[] = {
	{ "text", CONTENT_TEXT, 1, 20 },
	{ "big", CONTENT_TEXT, 1, 20 },
	{ "bar", CONTENT_NUMBER, 1, 20 },
	{ "bars", CONTENT_NUMBERS, 1, 5 },
	{ "graph", CONTENT_NUMBER, BITMAP_MAX_SIDE, 20 },
	{ "log", CONTENT_TEXT, MAX_ROWS, 20 },
};

struct feed {
	struct session *session;
	const struct kind *kind;
	const char *id;
	const char *const *options;
	bool is_tail; /* replaces the widget's options, and ends at trouble instead of warning */
	bool has_warned_of_refusal;
	bool has_drawn;
	bool has_cava_range;
	uint64_t sent_count; /* of the values, with those that newer ones overtook */

	/* The reading thread changes these under `lock`. */
	pthread_mutex_t lock;
	pthread_cond_t changed;
	char *values[BITMAP_MAX_SIDE]; /* a ring of the newest `kind->history` */
	uint64_t read_count;
	atomic_bool has_ended;

	/* These are its own. */
	struct input input;
	bool has_warned_of_value;
};

static const struct kind *find_kind(const char *verb)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcmp(verb, kinds[i].verb) == 0) {
			return &kinds[i];
		}
	}
	tool_die(EXIT_USAGE, "follow feeds text, big, bar, bars, graph or log, not \"%s\"", verb);
}

static void add_value(struct feed *feed, const char *value)
{
	pthread_mutex_lock(&feed->lock);
	char **slot = &feed->values[feed->read_count++ % feed->kind->history];

	free(*slot);
	*slot = tool_format("%s", value);
	pthread_mutex_unlock(&feed->lock);
	pthread_cond_signal(&feed->changed);
}

/* Waits until there are values to send, and returns how many; or 0 when no more can come. */
static size_t await_values(struct feed *feed)
{
	pthread_mutex_lock(&feed->lock);
	while (feed->sent_count == feed->read_count && !feed->has_ended) {
		pthread_cond_wait(&feed->changed, &feed->lock);
	}
	size_t count = MIN(feed->read_count - feed->sent_count, feed->kind->history);

	pthread_mutex_unlock(&feed->lock);
	return count;
}

static char *copy_oldest_unsent(struct feed *feed)
{
	size_t history = feed->kind->history;

	pthread_mutex_lock(&feed->lock);
	if (feed->read_count - feed->sent_count > history) {
		feed->sent_count = feed->read_count - history;
	}
	char *value = tool_format("%s", feed->values[feed->sent_count % history]);

	pthread_mutex_unlock(&feed->lock);
	return value;
}

static void reject(struct feed *feed, const char *line, const char *problem)
{
	bool has_gaps = feed->kind->history > 1;

	if (!feed->has_warned_of_value && strcmp(line, "-") != 0) {
		tool_fail(EXIT_DONE, "\"%.64s\" %s. This and any more like it %s.", line, problem,
			  has_gaps ? "leave a gap" : "are skipped");
		feed->has_warned_of_value = true;
	}
	if (has_gaps) {
		add_value(feed, "-");
	}
}

static void add_number(struct feed *feed, const char *line)
{
	char number[NUMBER_SIZE] = "";
	enum number_result result = number_read(line, number);

	if (result == NUMBER_FOUND) {
		add_value(feed, number);
	} else if (result != NUMBER_BLANK) {
		reject(feed, line, number_problem(result));
	}
}

/* The daemon judges each number. This only keeps other lines from taking a good one's place. */
static void add_numbers(struct feed *feed, const char *line)
{
	if (line[strspn(line, "0123456789.+-eE; \t")]) {
		reject(feed, line, "is not numbers between blanks or semicolons");
	} else if (strpbrk(line, "0123456789")) {
		add_value(feed, line);
	}
}

static void *read_lines(void *data)
{
	struct feed *feed = data;
	enum content content = feed->kind->content;
	struct piped piped = { .return_ends_line = !feed->is_tail,
			       .has_long_lines = content == CONTENT_NUMBERS };

	/* cava's binary form starts with silence. Nothing in it says where a frame ends. */
	if (content == CONTENT_NUMBERS && input_peek(&feed->input) == 0) {
		tool_die(EXIT_REFUSED, "the input is binary; cava needs data_format = ascii");
	}
	while (piped_read_line(&piped, &feed->input) != INPUT_END) {
		if (content == CONTENT_TEXT) {
			add_value(feed, piped.line);
		} else {
			(content == CONTENT_NUMBER ? add_number : add_numbers)(feed, piped.line);
		}
	}
	pthread_mutex_lock(&feed->lock);
	feed->has_ended = true;
	pthread_mutex_unlock(&feed->lock);
	pthread_cond_signal(&feed->changed);
	return NULL;
}

/* cava ends each number with a semicolon, and unless it is told otherwise goes beyond a bar. */
static bool shows_cava_range(const char *line)
{
	char *end;

	while (strtod(line, &end) <= BARS_MAX && *end == ';') {
		line = end + 1;
	}
	return *end == ';';
}

static int send_value(struct feed *feed, const char *value)
{
	if (feed->kind->content == CONTENT_NUMBERS && !words_find(feed->options, "max", NULL)) {
		feed->has_cava_range |= shows_cava_range(value);
	}
	const char *extra = feed->is_tail          ? "reset=yes"
			    : feed->has_cava_range ? CAVA_MAX_OPTION
						   : NULL;

	return tool_request(feed->session->lcd, WORDS(feed->kind->verb, feed->id, value, extra),
			    feed->options);
}

static bool input_lasts(void *data)
{
	const struct feed *feed = data;

	return !feed->has_ended;
}

/* One that the daemon went without stays unsent. */
static void send_oldest(struct feed *feed)
{
	char *value = copy_oldest_unsent(feed);
	int result = send_value(feed, value);

	free(value);
	if (result == -ENOTCONN) {
		session_reopen(feed->session, feed->is_tail ? NULL : input_lasts, feed);
		return;
	}
	feed->sent_count++;
	if (feed->is_tail) {
		session_check(feed->session, result);
	} else if (result < 0 && !feed->has_warned_of_refusal) {
		session_report(feed->session, result);
		feed->has_warned_of_refusal = true;
	}
	if (result == 0 && !feed->has_drawn) {
		unseen_warn(feed->session->lcd, feed->id);
		feed->has_drawn = true;
	}
}

/* A mistake in the options shows now, and not when a slow feed has its first line. */
static void check_options(struct feed *feed)
{
	struct session *session = feed->session;

	session_check(session, lcdmux_begin(session->lcd));
	session_check(session, send_value(feed, "0"));
	session_check(session, lcdmux_abort(session->lcd));
}

static pthread_t start_reading(struct feed *feed)
{
	pthread_t reader;

	pthread_mutex_init(&feed->lock, NULL);
	pthread_cond_init(&feed->changed, NULL);
	input_init(&feed->input, STDIN_FILENO, "standard input");
	int error = pthread_create(&reader, NULL, read_lines, feed);

	if (error) {
		tool_die(EXIT_REFUSED, "cannot start a thread: %s", strerror(error));
	}
	return reader;
}

static void run(struct feed *feed, pthread_t reader)
{
	check_options(feed);
	for (size_t count; (count = await_values(feed));) {
		while (count-- > 0) {
			send_oldest(feed);
		}
		poll(NULL, 0, feed->has_ended ? 0 : feed->kind->rest_ms);
	}
	pthread_join(reader, NULL);
	input_finish(&feed->input);
	for (size_t i = 0; i < feed->kind->history; i++) {
		free(feed->values[i]);
	}
	if (feed->input.error) {
		tool_die(EXIT_REFUSED, "cannot read standard input: %s",
			 strerror(feed->input.error));
	}
	session_sync_or_reopen(feed->session);
}

void command_follow(struct session *session, const struct call *call)
{
	struct feed feed = {
		.session = session,
		.kind = find_kind(call->words[0]),
		.id = call->words[1],
		.options = call->options,
	};

	clean_bounds(session, call->options);
	pthread_t reader = start_reading(&feed);

	session_open_to_draw(session);
	run(&feed, reader);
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
	};
	pthread_t reader = start_reading(&feed);

	session_open_to_draw(session);
	const struct display display = display_read(session);

	place_name(name, "tail", &display, call->options);
	run(&feed, reader);
}
