/* SPDX-License-Identifier: MIT */
/* The file's syntax: text becomes sections of entries that know their line. */
#pragma once

#include <errno.h>
#include <stdbool.h>

#include "base/error.h"

#define INI_MAX_LINE 1000

struct entry {
	struct entry *next;
	unsigned line;
	bool cut;    /* unquoted, and the ; or # that ended it may have been meant as part of it */
	char *key;   /* in lower case */
	char *value; /* without its quotes; backslashes are as written */
};

struct section {
	struct section *next;
	unsigned line;
	char *kind;  /* display, in lower case */
	char *name;  /* Front, or empty */
	char *title; /* [display Front] */
	struct entry *entries;
};

/* Where a configuration is wrong. `line` is 0 when no one line is to blame. */
struct mistake {
	unsigned line;
	struct error error;
};

#define mistake_at(mistake, at, ...)                                                               \
	((mistake)->line = (at), error_set(&(mistake)->error, -EINVAL, __VA_ARGS__))

/* Overwrites `text`. Free the sections after a failure too. */
int ini_parse(char *text, struct section **sections, struct mistake *mistake);
void ini_free(struct section *sections);

/* NULL when the key is not given. */
const struct entry *section_find(const struct section *section, const char *key);

/* The key's line, or the section's own when the key is not given. */
unsigned section_line(const struct section *section, const char *key);
