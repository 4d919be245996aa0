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

static const char *const text_options[] = {
	"x",     "y",      "w",    "h",      "prio", "ttl",  "page",  "display", "blink", "wake",
	"reset", "valign", "wrap", "scroll", "step", "font", "scale", "invert",  "align", NULL,
};

static bool is_text_option(const char *word)
{
	size_t length = strcspn(word, "=");

	for (const char *const *key = text_options; *key && word[length]; key++) {
		if (strlen(*key) == length && strncmp(word, *key, length) == 0) {
			return true;
		}
	}
	return false;
}

/* A terminal and /dev/null, which is what cron and systemd give, are not. */
static bool input_is_redirected(void)
{
	struct stat input;

	return fstat(STDIN_FILENO, &input) == 0 && !S_ISCHR(input.st_mode);
}

static int check_input(void)
{
	if (ferror(stdin)) {
		return tool_fail(EXIT_REFUSED, "cannot read standard input: %s", strerror(errno));
	}
	return EXIT_DONE;
}

static int read_text(char text[TEXT_SIZE])
{
	char line[PIPED_LINE_SIZE];
	size_t used = 0;

	text[0] = '\0';
	for (int count = 0; piped_read_line(stdin, line); count++) {
		if (used + strlen(line) + 2 > TEXT_SIZE) {
			return tool_fail(EXIT_DONE, "only the first %d lines fit a widget", count);
		}
		used += snprintf(text + used, TEXT_SIZE - used, "%s%s", count ? "\n" : "", line);
	}
	return check_input();
}

static int open_display(struct session *session, struct display *display)
{
	int status = session_open_to_draw(session);

	if (status != EXIT_DONE) {
		return status;
	}
	return session_check(session, display_read(session->lcd, session->display, display));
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

int command_print(struct session *session, const struct call *call)
{
	const char **options = call->words;
	const char *text = NULL;
	char piped[TEXT_SIZE];
	char name[NAME_SIZE];
	struct display display;

	if (options[0] && options[1] && strcmp(options[0], "--") == 0) {
		text = options[1];
		options += 2;
	} else if (options[0] && !(is_text_option(options[0]) && input_is_redirected())) {
		text = *options++;
	}
	session->display = words_take(options, "display", session->display);
	int arguments = text ? 1 : 0;
	int status = words_check_options(options - arguments, arguments);

	if (status == EXIT_DONE && !text) {
		status = read_text(piped);
		text = piped;
	}
	if (status == EXIT_DONE) {
		status = open_display(session, &display);
	}
	if (status != EXIT_DONE) {
		return status;
	}
	place_name(name, "print", &display, options);
	warn_if_outside(&display, options);
	status = session_request(session, WORDS("text", name, text, "reset=yes"), options);
	return status == EXIT_DONE ? session_sync(session) : status;
}

int command_alert(struct session *session, const struct call *call)
{
	struct display display;
	int status = open_display(session, &display);

	if (status != EXIT_DONE) {
		return status;
	}
	struct cover cover = place_cover(&display);

	status = session_request(session,
				 WORDS("text", "alert", call->words[0], "reset=yes",
				       COVER_WORDS(cover), "align=center", "valign=middle",
				       "wrap=yes", "scroll=bounce", "step=1.5s", "ttl=5s"),
				 call->words + 1);
	return status == EXIT_DONE ? session_sync(session) : status;
}

/* A stream may run for months, so it carries on across a restart of the daemon. */
static int log_line(struct session *session, const char *const *head, const char *const *options)
{
	int result = tool_request(session->lcd, head, options);

	if (result != -ENOTCONN) {
		return session_check(session, result);
	}
	lcdmux_connect(session->lcd, RESTART_MS);
	int status = session_open_to_draw(session);

	return status == EXIT_DONE ? session_request(session, head, options) : status;
}

int command_tail(struct session *session, const struct call *call)
{
	char line[PIPED_LINE_SIZE];
	char name[NAME_SIZE];
	struct display display;
	int status = open_display(session, &display);

	if (status != EXIT_DONE) {
		return status;
	}
	place_name(name, "tail", &display, call->words);
	warn_if_outside(&display, call->words);
	while (status == EXIT_DONE && piped_read_line(stdin, line)) {
		status = log_line(session, WORDS("log", name, line, "reset=yes"), call->words);
	}
	if (status == EXIT_DONE) {
		status = check_input();
	}
	return status == EXIT_DONE ? session_sync(session) : status;
}
