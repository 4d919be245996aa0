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

struct lcdd_section {
	struct lcdd_conf *conf;
	const char *name;
};

/* `conf` starts out zeroed. Finish it after a failure too. `path` is for the error. */
int lcdd_conf_parse(struct lcdd_conf *conf, const char *path, const void *bytes, size_t size,
		    struct error *error);
void lcdd_conf_finish(struct lcdd_conf *conf);

/* For a key that may repeat: its entry after `previous`, which is NULL at first. */
struct lcdd_entry *lcdd_next(struct lcdd_section section, const char *key,
			     struct lcdd_entry *previous);

/* Of several entries the first counts. `fallback` is for none, and for a malformed value. */
const char *lcdd_string(struct lcdd_section section, const char *key, const char *fallback);
long lcdd_integer(struct lcdd_section section, const char *key, long fallback);
double lcdd_real(struct lcdd_section section, const char *key, double fallback);
int lcdd_switch(struct lcdd_section section, const char *key, int fallback);
