/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "reply.h"

struct field {
	const char *key;
	const char *value;
};

/* The strings lie behind `fields`, in the same allocation. */
struct lcdmux_line {
	const char *text;
	const char *word;
	size_t count;
	struct field fields[];
};

static char *put_utf8(char *out, unsigned long character)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };

	if (character == 0 || character > 0x10ffff) {
		character = 0xfffd;
	}
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*out++ = (char)(leads[more] | character >> (6 * more));
	while (more-- > 0) {
		*out++ = (char)(0x80 | (character >> (6 * more) & 0x3f));
	}
	return out;
}

/* Reads what follows a backslash. The result is never longer than the escape. */
static char *unescape(char **in, char *out)
{
	char *end = *in;
	unsigned long character = strncmp(*in, "u{", 2) == 0 ? strtoul(*in + 2, &end, 16) : 0;

	if (end != *in && *end == '}') {
		*in = end + 1;
		return put_utf8(out, character);
	}
	*out = **in == 'n' ? '\n' : **in;
	++*in;
	return out + 1;
}

/* Unquotes the word at `in` where it stands, and returns what follows it. */
static char *unquote(char *in)
{
	char *out = in;
	bool quoted = false;

	while (*in && (quoted || *in != ' ')) {
		char byte = *in++;

		if (byte == '"') {
			quoted = !quoted;
		} else if (quoted && byte == '\\' && *in) {
			out = unescape(&in, out);
		} else {
			*out++ = byte;
		}
	}
	in += strspn(in, " ");
	*out = '\0';
	return in;
}

static void split(struct lcdmux_line *line, char *words)
{
	for (char *word = words; *word;) {
		char *end = word + strcspn(word, "=\" ");

		if (*end == '=') {
			*end = '\0';
			line->fields[line->count++] = (struct field){ word, end + 1 };
			word = unquote(end + 1);
		} else {
			line->word = word == words ? word : line->word;
			word = unquote(word);
		}
	}
}

struct lcdmux_line *line_new(const char *text)
{
	size_t size = strlen(text) + 1;
	size_t most = 0;

	for (const char *sign = strchr(text, '='); sign; sign = strchr(sign + 1, '=')) {
		most++;
	}
	struct lcdmux_line *line = malloc(sizeof(*line) + most * sizeof(struct field) + 2 * size);

	if (!line) {
		return NULL;
	}
	char *strings = (char *)&line->fields[most];

	line->text = memcpy(strings, text, size);
	line->word = "";
	line->count = 0;
	split(line, memcpy(strings + size, text, size));
	return line;
}

const char *lcdmux_line_text(const struct lcdmux_line *line)
{
	return line ? line->text : "";
}

const char *lcdmux_line_word(const struct lcdmux_line *line)
{
	return line ? line->word : "";
}

const char *lcdmux_line_key(const struct lcdmux_line *line, size_t index)
{
	return line && index < line->count ? line->fields[index].key : NULL;
}

const char *lcdmux_line_string(const struct lcdmux_line *line, const char *key,
			       const char *fallback)
{
	for (size_t i = 0; line && i < line->count; i++) {
		if (strcmp(line->fields[i].key, key) == 0) {
			return line->fields[i].value;
		}
	}
	return fallback;
}

int64_t lcdmux_line_int(const struct lcdmux_line *line, const char *key, int64_t fallback)
{
	const char *text = lcdmux_line_string(line, key, "");
	char *end;

	errno = 0;
	long long value = strtoll(text, &end, 10);

	return errno || end == text || *end ? fallback : value;
}
