/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/tokens.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"

#define BLANKS " \t"

static char unescape(char ch)
{
	static const char letters[] = "nrt";
	const char *letter = strchr(letters, ch);

	return letter ? "\n\r\t"[letter - letters] : ch;
}

/* Unquotes the word at `word` in place. Returns what follows it, or NULL if it is unfinished. */
static char *take_word(char *word)
{
	char *next = word;
	char closer = '\0';

	while (*next) {
		char ch = *next++;

		if (ch == '\\') {
			if (!*next) {
				return NULL;
			}
			*word++ = unescape(*next++);
		} else if (closer ? ch == closer : strchr(BLANKS, ch) != NULL) {
			closer = '\0';
			break;
		} else if (!closer && (ch == '"' || ch == '{')) {
			closer = ch == '"' ? '"' : '}';
		} else {
			*word++ = ch;
		}
	}
	*word = '\0';
	return closer ? NULL : next;
}

int tokens_split(char *line, char *words[TOKENS_MAX])
{
	for (int count = 0; line; count++) {
		line += strspn(line, BLANKS);
		if (!*line) {
			return count;
		}
		if (count == TOKENS_MAX) {
			break;
		}
		words[count] = line;
		line = take_word(line);
	}
	return -EINVAL;
}

int token_leading_number(const char *word)
{
	long number = strtol(word, NULL, 10);

	return (int)CLAMP(number, -TOKEN_MAX_NUMBER, TOKEN_MAX_NUMBER);
}

bool token_c_number(const char *word, long long *value)
{
	char *end;

	*value = strtoll(word, &end, 0);
	return end != word && !*end;
}

int token_choice(const char *word, const char *const *names)
{
	for (int i = 0; names[i]; i++) {
		if (strcmp(word, names[i]) == 0) {
			return i;
		}
	}
	return -1;
}
