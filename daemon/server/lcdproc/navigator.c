/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/navigator.h"

#include <stdlib.h>
#include <string.h>

#include "server/lcdproc/menu_paint.h"
#include "server/lcdproc/showing.h"

const char *const checkbox_names[] = { "off", "on", "gray", NULL };

struct navigator *navigator_new(struct lcdproc *server)
{
	struct navigator *navigator = malloc(sizeof(*navigator));
	struct client *owner = navigator ? client_new(server, NULL) : NULL;

	if (!owner) {
		free(navigator);
		return NULL;
	}
	*navigator = (struct navigator){
		.owner = owner,
		.main = { .client = owner, .id = (char *)"Menu" },
		.top = &navigator->main,
	};
	TAILQ_INIT(&navigator->main.entries);
	return navigator;
}

void navigator_free(struct navigator *navigator)
{
	client_free(navigator->owner);
	free(navigator);
}

static void send_event(const struct menu_item *item, const char *kind)
{
	if (item) {
		client_event(item->client, "menuevent %s %s", kind, item->id);
	}
}

static void send_number(const struct menu_item *item, const char *kind)
{
	client_event(item->client, "menuevent %s %s %d", kind, item->id,
		     item->numbers[NUMBER_VALUE]);
}

static void send_update(const struct menu_item *item, const char *value)
{
	client_event(item->client, "menuevent update %s %s", item->id, value);
}

static bool opens(const struct menu_item *item)
{
	return item->type == MENU_MENU || item->type >= MENU_SLIDER;
}

static void paint_current(struct screen *screen, struct painter *painter)
{
	struct navigator *navigator = screen->client->server->navigator;

	menu_paint(screen, painter, navigator->current, navigator->editor);
}

/* Makes what `item` needs to be shown, and returns false without memory. */
static bool prepare(struct navigator *navigator, const struct menu_item *item)
{
	struct error error;

	if (!navigator->screen) {
		navigator->screen = screen_new(navigator->owner, "menu", &error);
	}
	if (!navigator->screen) {
		return false;
	}
	navigator->screen->priority = PRIORITY_MENU;
	navigator->screen->paint_top = paint_current;
	navigator->screen->cursor_serial = client_next_serial(navigator->owner);
	navigator->editor = item->type > MENU_SLIDER ? editor_new(item) : NULL;
	return item->type <= MENU_SLIDER || navigator->editor;
}

static void switch_to(struct navigator *navigator, struct menu_item *item)
{
	if (item == navigator->current) {
		return;
	}
	send_event(navigator->current, "leave");
	free(navigator->editor);
	navigator->editor = NULL;
	navigator->current = item && prepare(navigator, item) ? item : NULL;
	send_event(navigator->current, "enter");
	if (!navigator->current && navigator->screen) {
		showing_remove(navigator->screen);
		navigator->screen = NULL;
	}
}

void navigator_redraw(struct navigator *navigator)
{
	if (TAILQ_EMPTY(&navigator->main.entries)) {
		switch_to(navigator, NULL);
	}
	if (navigator->screen && navigator->owner->server->scene) {
		screen_repaint(navigator->screen);
		showing_refresh(navigator->owner->server);
	}
}

void navigator_go(struct navigator *navigator, struct menu_item *item)
{
	if (item && !opens(item)) {
		item->parent->selected = item;
		item = item->parent;
	}
	switch_to(navigator, item);
	navigator_redraw(navigator);
}

void navigator_remove(struct navigator *navigator, struct menu_item *item)
{
	struct menu_item *root = item->client->menu;

	if (TAILQ_FIRST(&root->entries) == item && !TAILQ_NEXT(item, sibling)) {
		item = root;
	}
	if (menu_within(navigator->top, item)) {
		navigator->top = &navigator->main;
	}
	if (menu_within(navigator->current, item)) {
		switch_to(navigator, item == root ? NULL : item->parent);
	}
	menu_item_free(item);
	navigator_redraw(navigator);
}

/* The item that `-prev` or `-next` names, if it does name one and that is still there. */
static struct menu_item *find_target(const struct menu_item *item, enum menu_string which)
{
	return item->strings[which] ? menu_find(item->client, item->strings[which]) : NULL;
}

static void follow(struct navigator *navigator, const struct menu_item *item,
		   enum menu_string which)
{
	const char *name = menu_string(item, which);
	struct menu_item *target = find_target(item, which);

	if (target || strcmp(name, TARGET_QUIT) == 0) {
		navigator_go(navigator, target);
	} else if (strcmp(name, TARGET_NONE) != 0) {
		navigator_go(navigator, navigator->current == navigator->top
						? NULL
						: navigator->current->parent);
	}
}

static void step_choice(struct menu_item *item, int direction)
{
	int count = menu_choice_count(item);
	int choice = (menu_choice(item) + direction + count) % count;

	item->numbers[NUMBER_VALUE] = choice;
	if (item->type == MENU_CHECKBOX) {
		send_update(item, checkbox_names[choice]);
	} else {
		send_number(item, "update");
	}
}

/* In a wizard, Enter accepts a choice as it is, provided that other keys can change it. */
static void activate(struct navigator *navigator, struct menu_item *entry, bool four_keys)
{
	if (opens(entry)) {
		navigator_go(navigator, entry);
		return;
	}
	if (entry->type == MENU_ACTION) {
		send_event(entry, "select");
	} else if (four_keys || !find_target(entry, STRING_NEXT)) {
		step_choice(entry, 1);
	}
	follow(navigator, entry, STRING_NEXT);
}

static void press_in_menu(struct navigator *navigator, struct menu_item *menu, enum server_key key,
			  bool four_keys)
{
	struct menu_item *entry = menu_selection(menu);

	if (!entry) {
		return;
	}
	if (key == SERVER_KEY_UP || key == SERVER_KEY_DOWN) {
		menu->selected = menu_step(menu, entry, key == SERVER_KEY_DOWN ? 1 : -1);
	} else if (key == SERVER_KEY_ENTER ||
		   (key == SERVER_KEY_RIGHT && entry->type == MENU_MENU)) {
		activate(navigator, entry, four_keys);
	} else if (entry->type == MENU_CHECKBOX || entry->type == MENU_RING) {
		step_choice(entry, key == SERVER_KEY_RIGHT ? 1 : -1);
	}
}

static void press_in_slider(struct navigator *navigator, struct menu_item *item,
			    enum server_key key)
{
	int *numbers = item->numbers;
	bool more = key == SERVER_KEY_UP || key == SERVER_KEY_RIGHT;
	int64_t value = numbers[NUMBER_VALUE] + (int64_t)numbers[NUMBER_STEP] * (more ? 1 : -1);

	if (key == SERVER_KEY_ENTER) {
		follow(navigator, item, STRING_NEXT);
		return;
	}
	numbers[NUMBER_VALUE] = (int)CLAMP(value, numbers[NUMBER_MIN], numbers[NUMBER_MAX]);
	send_number(item, more ? "plus" : "minus");
}

static void press_in_editor(struct navigator *navigator, struct menu_item *item,
			    enum server_key key, bool four_keys)
{
	struct editor *editor = navigator->editor;

	if (key == SERVER_KEY_UP || key == SERVER_KEY_DOWN) {
		editor_cycle(editor, key == SERVER_KEY_UP ? 1 : -1);
	} else if (key != SERVER_KEY_ENTER) {
		editor_move(editor, key == SERVER_KEY_RIGHT ? 1 : -1);
	} else if (!(four_keys && editor_move(editor, 1)) && editor_confirm(editor, item)) {
		send_update(item, editor->text);
		follow(navigator, item, STRING_NEXT);
	}
}

/* In a wizard, the way back may belong to the selected entry rather than to its menu. */
static void go_back(struct navigator *navigator, const struct menu_item *current)
{
	const struct menu_item *entry = menu_selection(current);
	bool own_way = entry && !opens(entry) && entry->strings[STRING_PREVIOUS];

	follow(navigator, own_way ? entry : current, STRING_PREVIOUS);
}

void navigator_press(struct navigator *navigator, enum server_key key)
{
	const struct lcdproc *server = navigator->owner->server;
	struct menu_item *current = navigator->current;
	/* With only four keys, Enter also does the work of Right. */
	bool four_keys = keys_configured(server, SERVER_KEY_ENTER) &&
			 !keys_configured(server, SERVER_KEY_RIGHT);

	if (key == SERVER_KEY_MENU || key == SERVER_KEY_ESCAPE) {
		go_back(navigator, current);
	} else if (current->type == MENU_MENU) {
		press_in_menu(navigator, current, key, four_keys);
	} else if (current->type == MENU_SLIDER) {
		press_in_slider(navigator, current, key);
	} else {
		press_in_editor(navigator, current, key, four_keys);
	}
	navigator_redraw(navigator);
}
