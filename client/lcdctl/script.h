/* SPDX-License-Identifier: MIT */
/* Standard input as lines of the protocol, without blank lines and comments. */
#pragma once

#include "common/word.h"
#include "input.h"

struct script {
	struct input input;
	unsigned long number; /* of the line */
	char line[REQUEST_MAX_BYTES + 1];
	char verb[REQUEST_MAX_BYTES + 1]; /* its first word, unquoted */
	const char *argument;             /* its second */
	bool is_bare;                     /* it has no second */
};

void script_init(struct script *script);
void script_finish(struct script *script);

/* Returns what input_read_line() does. */
int script_next(struct script *script);

bool script_is(const struct script *script, const char *verb);
