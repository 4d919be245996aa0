/* SPDX-License-Identifier: MIT */
#include <limits.h>
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/server.h"

#define ALL_TYPES UINT_MAX
#define RANGED (BIT(MENU_SLIDER) | BIT(MENU_NUMERIC))

static const char *const type_names[] = { "menu",    "action", "checkbox", "ring", "slider",
					  "numeric", "alpha",  "ip",       NULL };

/* An option with its value, on its way into an item. */
struct assignment {
	struct call *call;
	struct menu_item *item;
	const char *option;
	const char *word;
	int field; /* an enum menu_string or menu_number */
};

static int refuse(const struct assignment *assignment, const char *why)
{
	return call_refuse(assignment->call, "%s: \"%.40s\"", why, assignment->option);
}

static int store(const struct assignment *assignment, const char *text)
{
	struct menu_item *item = assignment->item;

	return client_store(item->client, &item->strings[assignment->field], text,
			    &assignment->call->error);
}

static int set_string(const struct assignment *assignment)
{
	return store(assignment, assignment->word);
}

static int set_choice(const struct assignment *assignment, const char *const *names)
{
	int choice = token_choice(assignment->word, names);

	if (choice < 0) {
		return refuse(assignment, "Could not interpret value at option");
	}
	assignment->item->numbers[assignment->field] = choice;
	return 0;
}

static int set_flag(const struct assignment *assignment)
{
	return set_choice(assignment, (const char *const[]){ "false", "true", NULL });
}

static int set_checkbox(const struct assignment *assignment)
{
	return set_choice(assignment, checkbox_names);
}

static int set_number(const struct assignment *assignment)
{
	struct menu_item *item = assignment->item;
	int *numbers = item->numbers;
	bool is_length = item->type == MENU_ALPHA;
	long long number;

	if (!token_c_number(assignment->word, &number)) {
		return refuse(assignment, "Could not interpret value at option");
	}
	if (number < (is_length ? 0 : INT_MIN) ||
	    number > (is_length ? ALPHA_MAX_LENGTH : INT_MAX)) {
		return refuse(assignment, "Value out of range at option");
	}
	numbers[assignment->field] = (int)number;
	if (item->type == MENU_SLIDER) {
		numbers[NUMBER_VALUE] =
			CLAMP(numbers[NUMBER_VALUE], numbers[NUMBER_MIN], numbers[NUMBER_MAX]);
	}
	return 0;
}

static int set_result(const struct assignment *assignment)
{
	static const char *const targets[] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT };
	int choice = token_choice(assignment->word,
				  (const char *const[]){ "none", "close", "quit", NULL });

	return choice < 0 ? refuse(assignment, "Could not interpret value at option")
			  : store(assignment, targets[choice]);
}

static int set_target(const struct assignment *assignment)
{
	static const char *const specials[] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT, NULL };
	const struct menu_item *item = assignment->item;
	const char *word = assignment->word;
	bool next = assignment->field == STRING_NEXT;

	if (token_choice(word, specials) < 0 && !menu_find(item->client, word)) {
		return call_refuse(assignment->call, "Cannot find %s '%.40s' for item '%.40s'",
				   next ? "successor" : "predecessor", word, item->id);
	}
	if (next && item->type == MENU_MENU) {
		return call_refuse(assignment->call,
				   "Cannot set successor of '%.40s': wrong type 'menu'", item->id);
	}
	return store(assignment, word);
}

static const struct menu_option {
	const char *name;
	unsigned types;
	int (*set)(const struct assignment *assignment);
	int field;
} options[] = {
	{ "-text", ALL_TYPES, set_string, STRING_TEXT },
	{ "-is_hidden", ALL_TYPES, set_flag, NUMBER_HIDDEN },
	{ "-prev", ALL_TYPES, set_target, STRING_PREVIOUS },
	{ "-next", ALL_TYPES, set_target, STRING_NEXT },
	{ "-menu_result", BIT(MENU_ACTION), set_result, STRING_NEXT },
	{ "-value", BIT(MENU_CHECKBOX), set_checkbox, NUMBER_VALUE },
	{ "-value", BIT(MENU_RING) | RANGED, set_number, NUMBER_VALUE },
	{ "-value", BIT(MENU_ALPHA) | BIT(MENU_IP), set_string, STRING_VALUE },
	{ "-allow_gray", BIT(MENU_CHECKBOX), set_flag, NUMBER_ALLOW_GRAY },
	{ "-strings", BIT(MENU_RING), set_string, STRING_VALUE },
	{ "-minvalue", RANGED, set_number, NUMBER_MIN },
	{ "-maxvalue", RANGED, set_number, NUMBER_MAX },
	{ "-stepsize", BIT(MENU_SLIDER), set_number, NUMBER_STEP },
	{ "-mintext", BIT(MENU_SLIDER), set_string, STRING_MIN_TEXT },
	{ "-maxtext", BIT(MENU_SLIDER), set_string, STRING_MAX_TEXT },
	{ "-minlength", BIT(MENU_ALPHA), set_number, NUMBER_MIN },
	{ "-maxlength", BIT(MENU_ALPHA), set_number, NUMBER_MAX },
	{ "-password_char", BIT(MENU_ALPHA), set_string, STRING_PASSWORD },
	{ "-allow_caps", BIT(MENU_ALPHA), set_flag, NUMBER_ALLOW_CAPS },
	{ "-allow_noncaps", BIT(MENU_ALPHA), set_flag, NUMBER_ALLOW_NONCAPS },
	{ "-allow_numbers", BIT(MENU_ALPHA), set_flag, NUMBER_ALLOW_DIGITS },
	{ "-allowed_extra", BIT(MENU_ALPHA), set_string, STRING_EXTRA },
	{ "-v6", BIT(MENU_IP), set_flag, NUMBER_V6 },
};

/* Takes the option at `*index`. Its value is taken too, unless the option itself is wrong. */
static int take_option(struct call *call, struct menu_item *item, int *index)
{
	struct assignment assignment = { call, item, .option = call->args[(*index)++] };
	const char *fault = assignment.option[0] == '-' ? "Unknown option" : "Found non-option";

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (strcmp(options[i].name, assignment.option) != 0) {
			continue;
		}
		if (!(options[i].types & BIT(item->type))) {
			fault = "Option not valid for menuitem type";
		} else if (*index == call->count) {
			return refuse(&assignment, "Missing value at option");
		} else {
			assignment.word = call->args[(*index)++];
			assignment.field = options[i].field;
			return options[i].set(&assignment);
		}
	}
	return refuse(&assignment, fault);
}

/* Each bad option has its own line, and `success` follows all the same. */
static int take_options(struct call *call, struct menu_item *item, int index)
{
	while (index < call->count) {
		int result = take_option(call, item, &index);

		if (result < 0) {
			call_answer(call, result);
		}
	}
	navigator_redraw(call->client->server);
	return 0;
}

int command_menu_add_item(struct call *call)
{
	struct client *client = call->client;
	struct menu_item *parent = menu_find(client, call->args[0]);
	const char *id = call->args[1];
	int type = token_choice(call->args[2], type_names);
	bool has_text = call->count > 3 && call->args[3][0] != '-';

	if (!client->name) {
		return call_refuse(call, "You need to give your client a name first");
	}
	if (parent ? parent->type != MENU_MENU : call->args[0][0]) {
		return call_refuse(call, "Cannot find menu id");
	}
	if (!*id || menu_find(client, id)) {
		return call_refuse(call, "Item id already in use");
	}
	if (type < 0) {
		return call_refuse(call, "Invalid menuitem type");
	}
	struct menu_item *item = menu_item_new(client, parent, id, type, &call->error);

	if (!item) {
		return -ENOSPC;
	}
	if (has_text &&
	    client_store(client, &item->strings[STRING_TEXT], call->args[3], &call->error) < 0) {
		menu_item_free(item);
		return -ENOSPC;
	}
	return take_options(call, item, 3 + has_text);
}

/* Ids are unique in a client's tree, so the parent says nothing, and lcdexec leaves it empty. */
int command_menu_set_item(struct call *call)
{
	struct menu_item *item = menu_find(call->client, call->args[1]);

	return item ? take_options(call, item, 2) : call_refuse(call, "Cannot find item");
}

int command_menu_del_item(struct call *call)
{
	struct menu_item *item = menu_find(call->client, call->args[call->count - 1]);

	if (!item) {
		return call_refuse(call, "%s",
				   menu_root(call->client) ? "Cannot find item"
							   : "Client has no menu");
	}
	menu_item_free(item);
	return 0;
}

int command_menu_goto(struct call *call)
{
	struct menu_item *item = menu_find(call->client, call->args[0]);

	if (!item && strcmp(call->args[0], TARGET_QUIT) != 0) {
		return call_refuse(call, "Cannot find menu id");
	}
	if (item && call->count > 1) {
		struct assignment assignment = { call, item, "-prev", call->args[1],
						 STRING_PREVIOUS };
		int result = set_target(&assignment);

		if (result < 0) {
			call_answer(call, result);
		}
	}
	navigator_go(call->client->server, item);
	return 0;
}

int command_menu_set_main(struct call *call)
{
	struct navigator *navigator = &call->client->server->navigator;
	const char *id = call->args[0];
	struct menu_item *item = menu_find(call->client, id);

	if (item ? item->type != MENU_MENU : *id && strcmp(id, "_main_") != 0) {
		return call_refuse(call, "Cannot find menu id");
	}
	navigator->top = item ? item : &navigator->main;
	return 0;
}
