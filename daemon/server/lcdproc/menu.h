/* SPDX-License-Identifier: MIT */
/* Each client's tree of menu items. Their texts stay in the client's own encoding. */
#pragma once

#include "server/lcdproc/client.h"

#define CLIENT_MAX_MENU_ITEMS 512
#define ALPHA_MAX_LENGTH 1000

/* What `-prev` and `-next` may name instead of an item. */
#define TARGET_NONE "_none_"
#define TARGET_CLOSE "_close_"
#define TARGET_QUIT "_quit_"

enum menu_type {
	MENU_MENU,
	MENU_ACTION,
	MENU_CHECKBOX,
	MENU_RING,
	MENU_SLIDER,
	MENU_NUMERIC,
	MENU_ALPHA,
	MENU_IP,
};

enum menu_key {
	MENU_KEY_MENU,
	MENU_KEY_ESCAPE,
	MENU_KEY_ENTER,
	MENU_KEY_UP,
	MENU_KEY_DOWN,
	MENU_KEY_LEFT,
	MENU_KEY_RIGHT,
};

enum menu_string {
	STRING_TEXT,
	STRING_PREVIOUS,
	STRING_NEXT,
	STRING_VALUE, /* of an alpha or an ip; a ring's choices, with tabs between */
	STRING_MIN_TEXT,
	STRING_MAX_TEXT,
	STRING_PASSWORD,
	STRING_EXTRA,
	STRING_COUNT,
};

enum menu_number {
	NUMBER_HIDDEN,
	NUMBER_VALUE,
	NUMBER_MIN, /* of the value, or of an alpha's length */
	NUMBER_MAX,
	NUMBER_STEP,
	NUMBER_ALLOW_GRAY,
	NUMBER_ALLOW_CAPS,
	NUMBER_ALLOW_NONCAPS,
	NUMBER_ALLOW_DIGITS,
	NUMBER_V6,
	NUMBER_COUNT,
};

struct menu_item {
	struct client *client; /* NULL for the main menu */
	TAILQ_ENTRY(menu_item) link;
	char *id;
	enum menu_type type;
	char *strings[STRING_COUNT]; /* or NULL: see menu_string() */
	int numbers[NUMBER_COUNT];

	struct menu_item *parent;
	TAILQ_ENTRY(menu_item) sibling;
	struct menu_items entries;
	struct menu_item *selected; /* see menu_selection() */
	int top_row;                /* how far its list has scrolled */
};

/* Indexed by a checkbox's value, and NULL-terminated. */
extern const char *const checkbox_names[];

/* With a NULL `parent` the item goes into the client's root, which comes with the first. */
struct menu_item *menu_item_new(struct client *client, struct menu_item *parent, const char *id,
				enum menu_type type, struct error *error);

/* Takes all beneath it along, and the root too if that is left empty. */
void menu_item_free(struct menu_item *item);

static inline struct menu_item *menu_root(const struct client *client)
{
	return TAILQ_FIRST(&client->menu_items);
}

/* The empty id is the root. */
struct menu_item *menu_find(const struct client *client, const char *id);

/* Whether `item`, which may be NULL, is `ancestor` or lies beneath it. */
bool menu_within(const struct menu_item *item, const struct menu_item *ancestor);

/* What the client has set, or else the default. */
const char *menu_string(const struct menu_item *item, enum menu_string which);

/* The visible entry after or, with -1, before `entry`, going round. From NULL, the first or last.
 */
struct menu_item *menu_step(const struct menu_item *menu, const struct menu_item *entry,
			    int direction);

/* NULL only if no entry is visible. */
struct menu_item *menu_selection(const struct menu_item *menu);

/* How many values a checkbox or a ring has, and which of them holds. */
int menu_choice_count(const struct menu_item *item);
int menu_choice(const struct menu_item *item);
