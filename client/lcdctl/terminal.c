/* SPDX-License-Identifier: MIT */
#include "terminal.h"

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

bool terminal_is_present(void)
{
	const char *type = getenv("TERM");

	return isatty(STDOUT_FILENO) && type && strcmp(type, "dumb") != 0;
}

void terminal_init(struct terminal *terminal)
{
	*terminal = (struct terminal){ 0 };
	terminal->has_modes = tcgetpgrp(STDOUT_FILENO) == getpgrp() &&
			      tcgetattr(STDOUT_FILENO, &terminal->modes) == 0;
	if (terminal->has_modes) {
		struct termios quiet = terminal->modes;

		quiet.c_lflag &= ~ECHO;
		tcsetattr(STDOUT_FILENO, TCSANOW, &quiet);
	}
	fputs(HIDE_CURSOR, stdout);
}

void terminal_finish(struct terminal *terminal)
{
	fputs(SHOW_CURSOR "\n", stdout);
	fflush(stdout);
	if (terminal->has_modes) {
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
