/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "check.h"
#include "monitor.h"

#define SUMMARY_COLUMN 23

enum {
	FLAG_CHECK = 256,
	FLAG_DEFAULT_CONFIG
};

static const struct option flags[] = {
	{ "config", required_argument, NULL, 'c' },
	{ "default-config", required_argument, NULL, FLAG_DEFAULT_CONFIG },
	{ "check", no_argument, NULL, FLAG_CHECK },
	{ "socket", required_argument, NULL, 's' },
	{ "display", required_argument, NULL, 'd' },
	{ "root", required_argument, NULL, 'r' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ 0 },
};

static int print_help(void)
{
	puts("Usage: lcdmon [FLAG...] [METRIC | TEMPLATE] [key=value...]\n"
	     "Keeps a metric up to date on a display, or without one a whole dashboard.\n\n"
	     "  lcdmon cpu as=meter row=cpu\n"
	     "  lcdmon \"{host} {ip}\" y=0\n"
	     "  lcdmon run \"mpc current\" row=song scroll=loop\n\n"
	     "Metrics:");
	for (const struct metric *metric = metrics; metric->name; metric++) {
		int used =
			printf("  %s %s", metric->name, metric->argument ? metric->argument : "");

		printf("%*s%s\n", SUMMARY_COLUMN - used, "", metric->summary);
	}
	puts("\nOptions, beside the widget's own row, x, y, w, h, prio, page and so on:\n"
	     "  as=text|bar|meter|graph|big|bars\n"
	     "                       The form; a meter is label, bar and value\n"
	     "  every=1s             The time between updates; more for what changes slowly\n"
	     "  label=TEXT           What goes before the value\n"
	     "  decimals=N           How many a number has\n"
	     "  warn=N, alarm=N      From these on it is amber; red, or with one colour blinks\n"
	     "  when=COMMAND         Shows the widget only while that succeeds\n\n"
	     "Flags:\n"
	     "  -c, --config FILE    A dashboard, with the words of a call on each line\n"
	     "      --default-config FILE\n"
	     "                       The same, if it exists and nothing else is asked for\n"
	     "      --check          Report mistakes, and draw and run nothing\n"
	     "  -s, --socket PATH    The daemon's socket, in place of $LCDMUX_SOCKET\n"
	     "  -d, --display NAME   The display, in place of the first\n"
	     "  -r, --root FOLDER    Where proc and sys are, in place of /\n"
	     "  -h, --help           Print this\n"
	     "  -V, --version        Print the version");
	return EXIT_DONE;
}

static int parse_and_run(struct config *config, int argc, char **argv, const char **words)
{
	const char *socket_path = NULL;
	const char *default_path = NULL;
	bool only_checks = false;

	for (int flag; (flag = getopt_long(argc, argv, "+:c:s:d:r:hV", flags, NULL)) != -1;) {
		switch (flag) {
		case 'c':
			config->path = optarg;
			break;
		case FLAG_DEFAULT_CONFIG:
			default_path = optarg;
			break;
		case FLAG_CHECK:
			only_checks = true;
			break;
		case 's':
			socket_path = optarg;
			break;
		case 'd':
			config->display = words_flag_value(words, argv);
			break;
		case 'r':
			config->root = optarg;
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
	config->words = words + MIN(optind, argc);
	if (config->path && config_names_widget(config->words)) {
		return tool_fail(EXIT_USAGE, "\"%s\" cannot go with --config; make it a line of %s",
				 *config->words, config->path);
	}
	if (!config->path && !config_names_widget(config->words)) {
		config->path = default_path;
		config->is_file_optional = true;
	}
	int status = config_read(config);

	if (status != EXIT_DONE) {
		return status;
	}
	return only_checks ? check_config(config, socket_path)
			   : monitor_run(config, socket_path, config->path || default_path);
}

int main(int argc, char **argv)
{
	struct config config = { .root = "" };

	tool_init();
	setlocale(LC_TIME, "");
	const char **words = words_from_locale(argv);
	int status = parse_and_run(&config, argc, argv, words);

	free(config.text);
	free(words);
	return status;
}
