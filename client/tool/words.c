/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "encoding.h"
#include "input.h"
#include "tool.h"

#define US_PER_MS INT64_C(1000)
#define LONGEST_US (US_PER_MS * 1000 * 3600 * 24)

const char **words_from_locale(char **argv)
{
	size_t count = 0;
	size_t size = 0;

	for (; argv[count]; count++) {
		size += UTF8_SIZE(strlen(argv[count]));
	}
	const char **words = tool_alloc((count + 1) * sizeof(*words) + size);
	char *next = (char *)&words[count + 1];

	for (size_t i = 0; i < count; i++) {
		size_t most = strlen(argv[i]);
		struct input input;

		words[i] = next;
		input_init_bytes(&input, argv[i], most);
		for (int32_t character; most-- > 0 && (character = input_next(&input)) >= 0;) {
			next = utf8_put(next, character);
		}
		input_finish(&input);
		next++;
	}
	return words;
}

bool words_contain(const char *const *words, const char *word)
{
	while (*words && strcmp(*words, word) != 0) {
		words++;
	}
	return *words;
}

const char *words_flag_value(const char **words, char **argv)
{
	return words[optind - 1] + (optarg - argv[optind - 1]);
}

static const char *value_of(const char *word, const char *key)
{
	size_t length = strlen(key);

	return strncmp(word, key, length) == 0 && word[length] == '=' ? word + length + 1 : NULL;
}

const char *words_find(const char *const *words, const char *key, const char *fallback)
{
	const char *found = "";

	for (; *words; words++) {
		const char *value = value_of(*words, key);

		found = value ? value : found;
	}
	return *found ? found : fallback;
}

const char *words_take(const char **words, const char *key, const char *fallback)
{
	const char *value = words_find(words, key, fallback);
	const char **kept = words;

	for (; *words; words++) {
		if (!value_of(*words, key)) {
			*kept++ = *words;
		}
	}
	*kept = NULL;
	return value;
}

bool word_is_flag(const char *word)
{
	if (strncmp(word, "--", 2) == 0) {
		return isalpha((unsigned char)word[2]);
	}
	return word[0] == '-' && isalpha((unsigned char)word[1]) && !word[2];
}

int words_check_options(const char *const *words, int arguments)
{
	const char *const *stray = words + arguments;

	while (*stray && strchr(*stray, '=') && !word_is_flag(*stray)) {
		stray++;
	}
	if (!*stray) {
		return EXIT_DONE;
	}
	/* A flag that was taken for an argument leaves a later word over. */
	for (; words <= stray; words++) {
		if (word_is_flag(*words)) {
			return tool_fail(EXIT_USAGE, "%s must come first; see %s --help", *words,
					 program_invocation_short_name);
		}
	}
	return tool_fail(EXIT_USAGE, "\"%s\" is not key=value; put quotes around text with blanks",
			 *stray);
}

int words_check_none(const char *const *words)
{
	if (*words) {
		return tool_fail(EXIT_USAGE, "unexpected \"%s\"; see %s --help", *words,
				 program_invocation_short_name);
	}
	return EXIT_DONE;
}

int words_take_int(const char **words, const char *key, int min, int max, int *value)
{
	const char *text = words_take(words, key, NULL);
	int64_t number = *value;

	if (text && parse_int(text, min, max, &number) < 0) {
		return tool_fail(EXIT_USAGE, "%s is a number from %d to %d, not \"%s\"", key, min,
				 max, text);
	}
	*value = (int)number;
	return EXIT_DONE;
}

int words_take_ms(const char **words, const char *key, int min_ms, int *value_ms)
{
	const char *text = words_take(words, key, NULL);
	int64_t us = *value_ms * US_PER_MS;

	if (text && parse_duration_us(text, min_ms * US_PER_MS, LONGEST_US, &us) < 0) {
		return tool_fail(EXIT_USAGE,
				 "%s is a time from %dms to 24h, with its unit, not \"%s\"", key,
				 min_ms, text);
	}
	*value_ms = (int)(us / US_PER_MS);
	return EXIT_DONE;
}

int words_take_choice(const char **words, const char *key, const char *const *names, int *value)
{
	const char *text = words_take(words, key, NULL);
	char choices[128];

	if (text && parse_choice(text, names) < 0) {
		return tool_fail(EXIT_USAGE, "%s is %s, not \"%s\"", key,
				 list_choices(names, choices, sizeof(choices)), text);
	}
	*value = text ? parse_choice(text, names) : *value;
	return EXIT_DONE;
}
