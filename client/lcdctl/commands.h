/* SPDX-License-Identifier: MIT */
/* The commands. One that returns has succeeded. */
#pragma once

#include "session.h"
#include "verbs.h"

struct call {
	const struct verb *verb;
	const char **words;   /* those after its name, in UTF-8 */
	char **raw;           /* the same as they were typed, for file names */
	const char **options; /* the end of `words`, after the arguments that it always has */
};

/* Any verb of the protocol. */
void command_request(struct session *session, const struct call *call);

void command_dump(struct session *session, const struct call *call);
void command_subscribe(struct session *session, const struct call *call);
void command_print(struct session *session, const struct call *call);
void command_alert(struct session *session, const struct call *call);
void command_tail(struct session *session, const struct call *call);
void command_follow(struct session *session, const struct call *call);
void command_menu(struct session *session, const struct call *call);
void command_number(struct session *session, const struct call *call);
void command_wait(struct session *session, const struct call *call);
void command_image(struct session *session, const struct call *call);
void command_batch(struct session *session, const struct call *call);
void command_stream(struct session *session, const struct call *call);
void command_watch(struct session *session, const struct call *call);
void command_screenshot(struct session *session, const struct call *call);
void command_status(struct session *session, const struct call *call);
void command_test(struct session *session, const struct call *call);

/* Puts the numbers of min= and max= in the protocol's form. */
void clean_bounds(const struct session *session, const char *const *options);

/* Prints the latest reply as the command for `verb` does. */
void print_reply(const struct session *session, const struct verb *verb);

/* Prints an event as `subscribe` does. */
void print_event(const struct session *session, const struct lcdmux_line *event);
