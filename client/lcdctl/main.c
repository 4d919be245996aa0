/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "image.h"
#include "json.h"

struct command {
	void (*run)(struct session *session, const struct call *call);
	struct verb verb; /* only a name where it is the protocol's */
};

/* Every other verb of the protocol is passed on as it is. */
static const struct command commands[] = {
	{ command_print,
	  { "print", "[WORD...]", TEXT_OPTIONS, 0, "Show text, or standard input" } },
	{ command_alert, { "alert", "WORD...", TEXT_OPTIONS, 0, "Cover the display for ttl=5s" } },
	{ command_tail, { "tail", "", LOG_OPTIONS, 0, "Stream standard input into a log" } },
	{ command_follow,
	  { "follow", "VERB ID", "VERB=text|big|bar|bars|graph|log " TEXT_OPTIONS BAR_OPTIONS, 0,
	    "Make each line of standard input a widget's new value" } },
	{ command_menu,
	  { "menu", "[ITEM...]", MENU_OPTIONS, 0, "Offer a menu, and print the choice" } },
	{ command_number,
	  { "number", "START", "min= max= step= unit= title= ttl= display=", 0,
	    "Let the keys set a number, and print it" } },
	{ command_wait,
	  { "wait", "[KEY...]", "display=", 0, "Wait for a key, and print its name" } },
	{ command_image,
	  { "image", "FILE", WIDGET_OPTIONS IMAGE_OPTIONS "play=no|once|loop", 0,
	    "Show a PNG, JPEG, GIF, BMP, PNM or XBM, fitted and dithered" } },
	{ command_batch,
	  { "batch", "", "display=", 0, "Apply protocol lines from standard input in one frame" } },
	{ command_stream,
	  { "stream", "", "display=", 0, "Send protocol lines as they come, on one connection" } },
	{ command_watch,
	  { "watch", "", "frames= keys=yes|no display=", 0,
	    "Show the displays live in the terminal" } },
	{ command_screenshot,
	  { "screenshot", "FILE", "scale= glass=green|blue|amber|white display=", 0,
	    "Save a PNG that looks like the module" } },
	{ command_status,
	  { "status", "", "display=", 0, "List displays, their health, and who draws where" } },
	{ command_test,
	  { "test", "[PAGE]", "PAGE=geometry|colors|rom|dots|backlight time= display=", 0,
	    "Check a module: geometry, colors, rom, dots, backlight" } },
	{ command_dump, { .name = "dump" } },
	{ command_subscribe, { .name = "subscribe" } },
};

static struct command find_command(const char *name)
{
	const struct verb *verb = verb_find(name);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (strcmp(name, commands[i].verb.name) == 0) {
			return commands[i].verb.summary
				       ? commands[i]
				       : (struct command){ commands[i].run, *verb };
		}
	}
	if (!verb) {
		tool_die(EXIT_USAGE, "unknown command \"%s\"; see lcdctl --help", name);
	}
	return (struct command){ command_request, *verb };
}

static void print_summary(const struct verb *verb)
{
	if (verb->summary) {
		printf("  %s %-*s %s\n", verb->name, 19 - (int)strlen(verb->name), verb->arguments,
		       verb->summary);
	}
}

static void print_help(void)
{
	puts("Usage: lcdctl [FLAG...] COMMAND [ARGUMENT...] [key=value...]\n"
	     "Draws on the displays of lcdmuxd.\n\n"
	     "  lcdctl print \"Hello\" y=1 align=center\n"
	     "  lcdctl bar load 42 y=0 w=16 ttl=1m\n"
	     "  mosquitto_sub -t boiler | lcdctl follow graph t label=Boiler row=boiler\n\n"
	     "Commands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		print_summary(&commands[i].verb);
	}
	for (const struct verb *verb = verbs; verb->name; verb++) {
		print_summary(verb);
	}
	puts("\nFlags:\n"
	     "  -s, --socket PATH    The daemon's socket, in place of $LCDMUX_SOCKET\n"
	     "  -d, --display NAME   The display, in place of the first\n"
	     "  -k, --keep NAME      The name that owns what is drawn, in place of \"lcdctl\"\n"
	     "  -u, --user USER      Whose name that is; for root\n"
	     "  -j, --json           Print JSON\n"
	     "  -h, --help           Print this, or after a command its options\n"
	     "  -V, --version        Print the version\n\n"
	     "Every widget takes x, y, w, h, prio, ttl, page and row. Places count from 0,\n"
	     "or from the far edge as in x=-3, or in percent.\n"
	     "See lcdctl(1), and for the meaning of each option docs/protocol.md.\n"
	     "Exit status: 0 shown, 1 refused or offline, 2 wrong usage, 3 no daemon.");
}

/* The shell's completion reads this. */
static void print_command_help(const struct verb *verb)
{
	printf("Usage: lcdctl [FLAG...] %s %s%s%s\n%s.\n\n", verb->name, verb->arguments,
	       *verb->arguments ? " " : "", *verb->options ? "[key=value...]" : "",
	       verb->summary ? verb->summary : "Lasts only as long as its connection");
	for (const char *option = verb->options; *option; option += strspn(option, " ")) {
		int length = (int)strcspn(option, " ");

		printf("  %.*s\n", length, option);
		option += length;
	}
}

static void run(struct session *session, const char **words, char **raw)
{
	const struct command command = find_command(words[0]);
	const struct verb *verb = &command.verb;
	struct call call = { verb, words + 1, raw + 1, words + 1 };

	if (words[1] && strcmp(words[1], "--help") == 0 && !words[2]) {
		print_command_help(verb);
		return;
	}
	/* A command with a varying number of arguments makes sense of its words by itself. */
	if (!strpbrk(verb->arguments, "[.")) {
		for (const char *blank = verb->arguments; blank && *blank;
		     blank = strchr(blank + 1, ' ')) {
			if (!*call.options++) {
				tool_die(EXIT_USAGE, "usage: lcdctl %s %s [key=value...]",
					 verb->name, verb->arguments);
			}
		}
		require(words_check_options(call.words, (int)(call.options - call.words)));
		session->display = words_take(call.options, "display", session->display);
	}
	command.run(session, &call);
}

static void parse_and_run(int argc, char **argv, const char **words)
{
	struct session session = { .keep = "lcdctl" };

	if (!session_read_flags(&session, argc, argv, words, "lcdctl", print_help)) {
		return;
	}
	if (optind >= argc) {
		tool_die(EXIT_USAGE, "a command is missing; see lcdctl --help");
	}
	if (strcmp(words[optind], "help") == 0) {
		print_help();
		return;
	}
	session.print_refusal = session.json ? json_print_error : NULL;
	session_prepare(&session);
	run(&session, words + optind, argv + optind);
	lcdmux_free(session.lcd);
}

int main(int argc, char **argv)
{
	tool_init();
	const char **words = words_from_locale(argv);

	parse_and_run(argc, argv, words);
	free(words);
	if (fflush(stdout) != 0 || ferror(stdout)) {
		return tool_fail(EXIT_REFUSED, "cannot write the output: %s", strerror(errno));
	}
	return EXIT_DONE;
}
