/* SPDX-License-Identifier: MIT */
#include "board.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "config.h"
#include "layout.h"
#include "neighbours.h"

/* Long enough for a rate to mean something, and short enough to pass for no delay. */
#define FIRST_RATE_MS 200

/* A turn is longer for a text that has to scroll by, at the daemon's pace. */
#define TURN_MS 4000
#define TURN_MS_A_CHARACTER 300

struct source *board_source(struct board *board, const struct metric *metric,
			    const struct settings *settings, const char *place)
{
	struct source **link = &board->sources;

	while (*link && !source_is(*link, metric, settings)) {
		link = &(*link)->next;
	}
	if (!*link) {
		*link = source_new(metric, settings);
		(*link)->place = place;
	}
	if (metric->is_rate) {
		board->starts_ms = tool_now_ms() + FIRST_RATE_MS;
	}
	return *link;
}

static bool is_layout_option(const char *word)
{
	for (const char *const *key = WORDS("every=", "page=", "prio=", "ttl=", "display="); *key;
	     key++) {
		if (strncmp(word, *key, strlen(*key)) == 0) {
			return true;
		}
	}
	return false;
}

bool board_words_are_plain(const char *const *words)
{
	return !*words || is_layout_option(*words) || (strchr(*words, '=') && !strchr(*words, '{'));
}

/* A layout or a file decides where each widget goes and how it looks. */
static int check_shared_options(struct pool *pool, const char *const *options)
{
	int status = words_check_options(options, 0);
	int every_ms;

	for (const char *const *word = options; *word && status == EXIT_DONE; word++) {
		if (!is_layout_option(*word)) {
			return tool_fail(
				EXIT_USAGE,
				"\"%s\" needs a metric before it; a dashboard takes every, "
				"page, prio, ttl and display",
				*word);
		}
	}
	return status ? status
		      : words_take_ms(pool_join(pool, options, NO_WORDS), "every", LEAST_EVERY_MS,
				      &every_ms);
}

static int add_call(struct board *board, struct call call, const struct displays *displays)
{
	const char *display = words_find(call.shared, "display", call.display);

	if (!board_words_are_plain(call.words)) {
		return widget_add(board, &call, NULL);
	}
	int status = check_shared_options(&board->pool, call.words);
	const struct display *found =
		displays_find(displays, words_find(call.words, "display", display));

	board->is_dashboard = true;
	call.shared = pool_join(&board->pool, call.shared, call.words);
	if (status == EXIT_DONE && found) {
		layout_add(board, &call, found);
	} else if (status == EXIT_DONE && displays->count > 0) {
		/* The daemon refuses this, in its own words, until there is such a display. */
		call.words = WORDS("host");
		status = widget_add(board, &call, NULL);
	}
	return status;
}

static int add_file(struct board *board, const struct plan *plan, struct call call,
		    const struct displays *displays)
{
	char *rest = pool_format(&board->pool, "%s", plan->text);
	int status = check_shared_options(&board->pool, plan->words);
	bool is_empty = true;

	if (status != EXIT_DONE) {
		return status;
	}
	board->is_dashboard = true;
	call.shared = plan->words;
	for (int number = 1; rest; number++) {
		call.place = pool_format(&board->pool, "%s:%d", plan->path, number);
		tool_locate(call.place);
		call.words = config_take_line(&board->pool, &rest);
		if (!call.words || *call.words) {
			int its_status = call.words ? add_call(board, call, displays) : EXIT_USAGE;

			status = MAX(status, its_status);
			is_empty = false;
		}
	}
	tool_locate(NULL);
	call.words = NO_WORDS;
	call.place = NULL;
	return is_empty ? add_call(board, call, displays) : status;
}

int board_new(struct board **made, const struct plan *plan, const struct displays *displays)
{
	struct board *board = tool_alloc(sizeof(*board));
	const struct display *first = displays_find(displays, NULL);
	struct call call = { .words = plan->words, .shared = NO_WORDS, .display = plan->display };

	board->root = plan->root;
	if (!call.display && first) {
		call.display = pool_format(&board->pool, "%s", first->name);
	}
	int status = plan->text ? add_file(board, plan, call, displays)
				: add_call(board, call, displays);

	if (status != EXIT_DONE) {
		board_free(board);
		return status;
	}
	neighbours_keep_apart(board, displays);
	*made = board;
	return EXIT_DONE;
}

void board_free(struct board *board)
{
	if (!board) {
		return;
	}
	while (board->sources) {
		struct source *source = board->sources;

		board->sources = source->next;
		source_free(source);
	}
	pool_finish(&board->pool);
	free(board);
}

static void begin_turn(struct board *board, int64_t now_ms)
{
	int length_ms = 0;

	for (struct widget *widget = board->widgets; widget; widget = widget->next) {
		if (widget->turns > 1) {
			int characters = (int)strlen(widget->parts->source->reading.text);
			bool is_its_turn = board->turn % widget->turns == widget->turn;

			/* One that leaves is to be removed, but at first there is none. */
			widget->is_due =
				board->turn ? widget->is_due || widget->is_hidden == is_its_turn
					    : is_its_turn;
			widget->is_hidden = !is_its_turn;
			length_ms = MAX(length_ms, TURN_MS);
			length_ms = MAX(length_ms, is_its_turn * characters * TURN_MS_A_CHARACTER);
		}
	}
	board->turn++;
	board->turn_ends_ms = length_ms ? now_ms + length_ms : INT64_MAX;
}

int64_t board_update(struct board *board, int64_t now_ms)
{
	int64_t next_ms = INT64_MAX;

	if (now_ms < board->starts_ms) {
		return board->starts_ms;
	}
	for (struct source *source = board->sources; source; source = source->next) {
		int64_t due_ms = source_update(source, now_ms);

		next_ms = MIN(next_ms, due_ms);
	}
	if (now_ms >= board->turn_ends_ms) {
		begin_turn(board, now_ms);
	}
	for (struct widget *widget = board->widgets; widget; widget = widget->next) {
		for (const struct part *part = widget->parts; part; part = part->next) {
			widget->is_due |=
				part->source && part->source->is_fresh && !widget->is_hidden;
		}
	}
	for (struct source *source = board->sources; source; source = source->next) {
		source->is_fresh = false;
	}
	return MIN(next_ms, board->turn_ends_ms);
}

void board_reap(struct board *board)
{
	int status;

	for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
		for (struct source *source = board->sources; source; source = source->next) {
			source_reap(source, pid, status);
		}
	}
}
