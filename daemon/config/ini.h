/* SPDX-License-Identifier: MIT */
/* The file's syntax: text becomes sections of entries that know their line. */
#pragma once

#include <errno.h>
#include <stdbool.h>

#include "base/error.h"

#define INI_MAX_LINE 1000
/* More than any configuration can use. */
#define INI_MAX_SECTIONS 256
#define INI_MAX_ENTRIES 2048

struct entry {
	struct entry *next;
	unsigned line;
	bool cut; /* unquoted, and the ; or # that ended it may have been meant as part of it */
	const char *key; /* in lower case */
	char *value;     /* without its quotes; backslashes are as written */
};

struct section {
	struct section *next;
	unsigned line;
	const char *kind; /* display, in lower case */
	const char *name; /* Front, or empty */
	char title[96];   /* [display Front] */
	struct entry *entries;
};

struct ini {
	struct section *first;
	struct section sections[INI_MAX_SECTIONS];
	struct entry entries[INI_MAX_ENTRIES];
};

/* Where a configuration is wrong. `line` is 0 when no one line is to blame. */
struct mistake {
	unsigned line;
	struct error error;
};

#define mistake_at(mistake, at, ...)                                                               \
	((mistake)->line = (at), error_set(&(mistake)->error, -EINVAL, __VA_ARGS__))

/* Overwrites `text`, and fills `ini` with pointers into it. */
int ini_parse(char *text, struct ini *ini, struct mistake *mistake);

/* NULL when the key is not given. */
const struct entry *section_find(const struct section *section, const char *key);

/* The key's line, or the section's own when the key is not given. */
unsigned section_line(const struct section *section, const char *key);
