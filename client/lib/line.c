/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/word.h"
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

/* A later daemon may know more escapes, so a mistake in a word is no reason to drop it. */
static void split(struct lcdmux_line *line, char *words)
{
	for (char *rest = words; *rest;) {
		char *word = rest;
		size_t key_length = strcspn(word, "=\"" WORD_BLANKS);
		bool is_field = word[key_length] == '=';

		word_unquote(&rest, NULL, 0);
		if (is_field) {
			word[key_length] = '\0';
			line->fields[line->count++] = (struct field){ word, word + key_length + 1 };
		} else if (word == words) {
			line->word = word;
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
