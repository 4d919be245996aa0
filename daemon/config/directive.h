/* SPDX-License-Identifier: MIT */
/* The keys that a section takes, as a table of directives, and the values that sections share. */
#pragma once

#include "config/config.h"
#include "config/ini.h"

/* What a directive's parser is given. */
struct value {
	const struct directive *directive;
	const char *written;
	const char *word; /* the same, with look-alikes folded to ASCII */
	void *target;     /* what the section fills */
	void *field;      /* `offset` bytes into it */
	const struct config *config;
	struct error *error; /* for the remedy alone: file, line, key and value are added */
};

enum {
	DIRECTIVE_REQUIRED = BIT(0),
	DIRECTIVE_OR_OFF = BIT(1),  /* a time that may be `off`, which is 0 */
	DIRECTIVE_LITERAL = BIT(2), /* a ; or # may well be part of the value */
	DIRECTIVE_OR_EMPTY = BIT(3),
};

struct directive {
	const char *key;
	int (*parse)(const struct value *value);
	size_t offset;
	/* Why the key makes no sense after the rows above it, or NULL when it does. */
	const char *(*why_not)(const void *target);
	unsigned flags;
	unsigned min;
	unsigned max;
	const char *const *choices;
};

/* Applies the section's entries to `target` in the order of `directives`, which ends in a zero row.
 */
int directives_apply(const struct directive *directives, const struct section *section,
		     void *target, const struct config *config, struct mistake *mistake);

#define value_refuse(value, ...) error_set((value)->error, -EINVAL, __VA_ARGS__)

/* Returns the index of the value among the NULL-terminated `names`, or refuses it. */
int value_choose(const struct value *value, const char *const *names);

/* Parsers, each with the type of its field. */
int value_bool(const struct value *value);    /* bool */
int value_choice(const struct value *value);  /* an enum that indexes `choices` */
int value_number(const struct value *value);  /* unsigned, from `min` to `max` */
int value_time_us(const struct value *value); /* likewise */
int value_time_ms(const struct value *value); /* likewise */
int value_string(const struct value *value);  /* char *, of at most `max` bytes */
int value_text(const struct value *value);    /* char *, with escapes resolved */
int value_device(const struct value *value);  /* char[DEVICE_NAME_SIZE] */
int value_display(const struct value *value); /* const struct display_config * */
