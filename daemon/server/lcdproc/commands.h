/* SPDX-License-Identifier: MIT */
/*
 * The commands. Each returns 0 for "success", a negative errno for "huh?" and its error, or
 * CALL_ANSWERED when it has said all that it has to say.
 */
#pragma once

#include "server/lcdproc/client.h"
#include "server/lcdproc/tokens.h"

#define CALL_ANSWERED 1

struct call {
	struct client *client;
	char **args; /* after the command's name, and as many as its table allows */
	int count;
	struct error error;
};

#define call_refuse(call, ...) error_set(&(call)->error, -EINVAL, __VA_ARGS__)

/* Sends what `result` stands for. Some commands answer for each option or key. */
void call_answer(struct call *call, int result);

int command_screen_add(struct call *call);
int command_screen_del(struct call *call);
int command_screen_set(struct call *call);

int command_widget_add(struct call *call);
int command_widget_del(struct call *call);
int command_widget_set(struct call *call);

int command_client_add_key(struct call *call);
int command_client_del_key(struct call *call);
int command_key_add(struct call *call);
int command_key_del(struct call *call);

int command_menu_add_item(struct call *call);
int command_menu_set_item(struct call *call);
int command_menu_del_item(struct call *call);
int command_menu_goto(struct call *call);
int command_menu_set_main(struct call *call);
