/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

/* The command makes sense of its words by itself. */
#define ANY (-1)

struct command {
	const char *name;
	int (*run)(struct session *session, const struct call *call);
	int fixed;
	const char *arguments;
	const char *summary;
};

static const struct command commands[] = {
	{ "print", command_print, ANY, "[TEXT]", "Show text, or standard input" },
	{ "alert", command_alert, 1, "TEXT", "Cover the display for ttl=5s" },
	{ "tail", command_tail, 0, "", "Stream standard input into a log" },
	{ "image", command_image, 1, "FILE", "Show a PNG or PBM, fitted and dithered" },
	{ "batch", command_batch, 0, "", "Apply protocol lines from standard input in one frame" },
	{ "watch", command_watch, 0, "", "Show the displays live in the terminal" },
	{ "screenshot", command_screenshot, 1, "FILE", "Save a PNG that looks like the module" },
	{ "status", command_status, 0, "", "List displays, their health, and who draws where" },
	{ "test", command_test, ANY, "[PAGE]", "Check a module: geometry, rom, dots, backlight" },

	{ "text", command_draw, 2, "ID STRING", "Draw text" },
	{ "bar", command_draw, 2, "ID VALUE", "Draw a bar" },
	{ "graph", command_draw, 2, "ID VALUE", "Add a sample to a graph" },
	{ "big", command_draw, 2, "ID DIGITS", "Draw big digits" },
	{ "log", command_draw, 2, "ID LINE", "Add a line to a log" },
	{ "bitmap", command_draw, 3, "ID WxH HEX", "Draw dots" },
	{ "glyph", command_draw, 2, "CHAR HEX", "Give a private-use character a pattern" },
	{ "remove", command_draw, 1, "ID", "Remove a widget" },
	{ "clear", command_draw, 0, "", "Remove all that was drawn under this kept name" },
	{ "page", command_draw, 1, "NAME", "Give a page its time and priority, or show it" },
	{ "set", command_draw, 0, "", "Set backlight, contrast, power, invert or cursor" },

	{ "dump", command_dump, ANY, "[dots]", "Print what the glass shows" },
	{ "displays", command_list, 0, "", "List the displays" },
	{ "widgets", command_list, 0, "", "List the widgets" },
	{ "claims", command_list, 0, "", "List who holds settings, pages and glyphs" },
	{ "stats", command_list, 0, "", "Print counts of frames, bytes, errors and repairs" },
	{ "subscribe", command_subscribe, ANY, "TOPIC...",
	  "Print events: frames, pages, keys, state" },
	{ "hello", command_list, 0, "", "Print the daemon's version" },
	{ "key", command_act, 1, "NAME", "Press a key" },
	{ "refresh", command_act, 0, "", "Repair the module now" },
	{ "fault", command_act, 1, "KIND", "Damage a simulated module" },
	{ "sync", command_act, 0, "", "Wait until the module is up to date" },

	/* These last as long as their connection, so alone they only show whether they would work.
	 */
	{ "use", command_list, 1, "DISPLAY", NULL },
	{ "keep", command_list, 1, "NAME", NULL },
	{ "begin", command_list, 0, "", NULL },
	{ "commit", command_list, 0, "", NULL },
	{ "abort", command_list, 0, "", NULL },
};

static const struct option flags[] = {
	{ "socket", required_argument, NULL, 's' }, { "display", required_argument, NULL, 'd' },
	{ "keep", required_argument, NULL, 'k' },   { "user", required_argument, NULL, 'u' },
	{ "json", no_argument, NULL, 'j' },         { "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },      { 0 },
};

static int print_help(void)
{
	puts("Usage: lcdctl [FLAG...] COMMAND [ARGUMENT...] [key=value...]\n"
	     "Draws on the displays of lcdmuxd.\n\n"
	     "  lcdctl print \"Hello\" y=1 align=center\n"
	     "  lcdctl bar load 42 y=0 w=16 ttl=1m\n\n"
	     "Commands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands) && commands[i].summary; i++) {
		const struct command *command = &commands[i];

		printf("  %s %-*s %s\n", command->name, 19 - (int)strlen(command->name),
		       command->arguments, command->summary);
	}
	puts("\nFlags:\n"
	     "  -s, --socket PATH    The daemon's socket, in place of $LCDMUX_SOCKET\n"
	     "  -d, --display NAME   The display, in place of the first\n"
	     "  -k, --keep NAME      The name that owns what is drawn, in place of \"lcdctl\"\n"
	     "  -u, --user USER      Whose name that is; for root\n"
	     "  -j, --json           Print JSON\n"
	     "  -h, --help           Print this\n"
	     "  -V, --version        Print the version\n\n"
	     "Every widget takes x, y, w, h, prio, ttl and page; places count from 0.\n"
	     "Text also takes align=left|center|right, wrap=yes and scroll=loop|bounce.\n"
	     "See lcdctl(1), and for every option docs/protocol.md.\n"
	     "Exit status: 0 shown, 1 refused or offline, 2 wrong usage, 3 no daemon.");
	return EXIT_DONE;
}

static int check_words(const struct command *command, const char **words)
{
	for (int i = 0; i < command->fixed; i++) {
		if (!words[i]) {
			return tool_fail(EXIT_USAGE, "usage: lcdctl %s %s [key=value...]",
					 command->name, command->arguments);
		}
	}
	return command->fixed == ANY ? EXIT_DONE : words_check_options(words, command->fixed);
}

static int run(struct session *session, const char **words, char **raw)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = &commands[i];
		struct call call = { command->name, words + 1, raw + 1, command->fixed };

		if (strcmp(words[0], command->name) != 0) {
			continue;
		}
		int status = check_words(command, call.words);

		if (status == EXIT_DONE && call.fixed != ANY) {
			session->display =
				words_take(call.words + call.fixed, "display", session->display);
		}
		return status == EXIT_DONE ? command->run(session, &call) : status;
	}
	return tool_fail(EXIT_USAGE, "unknown command \"%s\"; see lcdctl --help", words[0]);
}

static bool asks_for_help(const char *const *words)
{
	return strcmp(words[0], "help") == 0 ||
	       (words[1] && strcmp(words[1], "--help") == 0 && !words[2]);
}

static int parse_and_run(int argc, char **argv, const char **words)
{
	struct session session = { .keep = "lcdctl" };
	const char *socket_path = NULL;

	for (int flag; (flag = getopt_long(argc, argv, "+:s:d:k:u:jhV", flags, NULL)) != -1;) {
		switch (flag) {
		case 's':
			socket_path = optarg;
			break;
		case 'd':
			session.display = words_flag_value(words, argv);
			break;
		case 'k':
			session.keep = words_flag_value(words, argv);
			break;
		case 'u':
			session.user = words_flag_value(words, argv);
			break;
		case 'j':
			session.json = true;
			break;
		case 'h':
			return print_help();
		case 'V':
			puts("lcdctl " LCDMUX_VERSION);
			return EXIT_DONE;
		default:
			return tool_bad_flag(flag, argv);
		}
	}
	if (optind >= argc) {
		return tool_fail(EXIT_USAGE, "a command is missing; see lcdctl --help");
	}
	if (asks_for_help(words + optind)) {
		return print_help();
	}
	session.lcd = lcdmux_new(socket_path);
	if (!session.lcd) {
		return tool_fail(EXIT_REFUSED, "cannot start: %s", strerror(errno));
	}
	int status = run(&session, words + optind, argv + optind);

	lcdmux_free(session.lcd);
	return status;
}

int main(int argc, char **argv)
{
	tool_init();
	const char **words = words_from_locale(argv);
	int status = parse_and_run(argc, argv, words);

	free(words);
	if ((fflush(stdout) != 0 || ferror(stdout)) && status == EXIT_DONE) {
		return tool_fail(EXIT_REFUSED, "cannot write the output: %s", strerror(errno));
	}
	return status;
}
