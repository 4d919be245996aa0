/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/menu.h"

#include <string.h>

#define CLIENT_MAX_MENU_ITEMS 512
#define ROOT_ID "_client_menu_"

static const int default_numbers[][NUMBER_COUNT] = {
	[MENU_SLIDER] = { [NUMBER_VALUE] = 25, [NUMBER_MAX] = 100, [NUMBER_STEP] = 1 },
	[MENU_NUMERIC] = { [NUMBER_MAX] = 100 },
	[MENU_ALPHA] = { [NUMBER_MAX] = 10,
			 [NUMBER_ALLOW_CAPS] = true,
			 [NUMBER_ALLOW_DIGITS] = true },
	[MENU_IP] = { 0 },
};

static void free_leaf(struct menu_item *item)
{
	struct client *client = item->client;
	struct menu_item *parent = item->parent;

	if (parent->selected == item) {
		struct menu_item *next = menu_step(parent, item, 1);

		parent->selected = next == item ? NULL : next;
	}
	TAILQ_REMOVE(&parent->entries, item, sibling);
	client->menu = client->menu == item ? NULL : client->menu;
	client->menu_item_count--;
	for (int i = 0; i < STRING_COUNT; i++) {
		client_release(client, item->strings[i]);
	}
	client_release(client, item->id);
	client_release(client, item);
}

void menu_item_free(struct menu_item *item)
{
	for (const struct menu_item *end = item->parent; item != end;) {
		struct menu_item *next = TAILQ_FIRST(&item->entries);

		if (!next) {
			next = item->parent;
			free_leaf(item);
		}
		item = next;
	}
}

static struct menu_item *add(struct client *client, struct menu_item *parent, const char *id,
			     enum menu_type type, const char *text, struct error *error)
{
	struct menu_item *item = client_allocate(client, sizeof(*item), error);

	if (!item) {
		return NULL;
	}
	*item = (struct menu_item){ .client = client, .type = type, .parent = parent };
	memcpy(item->numbers, default_numbers[type], sizeof(item->numbers));
	TAILQ_INIT(&item->entries);
	TAILQ_INSERT_TAIL(&parent->entries, item, sibling);
	client->menu_item_count++;
	if (client_store(client, &item->id, id, error) < 0 ||
	    (text && client_store(client, &item->strings[STRING_TEXT], text, error) < 0)) {
		free_leaf(item);
		return NULL;
	}
	return item;
}

struct menu_item *menu_item_new(struct client *client, struct menu_item *main_menu,
				struct menu_item *parent, const char *id, enum menu_type type,
				const char *text, struct error *error)
{
	/* The root is not the client's own doing, and does not count. */
	if (client->menu_item_count > CLIENT_MAX_MENU_ITEMS) {
		error_format(error, "a client may have at most %d menu items",
			     CLIENT_MAX_MENU_ITEMS);
		return NULL;
	}
	if (!client->menu) {
		client->menu = add(client, main_menu, ROOT_ID, MENU_MENU, NULL, error);
	}
	struct menu_item *root = client->menu;
	struct menu_item *item =
		root ? add(client, parent ? parent : root, id, type, text, error) : NULL;

	if (root && TAILQ_EMPTY(&root->entries)) {
		free_leaf(root);
	}
	return item;
}

struct menu_item *menu_find(const struct client *client, const char *id)
{
	struct menu_item *item = client->menu;

	while (item && *id && strcmp(item->id, id) != 0) {
		struct menu_item *next = TAILQ_FIRST(&item->entries);

		for (; !next && item != client->menu; item = item->parent) {
			next = TAILQ_NEXT(item, sibling);
		}
		item = next;
	}
	return item;
}

bool menu_within(const struct menu_item *item, const struct menu_item *ancestor)
{
	while (item && item != ancestor) {
		item = item->parent;
	}
	return item;
}

const char *menu_string(const struct menu_item *item, enum menu_string which)
{
	if (item->strings[which]) {
		return item->strings[which];
	}
	switch (which) {
	case STRING_TEXT:
		return item == item->client->menu ? item->client->name : item->id;
	case STRING_PREVIOUS:
		return TARGET_CLOSE;
	case STRING_NEXT:
		return item->type >= MENU_SLIDER ? TARGET_CLOSE : TARGET_NONE;
	case STRING_VALUE:
		return item->type == MENU_IP ? "192.168.1.245" : "";
	case STRING_EXTRA:
		return "-./";
	default:
		return "";
	}
}

struct menu_item *menu_step(const struct menu_item *menu, struct menu_item *entry, int direction)
{
	struct menu_item *next = entry;

	/* NULL lies between the last entry and the first. */
	do {
		if (direction > 0) {
			next = next ? TAILQ_NEXT(next, sibling) : TAILQ_FIRST(&menu->entries);
		} else {
			next = next ? TAILQ_PREV(next, menu_items, sibling)
				    : TAILQ_LAST(&menu->entries, menu_items);
		}
	} while (next != entry && (!next || next->numbers[NUMBER_HIDDEN]));
	return next && !next->numbers[NUMBER_HIDDEN] ? next : NULL;
}

struct menu_item *menu_selection(const struct menu_item *menu)
{
	struct menu_item *selected = menu->selected;

	return selected && !selected->numbers[NUMBER_HIDDEN] ? selected
							     : menu_step(menu, selected, 1);
}

int menu_choice_count(const struct menu_item *item)
{
	int count = 1;

	if (item->type == MENU_CHECKBOX) {
		return item->numbers[NUMBER_ALLOW_GRAY] ? 3 : 2;
	}
	for (const char *ch = menu_string(item, STRING_VALUE); *ch; ch++) {
		count += *ch == '\t';
	}
	return count;
}

int menu_choice(const struct menu_item *item)
{
	int value = item->numbers[NUMBER_VALUE];
	int count = menu_choice_count(item);

	return item->type == MENU_CHECKBOX ? value : (value % count + count) % count;
}
