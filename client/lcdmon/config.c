/* SPDX-License-Identifier: MIT */
#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "input.h"
#include "split.h"

#define LINE_SIZE 4096
#define LONGEST_FILE 65536

static int read_lines(const char *path, int file, char *text)
{
	struct input input;
	char line[LINE_SIZE];
	char *end = text;
	int number = 1;
	int result;

	input_init(&input, file, NULL);
	while ((result = input_read_line(&input, line, sizeof(line))) > 0 &&
	       end - text + strlen(line) < LONGEST_FILE) {
		end = stpcpy(stpcpy(end, line), "\n");
		number++;
	}
	input_finish(&input);
	if (result > 0) {
		return tool_fail(EXIT_REFUSED, "%s is over %d KiB, and can be no dashboard", path,
				 LONGEST_FILE / 1024);
	}
	return result ? tool_fail(EXIT_REFUSED, "%s:%d: cannot read the line: %s", path, number,
				  input_strerror(result))
		      : EXIT_DONE;
}

int config_read(struct plan *plan)
{
	plan->text = NULL;
	if (!plan->path) {
		return EXIT_DONE;
	}
	int file = open(plan->path, O_RDONLY | O_CLOEXEC);

	if (file < 0) {
		return errno == ENOENT && plan->is_file_optional
			       ? EXIT_DONE
			       : tool_fail(EXIT_REFUSED, "cannot read %s: %s", plan->path,
					   strerror(errno));
	}
	char *text = tool_alloc(LONGEST_FILE + 1);
	int status = read_lines(plan->path, file, text);

	close(file);
	plan->text = tool_format("%s", text);
	free(text);
	return status;
}

/* What comes of pasting from a shell, another kind of file or a word processor. */
static const char *find_slip(const char *const *words)
{
	const char *first = words[0];

	if (strcmp(first, "lcdmon") == 0) {
		return "leave out \"lcdmon\"; a line starts with the metric or the template";
	}
	if (*first == '-') {
		return "a line takes no flags; for --display, add display=NAME at its end";
	}
	if ((*first == '[' || *first == ';') && !strchr(first, '{')) {
		return "a dashboard has no sections, and a comment starts with #";
	}
	for (; *words; words++) {
		if (strstr(*words, "\ufffd")) {
			return "the line is not UTF-8; save the file in that encoding";
		}
		if (strcmp(*words, "&") == 0) {
			return "leave out \"&\"; all lines run at once";
		}
	}
	return NULL;
}

/* Within straight quotes, curly ones are text. */
static bool has_curly_quotes(const char *line)
{
	size_t bare = strcspn(line, "\"'#");

	for (const char *const *quote = WORDS("“", "„", "‘"); *quote; quote++) {
		const char *found = strstr(line, *quote);

		if (found && found < line + bare) {
			return true;
		}
	}
	return false;
}

const char **config_take_line(struct pool *pool, char **text)
{
	const char *line = strsep(text, "\n");
	const char **words = split_line(pool, line);
	const char *slip = words && *words ? find_slip(words) : NULL;

	if (words && has_curly_quotes(line)) {
		slip = "curly quotes do not group words; use straight ones";
	}
	if (slip) {
		tool_fail(EXIT_USAGE, "%s", slip);
		return NULL;
	}
	return words;
}
