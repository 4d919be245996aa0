/* SPDX-License-Identifier: MIT */
/* An LCDd.conf as LCDd 0.5.9 reads it, which remembers the lines that nobody asked for. */
#pragma once

#include "base/error.h"

struct lcdd_entry {
	unsigned line;
	const char *section;
	const char *key;
	const char *value;
	bool dropped;           /* LCDd never sees it */
	const char *why_unused; /* NULL once it has been used */
};

struct lcdd_conf {
	char *text;
	struct lcdd_entry *entries;
	size_t count;
};

/* `conf` starts out zeroed. Finish it after a failure too. */
int lcdd_conf_load(struct lcdd_conf *conf, const char *path, struct error *error);
void lcdd_conf_finish(struct lcdd_conf *conf);

/* For a key that may repeat: its entry after `previous`, which is NULL at first. */
struct lcdd_entry *lcdd_next(struct lcdd_conf *conf, const char *section, const char *key,
			     struct lcdd_entry *previous);

/* For the other keys. Of several entries, the first counts. */
struct lcdd_entry *lcdd_find(struct lcdd_conf *conf, const char *section, const char *key);

/* These give `fallback` for a key that is missing, and for a value of the wrong form. */
const char *lcdd_string(struct lcdd_conf *conf, const char *section, const char *key,
			const char *fallback);
long lcdd_number(struct lcdd_conf *conf, const char *section, const char *key, long fallback);
int lcdd_switch(struct lcdd_conf *conf, const char *section, const char *key, int fallback);
