/* SPDX-License-Identifier: MIT */
/* A client's lines become commands; and the commands that concern only the connection. */
#include <stdio.h>
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/lcdproc.h"
#include "server/lcdproc/navigator.h"
#include "server/lcdproc/showing.h"

#define MAX_LINE 16384
#define MAX_SLEEP_S 60

/* MythTV needs a version that starts with 0.5, and several libraries need exactly protocol 0.3. */
static int run_hello(struct call *call)
{
	const struct geometry *geometry = &call->client->server->scene->geometry;

	if (call->count) {
		client_reply(call->client, "huh? extra parameters ignored");
	}
	call->client->greeted = true;
	client_reply(call->client,
		     "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d",
		     geometry->cols, geometry->rows, geometry->cell_width, PATTERN_HEIGHT);
	return CALL_ANSWERED;
}

static int run_bye(struct call *call)
{
	connection_hang_up(call->client->connection);
	return CALL_ANSWERED;
}

static int run_client_set(struct call *call)
{
	struct client *client = call->client;

	if (strcmp(token_without_dash(call->args[0]), "name") != 0) {
		client_reply(client, "huh? invalid parameter (%s)",
			     token_without_dash(call->args[0]));
		return call_refuse(call, "invalid parameter (%s)",
				   token_without_dash(call->args[1]));
	}
	int result = client_store(client, &client->name, call->args[1], &call->error);

	if (result == 0) {
		snprintf(client->author.client, sizeof(client->author.client), "%s", client->name);
		make_printable(client->author.client);
		navigator_redraw(client->server->navigator);
	}
	return result;
}

/* No module here has general-purpose outputs. */
static int run_output(struct call *call)
{
	long long mask;

	if (strcmp(call->args[0], "on") == 0 || strcmp(call->args[0], "off") == 0 ||
	    token_c_number(call->args[0], &mask)) {
		return 0;
	}
	return call_refuse(call, "invalid parameter...");
}

static int run_info(struct call *call)
{
	if (call->count) {
		client_reply(call->client, "huh? Extra arguments ignored...");
	}
	client_reply(call->client, "lcdmux " LCDMUX_VERSION " on %s",
		     call->client->server->scene->config->module.model->name);
	return CALL_ANSWERED;
}

static int run_noop(struct call *call)
{
	client_reply(call->client, "noop complete");
	return CALL_ANSWERED;
}

/* LCDd does not sleep either. */
static int run_sleep(struct call *call)
{
	long long seconds;

	if (!token_c_number(call->args[0], &seconds)) {
		return call_refuse(call, "invalid parameter...");
	}
	client_reply(call->client, "sleeping %lld seconds", CLAMP(seconds, 1, MAX_SLEEP_S));
	return call_refuse(call, "ignored (not fully implemented)");
}

static int run_test_func(struct call *call)
{
	client_reply(call->client, "test_func_func:  0 -> test_func");
	for (int i = 0; i < call->count; i++) {
		client_reply(call->client, "test_func_func:  %d -> %s", i + 1, call->args[i]);
	}
	return CALL_ANSWERED;
}

static const struct command connection_commands[] = {
	{ "hello", run_hello, 0, ANY_COUNT, .before_hello = true },
	{ "bye", run_bye, 0, ANY_COUNT, .before_hello = true },
	{ "test_func", run_test_func, 0, ANY_COUNT, .before_hello = true },
	{ "noop", run_noop, .most = ANY_COUNT },
	{ "info", run_info, .most = ANY_COUNT },
	{ "client_set", run_client_set, 2, 2, .usage = "-name NAME" },
	{ "output", run_output, 1, 1, .usage = "on|off|NUMBER" },
	{ "sleep", run_sleep, 1, 1, .usage = "SECONDS" },
	{ 0 },
};

static const struct command *find_command(const char *name)
{
	static const struct command *const tables[] = { widget_commands, screen_commands,
							connection_commands, key_commands,
							menu_commands };

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		for (const struct command *command = tables[i]; command->name; command++) {
			if (strcmp(command->name, name) == 0) {
				return command;
			}
		}
	}
	return NULL;
}

static int run(struct call *call, const char *name)
{
	const struct command *command = find_command(name);

	if (!command) {
		return call_refuse(call, "Invalid command \"%.40s\"", name);
	}
	if (!call->client->greeted && !command->before_hello) {
		return call_refuse(call, "Function returned error \"%s\"", name);
	}
	if (call->count < command->least || call->count > command->most) {
		return call_refuse(call, "Usage: %s %s", name, command->usage);
	}
	if (command->no_screen && !(call->screen = screen_find(call->client, call->args[0]))) {
		return call_refuse(call, "%s", command->no_screen);
	}
	return command->run(call);
}

/* Many clients never read. Their commands still count, and their replies are dropped whole. */
static void begin_reply(struct client *client)
{
	client->drops_replies = is_backlogged(connection_output(client->connection));
}

static void on_line(void *client, char *line, size_t length UNUSED)
{
	char *words[TOKENS_MAX];
	int count = tokens_split(line, words);
	struct call call = { .client = client, .args = words + 1, .count = count - 1 };

	begin_reply(client);
	if (count < 0) {
		client_reply(client, "huh? Could not parse command");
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

static void on_close(void *data)
{
	struct client *client = data;

	client->connection = NULL;
	if (client->menu) {
		navigator_remove(client->server->navigator, client->menu);
	}
	while (!TAILQ_EMPTY(&client->screens)) {
		showing_remove(TAILQ_FIRST(&client->screens));
	}
	keys_release(client, NULL, NULL);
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
