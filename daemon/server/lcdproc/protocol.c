/* SPDX-License-Identifier: MIT */
#include <stdio.h>
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/lcdproc.h"
#include "server/lcdproc/server.h"

#define MAX_LINE 16384
#define MAX_SLEEP_S 60
#define ANY TOKENS_MAX

/* MythTV needs a version that starts with 0.5, and several libraries need exactly protocol 0.3. */
static int command_hello(struct call *call)
{
	const struct geometry *geometry = scene_geometry(call->client->server->scene);

	if (call->count) {
		call_answer(call, call_refuse(call, "extra parameters ignored"));
	}
	call->client->greeted = true;
	client_reply(call->client,
		     "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d",
		     geometry->cols, geometry->rows, geometry->cell_width, PATTERN_HEIGHT);
	return CALL_ANSWERED;
}

static int command_bye(struct call *call)
{
	connection_hang_up(call->client->connection);
	return CALL_ANSWERED;
}

static int command_client_set(struct call *call)
{
	struct client *client = call->client;

	if (strcmp(token_without_dash(call->args[0]), "name") != 0) {
		call_answer(call, call_refuse(call, "invalid parameter (%s)",
					      token_without_dash(call->args[0])));
		return call_refuse(call, "invalid parameter (%s)",
				   token_without_dash(call->args[1]));
	}
	int result = client_store(client, &client->name, call->args[1], &call->error);

	if (result == 0) {
		snprintf(client->author.client, sizeof(client->author.client), "%s", client->name);
		make_printable(client->author.client);
		navigator_redraw(client->server);
	}
	return result;
}

static int command_backlight(struct call *call)
{
	light_change(&call->client->light, call->args[0]);
	turn_refresh(call->client->server);
	return 0;
}

/* No module here has general-purpose outputs. */
static int command_output(struct call *call)
{
	long long mask;

	if (strcmp(call->args[0], "on") == 0 || strcmp(call->args[0], "off") == 0 ||
	    token_c_number(call->args[0], &mask)) {
		return 0;
	}
	return call_refuse(call, "invalid parameter...");
}

static int command_info(struct call *call)
{
	if (call->count) {
		call_answer(call, call_refuse(call, "Extra arguments ignored..."));
	}
	client_reply(call->client, "lcdmux " LCDMUX_VERSION " on %s",
		     call->client->server->scene->config->module.model->name);
	return CALL_ANSWERED;
}

static int command_noop(struct call *call)
{
	client_reply(call->client, "noop complete");
	return CALL_ANSWERED;
}

/* LCDd does not sleep either. */
static int command_sleep(struct call *call)
{
	long long seconds;

	if (!token_c_number(call->args[0], &seconds)) {
		return call_refuse(call, "invalid parameter...");
	}
	client_reply(call->client, "sleeping %lld seconds", CLAMP(seconds, 1, MAX_SLEEP_S));
	return call_refuse(call, "ignored (not fully implemented)");
}

static int command_test_func(struct call *call)
{
	client_reply(call->client, "test_func_func:  0 -> test_func");
	for (int i = 0; i < call->count; i++) {
		client_reply(call->client, "test_func_func:  %d -> %s", i + 1, call->args[i]);
	}
	return CALL_ANSWERED;
}

static const struct command {
	const char *name;
	int (*run)(struct call *call);
	int least, most; /* arguments */
	const char *usage;
	bool before_hello;
} commands[] = {
	{ "widget_set", command_widget_set, 3, ANY, .usage = "SCREEN WIDGET ARGUMENT..." },
	{ "widget_add", command_widget_add, 3, 5, .usage = "SCREEN WIDGET TYPE [-in FRAME]" },
	{ "widget_del", command_widget_del, 2, 2, .usage = "SCREEN WIDGET" },
	{ "screen_set", command_screen_set, 1, ANY, .usage = "SCREEN -OPTION VALUE..." },
	{ "screen_add", command_screen_add, 1, 1, .usage = "SCREEN" },
	{ "screen_del", command_screen_del, 1, 1, .usage = "SCREEN" },
	{ "hello", command_hello, 0, ANY, .before_hello = true },
	{ "bye", command_bye, 0, ANY, .before_hello = true },
	{ "test_func", command_test_func, 0, ANY, .before_hello = true },
	{ "noop", command_noop, .most = ANY },
	{ "info", command_info, .most = ANY },
	{ "client_set", command_client_set, 2, 2, .usage = "-name NAME" },
	{ "backlight", command_backlight, 1, 1, .usage = "on|off|toggle|blink|flash" },
	{ "output", command_output, 1, 1, .usage = "on|off|NUMBER" },
	{ "sleep", command_sleep, 1, 1, .usage = "SECONDS" },
	{ "client_add_key", command_client_add_key, 1, ANY, .usage = "[-exclusively] KEY..." },
	{ "client_del_key", command_client_del_key, 1, ANY, .usage = "KEY..." },
	{ "key_add", command_key_add, 2, ANY, "SCREEN KEY...", .before_hello = true },
	{ "key_del", command_key_del, 2, ANY, "SCREEN KEY...", .before_hello = true },
	{ "menu_add_item", command_menu_add_item, 3, ANY,
	  .usage = "MENU ITEM TYPE [TEXT] [-OPTION VALUE]..." },
	{ "menu_set_item", command_menu_set_item, 3, ANY, .usage = "MENU ITEM -OPTION VALUE..." },
	{ "menu_del_item", command_menu_del_item, 1, 2, .usage = "[MENU] ITEM" },
	{ "menu_goto", command_menu_goto, 1, 2, .usage = "ITEM [PREDECESSOR]" },
	{ "menu_set_main", command_menu_set_main, 1, 1, .usage = "MENU" },
};

void call_answer(struct call *call, int result)
{
	if (result < 0) {
		client_reply(call->client, "huh? %s", call->error.text);
	} else if (result != CALL_ANSWERED) {
		client_reply(call->client, "success");
	}
}

static int run(struct call *call, const char *name)
{
	for (const struct command *command = commands; command < commands + ARRAY_SIZE(commands);
	     command++) {
		if (strcmp(command->name, name) != 0) {
			continue;
		}
		if (!call->client->greeted && !command->before_hello) {
			return call_refuse(call, "Function returned error \"%s\"", name);
		}
		if (call->count < command->least || call->count > command->most) {
			return call_refuse(call, "Usage: %s %s", name, command->usage);
		}
		return command->run(call);
	}
	return call_refuse(call, "Invalid command \"%.40s\"", name);
}

/* Many clients never read. Their commands still count, and their replies are dropped whole. */
static void begin_reply(struct client *client)
{
	client->muted = is_backlogged(connection_output(client->connection));
}

static void on_line(void *client, char *line, size_t length UNUSED)
{
	char *words[TOKENS_MAX];
	int count = tokens_split(line, words);
	struct call call = { .client = client, .args = words + 1, .count = count - 1 };

	begin_reply(client);
	if (count < 0) {
		call_answer(&call, call_refuse(&call, "Could not parse command"));
	} else if (count > 0) {
		call_answer(&call, run(&call, words[0]));
	}
}

static void on_overlong(void *client)
{
	begin_reply(client);
	client_reply(client, "huh? a line may have at most %d bytes", MAX_LINE);
}

static void *on_open(struct connection *connection, void *server)
{
	return client_new(server, connection);
}

static void on_close(void *client)
{
	client_free(client);
}

const struct protocol lcdproc_protocol = {
	.max_line = MAX_LINE,
	.refusal = "huh?",
	.any_line_end = true,
	.never_slows = true,
	.open = on_open,
	.close = on_close,
	.line = on_line,
	.overlong = on_overlong,
};
