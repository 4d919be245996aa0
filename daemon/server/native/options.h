/* SPDX-License-Identifier: MIT */
/* The key=value options of widgets, pages and settings, as tables that both parse and print. */
#pragma once

#include <event2/buffer.h>

#include "common/names.h"
#include "scene/kind.h"

struct option {
	const char *name;
	const struct option_type *type;
	size_t offset;
	enum option_group group; /* 0: every kind of widget takes it */
	int min;
	int max;
	const char *const *choices;
};

/* Each ends with a row without a name. They fill the structures that their names say. */
extern const struct option widget_option_table[];
extern const struct option page_option_table[];
extern const struct option settings_option_table[];

/* Parses `value` into `target`, which may then point to it. An empty one copies the field from
 * `defaults`. */
int option_set(const struct option *option, const char *value, void *target, const void *defaults,
	       struct error *error);

/* Writes " key=value" for each field of `source` that differs from `defaults`. */
void options_put(struct evbuffer *out, const struct option *table, const void *source,
		 const void *defaults);
