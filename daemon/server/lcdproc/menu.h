/* SPDX-License-Identifier: MIT */
/* Each client's tree of menu items. Their texts stay in the client's own encoding. */
#pragma once

#include "server/lcdproc/client.h"

#define ALPHA_MAX_LENGTH 1000
#define NUMBER_TEXT_SIZE sizeof("-2147483648")

/* What `-prev` and `-next` may name instead of an item. */
#define TARGET_NONE "_none_"
#define TARGET_CLOSE "_close_"
#define TARGET_QUIT "_quit_"

enum menu_type {
	MENU_MENU,
	MENU_ACTION,
	MENU_CHECKBOX,
	MENU_RING,
	MENU_SLIDER, /* from here on an item opens to be changed, and after this in an editor */
	MENU_NUMERIC,
	MENU_ALPHA,
	MENU_IP,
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
	struct client *client;
	char *id;
	enum menu_type type;
	char *strings[STRING_COUNT]; /* or NULL: see menu_string() */
	int numbers[NUMBER_COUNT];

	struct menu_item *parent;
	TAILQ_ENTRY(menu_item) sibling;
	TAILQ_HEAD(menu_items, menu_item) entries;
	struct menu_item *selected; /* see menu_selection() */
	int top_row;                /* how far its list has scrolled */
};

/*
 * With a NULL `parent` the item goes into the client's root, which comes with its first item and
 * goes into `main_menu`. `text` may be NULL.
 */
struct menu_item *menu_item_new(struct client *client, struct menu_item *main_menu,
				struct menu_item *parent, const char *id, enum menu_type type,
				const char *text, struct error *error);

/* Takes all beneath it along. For one that may be open, see navigator_remove(). */
void menu_item_free(struct menu_item *item);

/* The empty id is the root. */
struct menu_item *menu_find(const struct client *client, const char *id);

/* Whether `item`, which may be NULL, is `ancestor` or lies beneath it. */
bool menu_within(const struct menu_item *item, const struct menu_item *ancestor);

/* What the client has set, or else the default. */
const char *menu_string(const struct menu_item *item, enum menu_string which);

/* The visible entry after or, with -1, before `entry`, going round; from NULL, the first. */
struct menu_item *menu_step(const struct menu_item *menu, struct menu_item *entry, int direction);

/* NULL only if no entry is visible. */
struct menu_item *menu_selection(const struct menu_item *menu);

/* How many values a checkbox or a ring has, and which of them holds. */
int menu_choice_count(const struct menu_item *item);
int menu_choice(const struct menu_item *item);
