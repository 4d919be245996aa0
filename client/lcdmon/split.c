/* SPDX-License-Identifier: MIT */
#include "split.h"

#include <stdlib.h>
#include <string.h>

#include "common/utf8.h"

/* Text copied from a web page has no-break spaces. */
static size_t blank_length(const char *text)
{
	return strncmp(text, "\u00a0", 2) == 0 ? 2 : *text == ' ' || *text == '\t';
}

/* What follows a backslash within double quotes: the shell's escapes and the protocol's. */
static char *unescape(const char **in, char *out)
{
	char *end = NULL;
	unsigned long code = strncmp(*in, "u{", 2) == 0 ? strtoul(*in + 2, &end, 16) : 0;

	if (code && *end == '}' && UTF8_IS_CHARACTER(code)) {
		*in = end + 1;
		return utf8_put(out, code);
	}
	if (**in && strchr("n\"\\$`", **in)) {
		*out = **in == 'n' ? '\n' : **in;
		++*in;
	} else {
		*out = '\\';
	}
	return out + 1;
}

/* Returns the end of the word in `out`, or NULL. It is never longer than what was read. */
static char *unquote(const char **in, char *out, char stop)
{
	char quote = '\0';

	while (**in && (quote || (**in != stop && !blank_length(*in)))) {
		char byte = *(*in)++;

		if (quote ? byte == quote : byte == '"' || byte == '\'') {
			quote = quote ? '\0' : byte;
		} else if (byte != '\\' || quote == '\'') {
			*out++ = byte;
		} else if (quote) {
			out = unescape(in, out);
		} else if (**in) {
			*out++ = *(*in)++;
		} else {
			tool_fail(EXIT_USAGE, "a backslash does not join lines; write them as one");
			return NULL;
		}
	}
	if (quote) {
		tool_fail(EXIT_USAGE, "a %c is not closed; add another, or write \\%c for the sign",
			  quote, quote);
		return NULL;
	}
	return out;
}

static const char **split(struct arena *arena, const char **text, bool is_field)
{
	size_t length = strlen(*text);
	const char **words = arena_alloc(arena, (length / 2 + 2) * sizeof(*words));
	char *out = arena_alloc(arena, length + 1);

	for (size_t count = 0;; out++) {
		while (blank_length(*text)) {
			*text += blank_length(*text);
		}
		if (!**text || **text == (is_field ? '}' : '#')) {
			return words;
		}
		words[count++] = out;
		out = unquote(text, out, is_field ? '}' : '\0');
		if (!out) {
			return NULL;
		}
	}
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

const char **split_line(struct arena *arena, const char *line)
{
	const char *rest = line;
	const char **words = split(arena, &rest, false);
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

const char **split_field(struct arena *arena, const char **text)
{
	const char **words = split(arena, text, true);

	if (words && (**text != '}' || !*words)) {
		tool_fail(EXIT_USAGE, "a field is a metric between { and }, in quotes if it has "
				      "blanks; write {{ for the sign");
		return NULL;
	}
	*text += words != NULL;
	return words;
}
