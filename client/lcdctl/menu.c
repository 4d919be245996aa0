/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "common/word.h"
#include "encoding.h"
#include "input.h"
#include "json.h"
#include "unseen.h"

/* More than a request can hold, even as UTF-32. */
#define INPUT_MAX_BYTES ((size_t)4 * REQUEST_MAX_BYTES)

/* Rewrites UTF-16 or UTF-32 in the locale's encoding, and frees `bytes`. */
static char *narrow(char *bytes, size_t size)
{
	char line[REQUEST_MAX_BYTES];
	struct input input;
	char *text = NULL;
	FILE *out = open_memstream(&text, &(size_t){ 0 });
	int result = -ENOMEM;

	input_init_bytes(&input, bytes, size);
	while (out && (result = input_read_line(&input, line, sizeof(line))) > 0) {
		encoding_print_line(out, line);
	}
	input_finish(&input);
	if (result < 0 || fclose(out) != 0) {
		tool_die(EXIT_REFUSED, "cannot read the items: %s",
			 input_strerror(result < 0 ? result : -ENOMEM));
	}
	free(bytes);
	return text;
}

/* Not decoded, so that a file's name comes out again whatever its bytes. */
static char *read_input(void)
{
	char *bytes = tool_alloc(INPUT_MAX_BYTES + 1);
	size_t size = fread(bytes, 1, INPUT_MAX_BYTES, stdin);

	if (ferror(stdin) || size == INPUT_MAX_BYTES) {
		tool_die(EXIT_REFUSED, "cannot read the items: %s",
			 input_strerror(ferror(stdin) ? -errno : -E2BIG));
	}
	bytes[size] = '\0';
	bool wide = strlen(bytes) < size || bom_find(bytes, size, false)->unit_size > 1;

	return wide ? narrow(bytes, size) : bytes;
}

/* The lines that are not empty, in place. The caller frees the list. */
static char **split_lines(char *text)
{
	char **lines = tool_alloc((strlen(text) / 2 + 2) * sizeof(*lines));
	char **next = lines;

	text += bom_find(text, strlen(text), false)->size;
	for (char *rest; (*next = strtok_r(text, "\r\n", &rest)); text = NULL) {
		next++;
	}
	return lines;
}

/* Leaves only the options in the call's `words`, and only the items in its `raw`. */
static void separate_items(const struct call *call)
{
	const char **option = call->words;
	char **item = call->raw;
	bool only_items = false;

	for (size_t i = 0; call->words[i]; i++) {
		const char *word = call->words[i];

		if (!only_items && word_is_flag(word)) {
			require(words_check_options(call->words + i, 0));
		}
		if (!only_items && strcmp(word, "--") == 0) {
			only_items = true;
		} else if (!only_items && verb_takes(call->verb, word)) {
			*option++ = word;
		} else {
			*item++ = call->raw[i];
		}
	}
	*option = NULL;
	*item = NULL;
}

/* Returns the index of the choice. The menu has gone from the glass by then. */
static int offer(struct session *session, char **given, const char *const *options)
{
	const char **items = words_from_locale(given);

	/* A line for each, whatever it holds. */
	for (size_t i = 0; items[i]; i++) {
		for (char *end; (end = strchr(items[i], '\n'));) {
			*end = ' ';
		}
	}
	session_open(session);
	session_sync(session);
	int index = lcdmux_choose_words(session->lcd, items, options, unseen_warn);

	free(items);
	session_check(session, index == -ECANCELED ? 0 : index);
	/* The choice stands, whatever becomes of this. */
	lcdmux_sync(session->lcd);
	return index;
}

void command_menu(struct session *session, const struct call *call)
{
	separate_items(call);
	session->display = words_take(call->words, "display", session->display);
	char *input = call->raw[0] || isatty(STDIN_FILENO) ? NULL : read_input();
	char **lines = input ? split_lines(input) : NULL;
	char **given = lines ? lines : call->raw;

	if (!given[0]) {
		tool_die(EXIT_USAGE, "a menu needs items: as arguments, or on standard input");
	}
	const char **items = words_from_locale(given);
	int index = offer(session, given, call->words);

	if (index < 0 || index >= (int)words_count(items)) {
		tool_exit(EXIT_REFUSED);
	}
	if (session->json) {
		printf("{\"index\":%d,\"item\":", index);
		json_print_string(items[index]);
		putchar('}');
	} else if (isatty(STDOUT_FILENO)) {
		encoding_print(stdout, items[index]);
	} else {
		fputs(given[index], stdout);
	}
	putchar('\n');
	free(items);
	free(lines);
	free(input);
}
