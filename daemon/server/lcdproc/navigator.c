/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/navigator.h"

#include <stdlib.h>
#include <string.h>

#include "server/lcdproc/paint.h"
#include "server/lcdproc/server.h"

void navigator_init(struct navigator *navigator)
{
	*navigator = (struct navigator){ .top = &navigator->main };
	TAILQ_INIT(&navigator->main.entries);
}

bool navigator_has_menus(const struct navigator *navigator)
{
	return !TAILQ_EMPTY(&navigator->main.entries);
}

static void tell(const struct menu_item *item, const char *kind)
{
	if (item && item->client) {
		client_event(item->client, "menuevent %s %s", kind, item->id);
	}
}

static void tell_number(const struct menu_item *item, const char *kind)
{
	client_event(item->client, "menuevent %s %s %d", kind, item->id,
		     item->numbers[NUMBER_VALUE]);
}

static void tell_update(const struct menu_item *item, const char *value)
{
	client_event(item->client, "menuevent update %s %s", item->id, value);
}

static bool opens(const struct menu_item *item)
{
	return item->type == MENU_MENU || item->type >= MENU_SLIDER;
}

/* Makes what `item` needs to be shown, and returns false without memory. */
static bool prepare(struct lcdproc *server, const struct menu_item *item)
{
	struct navigator *navigator = &server->navigator;
	struct error error;

	if (!navigator->screen) {
		navigator->screen = screen_new(server->self, "menu", &error);
	}
	if (!navigator->screen) {
		return false;
	}
	navigator->screen->class = CLASS_MENU;
	if (item->type > MENU_SLIDER) {
		navigator->editor = editor_new(item, &server->encoding);
		return navigator->editor;
	}
	return true;
}

static void switch_to(struct lcdproc *server, struct menu_item *item)
{
	struct navigator *navigator = &server->navigator;

	if (item == navigator->current) {
		return;
	}
	tell(navigator->current, "leave");
	free(navigator->editor);
	navigator->editor = NULL;
	navigator->current = item && prepare(server, item) ? item : NULL;
	tell(navigator->current, "enter");
	if (!navigator->current && navigator->screen) {
		screen_free(navigator->screen);
		navigator->screen = NULL;
	}
}

void navigator_redraw(struct lcdproc *server)
{
	struct navigator *navigator = &server->navigator;
	struct error error;

	if (!navigator_has_menus(navigator)) {
		switch_to(server, NULL);
	}
	if (navigator->screen && server->scene) {
		paint_screen(navigator->screen, &error);
		turn_refresh(server);
	}
}

void navigator_go(struct lcdproc *server, struct menu_item *item)
{
	if (item && !opens(item)) {
		item->parent->selected = item;
		item = item->parent;
	}
	switch_to(server, item);
	navigator_redraw(server);
}

void navigator_open(struct lcdproc *server)
{
	navigator_go(server, server->navigator.top);
}

void navigator_forget(struct lcdproc *server, const struct menu_item *item)
{
	struct navigator *navigator = &server->navigator;

	if (menu_within(navigator->top, item)) {
		navigator->top = &navigator->main;
	}
	if (menu_within(navigator->current, item)) {
		switch_to(server, item->parent->client ? item->parent : NULL);
	}
}

/* The item that `-prev` or `-next` names, if it does name one and that is still there. */
static struct menu_item *find_target(const struct menu_item *item, enum menu_string which)
{
	return item->strings[which] ? menu_find(item->client, item->strings[which]) : NULL;
}

static void follow(struct lcdproc *server, const struct menu_item *item, enum menu_string which)
{
	const struct navigator *navigator = &server->navigator;
	const char *name = menu_string(item, which);
	struct menu_item *target = find_target(item, which);

	if (target || strcmp(name, TARGET_QUIT) == 0) {
		navigator_go(server, target);
	} else if (strcmp(name, TARGET_NONE) != 0) {
		navigator_go(server, navigator->current == navigator->top
					     ? NULL
					     : navigator->current->parent);
	}
}

static bool has_choices(const struct menu_item *item)
{
	return item->type == MENU_CHECKBOX || item->type == MENU_RING;
}

static void step_choice(struct menu_item *item, int direction)
{
	int count = menu_choice_count(item);
	int choice = (menu_choice(item) + direction + count) % count;

	item->numbers[NUMBER_VALUE] = choice;
	if (item->type == MENU_CHECKBOX) {
		tell_update(item, checkbox_names[choice]);
	} else {
		tell_number(item, "update");
	}
}

/* In a wizard, Enter accepts a choice as it is, provided that other keys can change it. */
static void activate(struct lcdproc *server, struct menu_item *entry, bool four_keys)
{
	if (opens(entry)) {
		navigator_go(server, entry);
		return;
	}
	if (entry->type == MENU_ACTION) {
		tell(entry, "select");
	} else if (four_keys || !find_target(entry, STRING_NEXT)) {
		step_choice(entry, 1);
	}
	follow(server, entry, STRING_NEXT);
}

static void press_in_menu(struct lcdproc *server, struct menu_item *menu, enum menu_key key,
			  bool four_keys)
{
	struct menu_item *entry = menu_selection(menu);

	if (!entry) {
		return;
	}
	if (key == MENU_KEY_UP || key == MENU_KEY_DOWN) {
		menu->selected = menu_step(menu, entry, key == MENU_KEY_DOWN ? 1 : -1);
	} else if (key == MENU_KEY_ENTER || (key == MENU_KEY_RIGHT && entry->type == MENU_MENU)) {
		activate(server, entry, four_keys);
	} else if (has_choices(entry)) {
		step_choice(entry, key == MENU_KEY_RIGHT ? 1 : -1);
	}
}

static void press_in_slider(struct lcdproc *server, struct menu_item *item, enum menu_key key)
{
	int *numbers = item->numbers;
	bool more = key == MENU_KEY_UP || key == MENU_KEY_RIGHT;
	int64_t value = numbers[NUMBER_VALUE] + (int64_t)numbers[NUMBER_STEP] * (more ? 1 : -1);

	if (key == MENU_KEY_ENTER) {
		follow(server, item, STRING_NEXT);
		return;
	}
	numbers[NUMBER_VALUE] = (int)CLAMP(value, numbers[NUMBER_MIN], numbers[NUMBER_MAX]);
	tell_number(item, more ? "plus" : "minus");
}

static void press_in_editor(struct lcdproc *server, struct menu_item *item, enum menu_key key,
			    bool four_keys)
{
	struct editor *editor = server->navigator.editor;
	char text[EDITOR_TEXT_SIZE];

	if (key == MENU_KEY_UP || key == MENU_KEY_DOWN) {
		editor_cycle(editor, key == MENU_KEY_UP ? 1 : -1);
	} else if (key != MENU_KEY_ENTER) {
		editor_move(editor, key == MENU_KEY_RIGHT ? 1 : -1);
	} else if (!(four_keys && editor_move(editor, 1)) && editor_confirm(editor, item, text)) {
		tell_update(item, text);
		follow(server, item, STRING_NEXT);
	}
}

/* In a wizard, the way back may belong to the selected entry rather than to its menu. */
static void go_back(struct lcdproc *server, const struct menu_item *current)
{
	const struct menu_item *entry = menu_selection(current);
	bool own_way = entry && !opens(entry) && entry->strings[STRING_PREVIOUS];

	follow(server, own_way ? entry : current, STRING_PREVIOUS);
}

void navigator_press(struct lcdproc *server, enum menu_key key, bool four_keys)
{
	struct menu_item *current = server->navigator.current;

	if (key == MENU_KEY_MENU || key == MENU_KEY_ESCAPE) {
		go_back(server, current);
	} else if (current->type == MENU_MENU) {
		press_in_menu(server, current, key, four_keys);
	} else if (current->type == MENU_SLIDER) {
		press_in_slider(server, current, key);
	} else {
		press_in_editor(server, current, key, four_keys);
	}
	navigator_redraw(server);
}
