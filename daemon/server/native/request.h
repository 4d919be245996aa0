/* SPDX-License-Identifier: MIT */
/* A line becomes a request: a known verb, its arguments, and options that the verb takes. */
#pragma once

#include "base/words.h"
#include "scene/kind.h"
#include "scene/owners.h"
#include "server/native/options.h"

struct request;
struct session;

enum verb_flag {
	VERB_ON_DISPLAY = BIT(0), /* acts on the display that it names, or else the current one */
	VERB_NOT_IN_BATCH = BIT(1),
	VERB_DEFERRED = BIT(2),     /* inside a batch it is only checked, and runs at `commit` */
	VERB_OPTIONAL_ARG = BIT(3), /* may have one argument, before its options */
};

/* What `run` returns when it has seen to the last line of the reply, or will. */
#define REPLIED 1

struct verb {
	const char *name;
	const char *usage; /* its arguments */
	size_t arg_count;
	unsigned flags;
	const char *extras[4];          /* options that it reads with request_option() */
	const char *const *more_extras; /* NULL-terminated, where they are many; or NULL */
	const struct option *table;
	const struct widget_kind *kind; /* of the widget that it draws */

	/* A verb has one of these: it changes its owner's items, or it concerns the session. */
	int (*edit)(const struct edit *edit, const struct request *request, struct error *error);
	int (*run)(struct session *session, const struct request *request, struct error *error);
};

struct request {
	const struct verb *verb; /* NULL for a blank line */
	struct words words;
	char *const *args;
	size_t arg_count;
	size_t option_count;
	struct {
		const char *key;
		const char *value;
		const struct option *row; /* NULL for an extra */
	} options[MAX_WORDS];
	struct scene *scene; /* once request_find_scene() has found one */
	bool accepted;       /* it has had its `ok` in a batch, and is now being committed */
};

/* Ends with a row without a name. */
extern const struct verb verbs[];

/* The request points into `line`, which it changes. */
int request_parse(struct request *request, char *line, size_t length, struct error *error);

/* For a request whose words are split already, and are at least one. */
int request_match(struct request *request, struct error *error);

/* Finds the display that the request names, or for VERB_ON_DISPLAY else the one called `current`.
 */
int request_find_scene(struct request *request, const struct registry *registry,
		       const char *current, struct error *error);

/* The value of an extra, or "" without it. */
const char *request_option(const struct request *request, const char *key);

/* An extra that is yes or no, and no without it. */
int request_flag(const struct request *request, const char *key, bool *value, struct error *error);

/* Sets the fields of `target` for the options from the verb's table. */
int request_apply(const struct request *request, void *target, const void *defaults,
		  struct error *error);
