/* SPDX-License-Identifier: MIT */
/* The commands. Each gets the words after its name, in UTF-8, and returns an exit status. */
#pragma once

#include "session.h"

struct call {
	const char *name;
	const char **words;
	char **raw; /* the same words as they were typed, for file names */
	int fixed;  /* how many of them are arguments, ahead of the options */
};

/* The protocol's verbs, by what they need around them. */
int command_draw(struct session *session, const struct call *call);
int command_act(struct session *session, const struct call *call);
int command_list(struct session *session, const struct call *call);
int command_dump(struct session *session, const struct call *call);
int command_subscribe(struct session *session, const struct call *call);

int command_print(struct session *session, const struct call *call);
int command_alert(struct session *session, const struct call *call);
int command_tail(struct session *session, const struct call *call);
int command_image(struct session *session, const struct call *call);
int command_batch(struct session *session, const struct call *call);
int command_watch(struct session *session, const struct call *call);
int command_screenshot(struct session *session, const struct call *call);
int command_status(struct session *session, const struct call *call);
int command_test(struct session *session, const struct call *call);

/* Prints the latest reply as the command for `verb` does. */
void print_reply(const struct session *session, const char *verb);
