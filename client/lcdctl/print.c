/* SPDX-License-Identifier: MIT */
/* The commands that show text without a widget's name: print, alert and tail. */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "piped.h"
#include "place.h"

#define TEXT_SIZE 4096
#define RESTART_MS 10000

/* A terminal and /dev/null, which is what cron and systemd give, are not. */
static bool input_is_redirected(void)
{
	struct stat input;

	return fstat(STDIN_FILENO, &input) == 0 && !S_ISCHR(input.st_mode);
}

static void check_input(void)
{
	if (ferror(stdin)) {
		tool_die(EXIT_REFUSED, "cannot read standard input: %s", strerror(errno));
	}
}

static const char *read_text(char text[TEXT_SIZE])
{
	char line[PIPED_LINE_SIZE];
	size_t used = 0;

	text[0] = '\0';
	for (int count = 0; piped_read_line(stdin, line); count++) {
		if (used + strlen(line) + 2 > TEXT_SIZE) {
			tool_fail(EXIT_DONE, "only the first %d lines fit a widget", count);
			break;
		}
		used += snprintf(text + used, TEXT_SIZE - used, "%s%s", count ? "\n" : "", line);
	}
	check_input();
	return text;
}

/* The daemon clips in silence, which puzzles whoever counts rows from 1. */
static void warn_if_outside(const struct display *display, const char *const *options)
{
	struct place place = place_read(display, options);

	if (place.x >= display->width || place.y >= display->rows * CELL_HEIGHT) {
		tool_fail(EXIT_DONE, "that place is outside %s, whose last cell is x=%d y=%d",
			  display->name, display->cols - 1, display->rows - 1);
	}
}

static void open_at_place(struct session *session, const struct call *call,
			  const char *const *options, char name[NAME_SIZE])
{
	session_open_to_draw(session);
	const struct display display = display_read(session);

	place_name(name, call->verb->name, &display, options);
	warn_if_outside(&display, options);
}

void command_print(struct session *session, const struct call *call)
{
	const char **options = call->words;
	const char *text = NULL;
	char piped[TEXT_SIZE];
	char name[NAME_SIZE];

	if (options[0] && options[1] && strcmp(options[0], "--") == 0) {
		text = options[1];
		options += 2;
	} else if (options[0] && !(verb_takes(call->verb, options[0]) && input_is_redirected())) {
		text = *options++;
	}
	session->display = words_take(options, "display", session->display);
	require(text ? words_check_options(options - 1, 1) : words_check_options(options, 0));
	text = text ? text : read_text(piped);
	open_at_place(session, call, options, name);
	session_request(session, WORDS("text", name, text, "reset=yes"), options);
	session_sync(session);
}

void command_alert(struct session *session, const struct call *call)
{
	session_open_to_draw(session);
	const struct display display = display_read(session);
	struct cover cover = place_cover(&display);

	session_request(session,
			WORDS("text", "alert", call->words[0], "reset=yes", COVER_WORDS(cover),
			      "align=center", "valign=middle", "wrap=yes", "scroll=bounce",
			      "step=1.5s", "ttl=5s"),
			call->options);
	session_sync(session);
}

void command_tail(struct session *session, const struct call *call)
{
	char line[PIPED_LINE_SIZE];
	char name[NAME_SIZE];
	const char *const *head = WORDS("log", name, line, "reset=yes");

	open_at_place(session, call, call->options, name);
	while (piped_read_line(stdin, line)) {
		int result = tool_request(session->lcd, head, call->options);

		/* A stream may run for months, so it carries on across a restart of the daemon. */
		if (result == -ENOTCONN) {
			lcdmux_connect(session->lcd, RESTART_MS);
			session_open_to_draw(session);
			result = tool_request(session->lcd, head, call->options);
		}
		session_check(session, result);
	}
	check_input();
	session_sync(session);
}
