/* SPDX-License-Identifier: MIT */
#include "server/keypad.h"

#include <string.h>

#include "scene/menu.h"
#include "scene/settings.h"
#include "server/timer.h"

struct press {
	struct compositor *compositor;
	const char *name;
	int64_t now_ms;
	unsigned scenes; /* a bit for each that it reaches */
	unsigned dark;   /* those of them that it only lights */
};

static const struct menu_key {
	const char *name;
	int direction; /* in which it moves the selection; 0 for one that answers */
	bool cancels;
} menu_keys[] = {
	{ "Up", .direction = -1 },
	{ "Down", .direction = 1 },
	{ "Enter", .cancels = false },
	{ "Escape", .cancels = true },
};

const struct key_config *keypad_find(const struct compositor *compositor, const char *name)
{
	const struct config *config = compositor->registry.config;

	for (size_t i = 0; i < config->key_count; i++) {
		if (strcmp(config->keys[i].name, name) == 0) {
			return &config->keys[i];
		}
	}
	return NULL;
}

static struct key_handler *handler_on(const struct press *press, const struct scene *scene)
{
	struct key_handler *handler = press->compositor->key_handler;

	return handler && handler->scene == scene ? handler : NULL;
}

static void press_in_widget(const struct press *press, struct owned menu,
			    const struct menu_key *key)
{
	struct compositor_event event = { COMPOSITOR_MENU, .menu = menu,
					  .cancelled = key->cancels };

	if (!key->direction) {
		observers_notify(&press->compositor->observers, &event);
	}
	menu_widget_press(menu, key->direction, press->now_ms);
}

/* A menu widget lies above every page, and so above the handler's menu. */
static bool offer_to_menu(const struct press *press, struct scene *scene)
{
	struct key_handler *handler = handler_on(press, scene);
	struct owned menu = scene_key_taker(scene, "Enter", press->now_ms);
	bool lit = !(press->dark & scene->bit);

	for (size_t i = 0;
	     menu.item && menu.item->widget.kind == &menu_kind && i < ARRAY_SIZE(menu_keys); i++) {
		if (strcmp(menu_keys[i].name, press->name) == 0) {
			if (lit) {
				press_in_widget(press, menu, &menu_keys[i]);
			}
			return true;
		}
	}
	if (menu.item || !handler || !handler->menu_takes(handler, press->name)) {
		return false;
	}
	if (lit) {
		handler->press_in_menu(handler, press->name);
	}
	return true;
}

static bool offer_to_client(const struct press *press, struct scene *scene)
{
	struct key_handler *handler = handler_on(press, scene);

	return handler && handler->send_to_client(handler, press->name);
}

static bool run_action(const struct press *press, struct scene *scene)
{
	const struct key_config *key = keypad_find(press->compositor, press->name);
	struct key_handler *handler = handler_on(press, scene);

	if (press->dark & scene->bit) {
		return false;
	}
	if (key && key->action != KEY_ACTION_NONE) {
		scene_step_page(scene, key->action == KEY_ACTION_NEXT_PAGE ? 1 : -1);
	} else if (handler) {
		handler->default_action(handler, press->name);
	}
	return true;
}

/* Returns whether it was taken on any of the scenes that it reaches. */
static bool offer(const struct press *press, bool (*take)(const struct press *, struct scene *))
{
	const struct registry *registry = &press->compositor->registry;
	bool taken = false;

	for (size_t i = 0; i < registry->scene_count; i++) {
		if (press->scenes & registry->scenes[i]->bit) {
			taken |= take(press, registry->scenes[i]);
		}
	}
	return taken;
}

unsigned keypad_press(struct compositor *compositor, const char *name, const struct scene *scene)
{
	struct registry *registry = &compositor->registry;
	const struct key_config *key = keypad_find(compositor, name);
	struct press press = { compositor, name, .now_ms = timer_now_ms() };

	if (!scene && key && key->display) {
		scene = registry->scenes[key->display - registry->config->displays];
	}
	for (size_t i = 0; i < registry->scene_count; i++) {
		struct scene *each = registry->scenes[i];

		if (!scene || scene == each) {
			press.scenes |= each->bit;
			press.dark |= scene_wake(each, press.now_ms) ? each->bit : 0;
		}
	}
	if (!offer(&press, offer_to_menu) && !offer(&press, offer_to_client)) {
		struct compositor_event event = { COMPOSITOR_KEY,
						  scene ? compositor_presenter(compositor, scene)
							: NULL,
						  .key = name };

		observers_notify(&compositor->observers, &event);
		offer(&press, run_action);
	}
	return press.scenes;
}
