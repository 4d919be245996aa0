/* SPDX-License-Identifier: MIT */
#include "terminal.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define HIDE_CURSOR "\033[?25l"
#define SHOW_CURSOR "\033[?25h"
#define ERASE_LINE "\033[K"
#define ERASE_BELOW "\033[J"
#define GO_HOME "\033[H"
#define GO_UP "\033[%dA"

/* An arrow key sends an Escape too, and the rest of its bytes within this time. */
#define ESCAPE '\033'
#define SEQUENCE_MS 100

bool terminal_is_present(void)
{
	const char *type = getenv("TERM");

	return isatty(STDOUT_FILENO) && type && strcmp(type, "dumb") != 0;
}

/* A background job would be stopped for reading its terminal, or for changing it. */
static bool may_use(int fd)
{
	pid_t foreground = tcgetpgrp(fd);

	return isatty(fd) && (foreground < 0 || foreground == getpgrp());
}

void terminal_init(struct terminal *terminal, bool wants_keys)
{
	*terminal = (struct terminal){ 0 };
	terminal->has_modes =
		may_use(STDOUT_FILENO) && tcgetattr(STDOUT_FILENO, &terminal->modes) == 0;
	terminal->has_keys = wants_keys && terminal->has_modes && may_use(STDIN_FILENO);
	if (terminal->has_modes) {
		struct termios quiet = terminal->modes;

		quiet.c_lflag &= ~(ECHO | ICANON);
		quiet.c_cc[VMIN] = 1;
		quiet.c_cc[VTIME] = 0;
		/* What was typed ahead was meant for the shell, and must not choose from a menu. */
		tcsetattr(STDOUT_FILENO, TCSAFLUSH, &quiet);
	}
	fputs(HIDE_CURSOR, stdout);
}

/* Returns -1 if none comes in that time. */
static int read_byte(struct terminal *terminal, int wait_ms)
{
	unsigned char byte = terminal->held_byte;

	terminal->held_byte = 0;
	if (byte) {
		return byte;
	}
	if (!terminal->has_keys ||
	    poll(&(struct pollfd){ STDIN_FILENO, POLLIN, 0 }, 1, wait_ms) <= 0) {
		return -1;
	}
	terminal->has_keys = read(STDIN_FILENO, &byte, 1) == 1;
	return terminal->has_keys ? byte : -1;
}

/* What follows an Escape: an arrow's [A or OA, perhaps with numbers for Shift or Ctrl between. */
static const char *read_sequence(struct terminal *terminal)
{
	static const char *const arrows[] = { "Up", "Down", "Right", "Left" };
	int byte = read_byte(terminal, SEQUENCE_MS);

	if (byte != '[' && byte != 'O') {
		terminal->held_byte = MAX(byte, 0);
		return "Escape";
	}
	/* The Linux console's F1 to F4 are [[A to [[D. */
	bool is_function_key = false;

	while (((byte = read_byte(terminal, SEQUENCE_MS)) >= ' ' && byte < '@') || byte == '[') {
		is_function_key |= byte == '[';
	}
	return byte >= 'A' && byte <= 'D' && !is_function_key ? arrows[byte - 'A'] : NULL;
}

const char *terminal_read_key(struct terminal *terminal)
{
	const char *name = NULL;

	for (int byte; !name && (byte = read_byte(terminal, 0)) >= 0;) {
		if (byte == ESCAPE) {
			name = read_sequence(terminal);
		} else if (byte == '\n' || byte == '\r') {
			name = "Enter";
		}
	}
	return name;
}

void terminal_finish(struct terminal *terminal)
{
	fputs(SHOW_CURSOR "\n", stdout);
	fflush(stdout);
	/* Under a script that Ctrl-Z has stopped, the shell may have taken the terminal back. */
	if (terminal->has_modes && may_use(STDOUT_FILENO)) {
		tcsetattr(STDOUT_FILENO, TCSAFLUSH, &terminal->modes);
	}
}

void terminal_clear(struct terminal *terminal)
{
	fputs(GO_HOME ERASE_BELOW, stdout);
	terminal->lines = 0;
}

void terminal_show(struct terminal *terminal, const struct snapshot *snapshots, size_t count,
		   const char *note)
{
	struct winsize size = { 0 };
	const char *no_colour = getenv("NO_COLOR");

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	/* Erasing from the last column would take its character too, so that column stays free. */
	struct view_style style = {
		.columns = (size.ws_col > 1 ? size.ws_col : 80) - 1,
		.lines = size.ws_row ? size.ws_row : 24,
		.colour = !no_colour || !*no_colour,
		.line_end = ERASE_LINE "\n",
	};

	putchar('\r');
	if (terminal->lines > 1) {
		printf(GO_UP, terminal->lines - 1);
	}
	terminal->lines = text_view_print(snapshots, count, &style);
	if (count == 0) {
		printf("%.*s", style.columns, note);
	}
	fputs(ERASE_BELOW, stdout);
}
