/* SPDX-License-Identifier: MIT */
#include "tool.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/clock.h"
#include "encoding.h"

void tool_exit(int status)
{
	fflush(NULL);
	_exit(status);
}

static _Noreturn void out_of_memory(void)
{
	fprintf(stderr, "%s: out of memory\n", program_invocation_short_name);
	tool_exit(EXIT_REFUSED);
}

void *tool_alloc(size_t size)
{
	void *memory = calloc(1, size ? size : 1);

	if (!memory) {
		out_of_memory();
	}
	return memory;
}

static PRINTF_LIKE(1, 0) char *format_args(const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0) {
		out_of_memory();
	}
	return text;
}

char *tool_format(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	char *text = format_args(format, args);

	va_end(args);
	return text;
}

void tool_init(void)
{
	/* One that is closed goes on failing, and its number cannot pass to the connection. */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) < 0) {
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
		}
	}
	/* The messages of several processes then stay whole in a shared log. */
	setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
	encoding_init();
}

/* Standard error is the whole program's, and so is this. */
static const char *message_place;

void tool_locate(const char *place)
{
	message_place = place;
}

int tool_fail(int status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	char *message = format_args(format, args);

	va_end(args);
	fflush(stdout);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	if (message_place) {
		encoding_print(stderr, message_place);
		fputs(": ", stderr);
	}
	encoding_print_line(stderr, message);
	free(message);
	return status;
}

/*
 * In the middle of -xj, getopt_long() has passed only the word before it. A long flag that is at
 * fault itself leaves no letter in optopt, or in --json=yes its own.
 */
static bool is_bad_long_flag(const char *word)
{
	return strncmp(word, "--", 2) == 0 && (optopt == 0 || optopt > UCHAR_MAX ||
					       (strchr(word, '=') && word[2] == tolower(optopt)));
}

int tool_bad_flag(int flag, char **argv)
{
	/* Where the last flag lacks its value, musl moves optind past the end. */
	const char *word = argv[optind - 1] ? argv[optind - 1] : argv[optind - 2];
	const char *name = program_invocation_short_name;

	if (flag == ':') {
		return tool_fail(EXIT_USAGE, "%s needs a value; see %s --help", word, name);
	}
	if (!is_bad_long_flag(word)) {
		return tool_fail(EXIT_USAGE, "unknown option -%c; see %s --help", optopt, name);
	}
	return tool_fail(EXIT_USAGE, "unknown option %s; see %s --help", word, name);
}

int64_t tool_now_ms(void)
{
	return (int64_t)clock_monotonic_ms();
}

int tool_connect(struct lcdmux *lcd)
{
	int status = lcdmux_connect(lcd, LCDMUX_BRIEFLY);

	if (status == 0) {
		return EXIT_DONE;
	}
	tool_fail(EXIT_NO_DAEMON, "%s", lcdmux_error(lcd));
	if (status == -EACCES) {
		return tool_fail(EXIT_NO_DAEMON, "join the socket's group, which \"ls -l\" shows, "
						 "and log in again");
	}
	return tool_fail(EXIT_NO_DAEMON, "start the daemon with \"systemctl start lcdmuxd\", or "
					 "without a module with \"lcdmuxd --simulate\"");
}

size_t words_count(const char *const *words)
{
	size_t count = 0;

	while (words && words[count]) {
		count++;
	}
	return count;
}

size_t words_joined_size(const char *const *head, const char *const *tail)
{
	return (words_count(head) + words_count(tail) + 1) * sizeof(*head);
}

const char **words_join(const char **words, const char *const *head, const char *const *tail)
{
	size_t heads = words_count(head);
	size_t total = heads + words_count(tail);

	for (size_t i = 0; i < total; i++) {
		words[i] = i < heads ? head[i] : tail[i - heads];
	}
	words[total] = NULL;
	return words;
}

int tool_request(struct lcdmux *lcd, const char *const *head, const char *const *tail)
{
	const char **words = words_join(tool_alloc(words_joined_size(head, tail)), head, tail);
	int status = lcdmux_request_words(lcd, words);

	free(words);
	return status;
}
