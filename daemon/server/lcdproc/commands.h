/* SPDX-License-Identifier: MIT */
/* The commands, in a table for each subject. */
#pragma once

#include "server/lcdproc/client.h"
#include "server/lcdproc/tokens.h"

#define CALL_ANSWERED 1
#define ANY_COUNT TOKENS_MAX

struct call {
	struct client *client;
	struct screen *screen; /* for a command with `no_screen` */
	char **args;           /* after the command's name */
	int count;
	struct error error;
};

struct command {
	const char *name; /* NULL ends a table */
	/* Returns 0 for "success", a negative errno for "huh?" and the error, or CALL_ANSWERED. */
	int (*run)(struct call *call);
	int least, most; /* arguments */
	const char *usage;
	const char *no_screen; /* if the first argument has to name a screen: the refusal */
	bool before_hello;
};

extern const struct command screen_commands[];
extern const struct command widget_commands[];
extern const struct command key_commands[];
extern const struct command menu_commands[];

#define call_refuse(call, ...) error_set(&(call)->error, -EINVAL, __VA_ARGS__)

/* Sends what a result of `run` stands for. Some commands answer for each option or key. */
static inline void call_answer(struct call *call, int result)
{
	if (result < 0) {
		client_reply(call->client, "huh? %s", call->error.text);
	} else if (result != CALL_ANSWERED) {
		client_reply(call->client, "success");
	}
}
