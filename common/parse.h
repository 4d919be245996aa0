/* SPDX-License-Identifier: MIT */
/*
 * Values as the configuration, the protocol and the tools write them. Each function takes the whole
 * string or fails: -EINVAL for the wrong form, -ERANGE for a value outside the bounds.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Decimal, or hex after 0x. A leading zero does not mean octal. */
int parse_int(const char *text, int64_t min, int64_t max, int64_t *value);

/* Two of those with an x between them, as in 16x2. */
int parse_pair(const char *text, int min, int max, int *first, int *second);

/* A finite decimal number such as 42, -0.5 or 1e6. */
int parse_number(const char *text, double *value);

/* Takes such a number off the start of `text`, and returns the rest or NULL. It may be infinite. */
const char *scan_number(const char *text, double *value);

/* A number from 0 to 100 and the sign %, rounded to a whole one. */
int parse_percent(const char *text, int *percent);

/* A number and its unit: us, ms, s, m or h. */
int parse_duration_us(const char *text, int64_t min_us, int64_t max_us, int64_t *value_us);

/* yes, on, true, 1 and their opposites, in any case. */
int parse_bool(const char *text, bool *value);

/* Returns the index of `text`, in any case, among the NULL-terminated `names`, or -ERANGE. */
int parse_choice(const char *text, const char *const *names);

/* Writes the NULL-terminated `names` as "a, b or c", for a message, and returns `buffer`. */
const char *list_choices(const char *const *names, char *buffer, size_t size);
