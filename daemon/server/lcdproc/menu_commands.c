/* SPDX-License-Identifier: MIT */
/* The commands for menus. */
#include <limits.h>
#include <string.h>

#include "server/lcdproc/commands.h"
#include "server/lcdproc/navigator.h"

#define ALL_TYPES UINT_MAX
#define RANGED (BIT(MENU_SLIDER) | BIT(MENU_NUMERIC))

static const char *const type_names[] = { "menu",    "action", "checkbox", "ring", "slider",
					  "numeric", "alpha",  "ip",       NULL };

static const char *const flag_names[] = { "false", "true", NULL };
static const char *const result_names[] = { "none", "close", "quit", NULL };
static const char *const target_names[] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT, NULL };

struct menu_option {
	const char *name;
	unsigned types;
	int (*set)(struct call *call, const struct menu_option *option, struct menu_item *item,
		   const char *word);
	int field; /* an enum menu_string or menu_number */
	const char *const *choices;
};

static int refuse(struct call *call, const char *why, const char *option)
{
	return call_refuse(call, "%s: \"%.40s\"", why, option);
}

/* A choice stands for the target in the same place. */
static int set_string(struct call *call, const struct menu_option *option, struct menu_item *item,
		      const char *word)
{
	int choice = option->choices ? token_choice(word, option->choices) : 0;

	if (choice < 0) {
		return refuse(call, "Could not interpret value at option", option->name);
	}
	return client_store(item->client, &item->strings[option->field],
			    option->choices ? target_names[choice] : word, &call->error);
}

static int set_number(struct call *call, const struct menu_option *option, struct menu_item *item,
		      const char *word)
{
	int *numbers = item->numbers;
	bool is_length = item->type == MENU_ALPHA;
	long long number = option->choices ? token_choice(word, option->choices) : 0;

	if (option->choices ? number < 0 : !token_c_number(word, &number)) {
		return refuse(call, "Could not interpret value at option", option->name);
	}
	if (number < (is_length ? 0 : INT_MIN) ||
	    number > (is_length ? ALPHA_MAX_LENGTH : INT_MAX)) {
		return refuse(call, "Value out of range at option", option->name);
	}
	numbers[option->field] = (int)number;
	if (item->type == MENU_SLIDER) {
		numbers[NUMBER_VALUE] =
			CLAMP(numbers[NUMBER_VALUE], numbers[NUMBER_MIN], numbers[NUMBER_MAX]);
	}
	return 0;
}

static int set_target(struct call *call, const struct menu_option *option, struct menu_item *item,
		      const char *word)
{
	bool next = option->field == STRING_NEXT;

	if (token_choice(word, target_names) < 0 && !menu_find(item->client, word)) {
		return call_refuse(call, "Cannot find %s '%.40s' for item '%.40s'",
				   next ? "successor" : "predecessor", word, item->id);
	}
	if (next && item->type == MENU_MENU) {
		return call_refuse(call, "Cannot set successor of '%.40s': wrong type 'menu'",
				   item->id);
	}
	return set_string(call, option, item, word);
}

static const struct menu_option options[] = {
	{ "-text", ALL_TYPES, set_string, .field = STRING_TEXT },
	{ "-is_hidden", ALL_TYPES, set_number, NUMBER_HIDDEN, flag_names },
	{ "-prev", ALL_TYPES, set_target, .field = STRING_PREVIOUS },
	{ "-next", ALL_TYPES, set_target, .field = STRING_NEXT },
	{ "-menu_result", BIT(MENU_ACTION), set_string, STRING_NEXT, result_names },
	{ "-value", BIT(MENU_CHECKBOX), set_number, NUMBER_VALUE, checkbox_names },
	{ "-value", BIT(MENU_RING) | RANGED, set_number, .field = NUMBER_VALUE },
	{ "-value", BIT(MENU_ALPHA) | BIT(MENU_IP), set_string, .field = STRING_VALUE },
	{ "-allow_gray", BIT(MENU_CHECKBOX), set_number, NUMBER_ALLOW_GRAY, flag_names },
	{ "-strings", BIT(MENU_RING), set_string, .field = STRING_VALUE },
	{ "-minvalue", RANGED, set_number, .field = NUMBER_MIN },
	{ "-maxvalue", RANGED, set_number, .field = NUMBER_MAX },
	{ "-stepsize", BIT(MENU_SLIDER), set_number, .field = NUMBER_STEP },
	{ "-mintext", BIT(MENU_SLIDER), set_string, .field = STRING_MIN_TEXT },
	{ "-maxtext", BIT(MENU_SLIDER), set_string, .field = STRING_MAX_TEXT },
	{ "-minlength", BIT(MENU_ALPHA), set_number, .field = NUMBER_MIN },
	{ "-maxlength", BIT(MENU_ALPHA), set_number, .field = NUMBER_MAX },
	{ "-password_char", BIT(MENU_ALPHA), set_string, .field = STRING_PASSWORD },
	{ "-allow_caps", BIT(MENU_ALPHA), set_number, NUMBER_ALLOW_CAPS, flag_names },
	{ "-allow_noncaps", BIT(MENU_ALPHA), set_number, NUMBER_ALLOW_NONCAPS, flag_names },
	{ "-allow_numbers", BIT(MENU_ALPHA), set_number, NUMBER_ALLOW_DIGITS, flag_names },
	{ "-allowed_extra", BIT(MENU_ALPHA), set_string, .field = STRING_EXTRA },
	{ "-v6", BIT(MENU_IP), set_number, NUMBER_V6, flag_names },
};

/* Takes the option at `*index`. Its value is taken too, unless the option itself is wrong. */
static int take_option(struct call *call, struct menu_item *item, int *index)
{
	const char *name = call->args[(*index)++];
	const char *why = name[0] == '-' ? "Unknown option" : "Found non-option";

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (strcmp(options[i].name, name) != 0) {
			continue;
		}
		if (options[i].types & BIT(item->type)) {
			return *index == call->count ? refuse(call, "Missing value at option", name)
						     : options[i].set(call, &options[i], item,
								      call->args[(*index)++]);
		}
		why = "Option not valid for menuitem type";
	}
	return refuse(call, why, name);
}

/* Each bad option has its own line, and `success` follows all the same. */
static int take_options(struct call *call, struct menu_item *item, int index)
{
	while (index < call->count) {
		if (take_option(call, item, &index) < 0) {
			call_answer(call, -EINVAL);
		}
	}
	navigator_redraw(call->client->server->navigator);
	return 0;
}

static int run_menu_add_item(struct call *call)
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
	struct menu_item *item = menu_item_new(client, &client->server->navigator->main, parent, id,
					       type, has_text ? call->args[3] : NULL, &call->error);

	return item ? take_options(call, item, 3 + has_text) : -ENOSPC;
}

/* Ids are unique in a client's tree, so the parent says nothing, and lcdexec leaves it empty. */
static int run_menu_set_item(struct call *call)
{
	struct menu_item *item = menu_find(call->client, call->args[1]);

	return item ? take_options(call, item, 2) : call_refuse(call, "Cannot find item");
}

static int run_menu_del_item(struct call *call)
{
	struct menu_item *item = menu_find(call->client, call->args[call->count - 1]);

	if (!item) {
		return call_refuse(call,
				   call->client->menu ? "Cannot find item" : "Client has no menu");
	}
	navigator_remove(call->client->server->navigator, item);
	return 0;
}

static int run_menu_goto(struct call *call)
{
	struct menu_item *item = menu_find(call->client, call->args[0]);

	if (!item && strcmp(call->args[0], TARGET_QUIT) != 0) {
		return call_refuse(call, "Cannot find menu id");
	}
	if (item && call->count > 1 &&
	    set_target(call, &(struct menu_option){ .field = STRING_PREVIOUS }, item,
		       call->args[1]) < 0) {
		call_answer(call, -EINVAL);
	}
	navigator_go(call->client->server->navigator, item);
	return 0;
}

static int run_menu_set_main(struct call *call)
{
	struct navigator *navigator = call->client->server->navigator;
	const char *id = call->args[0];
	struct menu_item *item = menu_find(call->client, id);

	if (item ? item->type != MENU_MENU : *id && strcmp(id, "_main_") != 0) {
		return call_refuse(call, "Cannot find menu id");
	}
	navigator->top = item ? item : &navigator->main;
	return 0;
}

const struct command menu_commands[] = {
	{ "menu_add_item", run_menu_add_item, 3, ANY_COUNT,
	  .usage = "MENU ITEM TYPE [TEXT] [-OPTION VALUE]..." },
	{ "menu_set_item", run_menu_set_item, 3, ANY_COUNT, .usage = "MENU ITEM -OPTION VALUE..." },
	{ "menu_del_item", run_menu_del_item, 1, 2, .usage = "[MENU] ITEM" },
	{ "menu_goto", run_menu_goto, 1, 2, .usage = "ITEM [PREDECESSOR]" },
	{ "menu_set_main", run_menu_set_main, 1, 1, .usage = "MENU" },
	{ 0 },
};
