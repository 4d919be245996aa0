/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "monitor.h"

#define LEAST_EVERY_MS 10

static const struct option flags[] = {
	{ "socket", required_argument, NULL, 's' }, { "display", required_argument, NULL, 'd' },
	{ "root", required_argument, NULL, 'r' },   { "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },      { 0 },
};

static int print_help(void)
{
	puts("Usage: lcdmon [FLAG...] [METRIC] [key=value...]\n"
	     "Keeps a metric up to date on a display, or without one a whole dashboard.\n\n"
	     "  lcdmon cpu as=bar y=1 w=16\n\n"
	     "Metrics:");
	for (const struct metric *metric = metrics; metric->name; metric++) {
		printf("  %-20s %s\n", metric->name, metric->summary);
	}
	puts("\nOptions, beside the widget's own x, y, w, h, prio, page and so on:\n"
	     "  as=FORM              text, bar, graph or big\n"
	     "  every=1s             The time between updates\n"
	     "  label=TEXT           What goes before the value\n\n"
	     "Flags:\n"
	     "  -s, --socket PATH    The daemon's socket, in place of $LCDMUX_SOCKET\n"
	     "  -d, --display NAME   The display, in place of the first\n"
	     "  -r, --root FOLDER    Where proc and sys are, in place of /\n"
	     "  -h, --help           Print this\n"
	     "  -V, --version        Print the version");
	return EXIT_DONE;
}

/* Unlike other options, an empty label is not the same as none. */
static const char *take_label(const char **options, const struct metric *metric)
{
	const char *fallback = metric->label;

	for (const char **word = options; *word; word++) {
		fallback = strcmp(*word, "label=") == 0 ? "" : fallback;
	}
	return words_take(options, "label", fallback);
}

static int plan_widget(struct board *board, const char *name, const char **options)
{
	const struct metric *metric = metric_find(name);
	int form = FORM_TEXT;
	int direction = DIRECTION_BOTH;

	if (!metric) {
		return tool_fail(EXIT_USAGE, "unknown metric \"%s\"; see lcdmon --help", name);
	}
	int status = words_take_choice(options, "as", WORDS("text", "bar", "graph", "big"), &form);

	if (status == EXIT_DONE && strcmp(name, "net") == 0) {
		status = words_take_choice(options, "traffic", WORDS("both", "in", "out"),
					   &direction);
	}
	if (status != EXIT_DONE) {
		return status;
	}
	if (!metric->is_number && (form == FORM_BAR || form == FORM_GRAPH)) {
		return tool_fail(EXIT_USAGE, "%s can be shown as text or big only", name);
	}
	const char *subject = metric->option ? words_take(options, metric->option, NULL) : NULL;
	const struct source *source = board_source(board, name, subject, direction);

	if (source->failed) {
		return tool_fail(EXIT_REFUSED, "%s", source->error);
	}
	board_add(board, source, form, take_label(options, metric), "%s", "");
	return EXIT_DONE;
}

/* The layout decides where each widget goes and how it looks. */
static int check_dashboard_options(const char *const *options)
{
	for (; *options; options++) {
		const char *const *one = WORDS(*options);

		if (!words_find(one, "page", NULL) && !words_find(one, "prio", NULL) &&
		    !words_find(one, "ttl", NULL)) {
			return tool_fail(EXIT_USAGE,
					 "\"%s\" needs a metric; the dashboard takes every, page, "
					 "prio, ttl and display",
					 *options);
		}
	}
	return EXIT_DONE;
}

static int plan(struct monitor *monitor, const char **words)
{
	monitor->is_dashboard = !words[0] || strchr(words[0], '=');
	const char **options = words + !monitor->is_dashboard;
	int status = words_check_options(options, 0);

	if (status == EXIT_DONE) {
		status = words_take_ms(options, "every", LEAST_EVERY_MS, &monitor->every_ms);
	}
	if (status != EXIT_DONE) {
		return status;
	}
	monitor->display = words_take(options, "display", monitor->display);
	monitor->options = options;
	return monitor->is_dashboard ? check_dashboard_options(options)
				     : plan_widget(&monitor->board, words[0], options);
}

static int parse_and_run(struct monitor *monitor, int argc, char **argv, const char **words)
{
	const char *socket_path = NULL;

	for (int flag; (flag = getopt_long(argc, argv, "+:s:d:r:hV", flags, NULL)) != -1;) {
		switch (flag) {
		case 's':
			socket_path = optarg;
			break;
		case 'd':
			monitor->display = words_flag_value(words, argv);
			break;
		case 'r':
			monitor->board.root = optarg;
			break;
		case 'h':
			return print_help();
		case 'V':
			puts("lcdmon " LCDMUX_VERSION);
			return EXIT_DONE;
		default:
			return tool_bad_flag(flag, argv);
		}
	}
	int status = plan(monitor, words + MIN(optind, argc));

	return status == EXIT_DONE ? monitor_run(monitor, socket_path) : status;
}

int main(int argc, char **argv)
{
	struct monitor monitor = { .board.root = "", .every_ms = 1000 };

	tool_init();
	const char **words = words_from_locale(argv);
	int status = parse_and_run(&monitor, argc, argv, words);

	free(words);
	return status;
}
