/* SPDX-License-Identifier: MIT */
/* Splits a command into words, and reads numbers as loosely as LCDd does. */
#pragma once

#include <stdbool.h>

#define TOKENS_MAX 39

/* Numbers beyond this are taken as this, so that no sum or product of a few overflows. */
#define TOKEN_MAX_NUMBER 10000000

/* Works in place. Returns how many words there are, or -EINVAL. */
int tokens_split(char *line, char *words[TOKENS_MAX]);

/* The decimal number that `word` starts with, or 0. */
int token_leading_number(const char *word);

/* A whole word in C's notation: decimal, 0x hex or 0 octal. */
bool token_c_number(const char *word, long long *value);

/* The index of `word` among the NULL-terminated `names`, or -1. */
int token_choice(const char *word, const char *const *names);

static inline const char *token_without_dash(const char *word)
{
	return word + (*word == '-');
}
