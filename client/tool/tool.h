/* SPDX-License-Identifier: MIT */
/* What lcdctl and lcdmon share: exit codes, messages, connecting and key=value words. */
#pragma once

#include <lcdmux.h>

#include "common/util.h"

/* A NULL-terminated list of words. */
#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

enum exit_status {
	EXIT_DONE = 0,
	EXIT_REFUSED = 1,
	EXIT_USAGE = 2,
	EXIT_NO_DAEMON = 3,
};

void tool_init(void);

/* Writes a line to standard error, and returns `status`. */
COLD int tool_fail(int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts a place such as "file:3" before each such line, until it is called with NULL. */
void tool_locate(const char *place);

/* For what goes wrong at a `place`, which may be NULL, and does not end the program. */
#define tool_warn(place, ...)                                                                      \
	(tool_locate(place), tool_fail(EXIT_DONE, __VA_ARGS__), tool_locate(NULL))

/* Ends the program at once, with what it has printed. */
_Noreturn void tool_exit(int status);

#define tool_die(...) tool_exit(tool_fail(__VA_ARGS__))

/* For the '?' or ':' that getopt_long() has just returned. */
int tool_bad_flag(int flag, char **argv);

/* These end the program when there is no memory. */
void *tool_alloc(size_t size);
char *tool_format(const char *format, ...) PRINTF_LIKE(1, 2);

int64_t tool_now_ms(void);

/* Waits briefly for the daemon. Failing that, says where it looked and how to start one. */
int tool_connect(struct lcdmux *lcd);

/* Sends the words of `head` and then those of `tail`, which may be NULL, as one request. */
int tool_request(struct lcdmux *lcd, const char *const *head, const char *const *tail);

size_t words_count(const char *const *words);
bool words_contain(const char *const *words, const char *word);

/* Makes one list of two, which may be NULL, in that many bytes. The words are not copied. */
size_t words_joined_size(const char *const *head, const char *const *tail);
const char **words_join(const char **words, const char *const *head, const char *const *tail);

/* Converts arguments from the locale's encoding, into one allocation for free(). */
const char **words_from_locale(char **argv);

/* The value that getopt_long() has just found in `argv`, from its converted copy. */
const char *words_flag_value(const char **words, char **argv);

/* The value of the last key=value among `words`, or `fallback`. */
const char *words_find(const char *const *words, const char *key, const char *fallback);

/* The same, but also removes every word with that key. */
const char *words_take(const char **words, const char *key, const char *fallback);

/* Such as -d or --json, but not -5. */
bool word_is_flag(const char *word);

/*
 * Complains unless every word after the first `arguments` is key=value. Returns an exit status, as
 * do those below.
 */
int words_check_options(const char *const *words, int arguments);

/* Complains of the first word, if there is one. */
int words_check_none(const char *const *words);

/* Each takes `key` out of `words`, and leaves `value` alone if it is not there. */
int words_take_int(const char **words, const char *key, int min, int max, int *value);
int words_take_ms(const char **words, const char *key, int min_ms, int *value_ms);
int words_take_choice(const char **words, const char *key, const char *const *names, int *value);
