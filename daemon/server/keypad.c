/* SPDX-License-Identifier: MIT */
#include "server/keypad.h"

#include <string.h>

#include "scene/menu.h"
#include "scene/settings.h"
#include "scene/widget.h"
#include "server/timer.h"

struct press {
	struct compositor *compositor;
	const char *name;
	enum key_action action;
	const struct scene *only; /* or NULL for all */
	int64_t now_ms;
	unsigned scenes;                          /* a bit for each that it reaches */
	unsigned dark;                            /* those of them that it only lights */
	struct owned takers[CONFIG_MAX_DISPLAYS]; /* by scene */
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

static const struct menu_key *find_menu_key(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(menu_keys); i++) {
		if (strcmp(menu_keys[i].name, name) == 0) {
			return &menu_keys[i];
		}
	}
	return NULL;
}

/* Menu is another Escape in LCDproc's menu. */
static bool is_answer(const char *name)
{
	const struct menu_key *key = find_menu_key(name);

	return key ? !key->direction : strcmp(name, "Menu") == 0;
}

const struct key_config *keypad_find(const struct compositor *compositor, const char *name)
{
	const struct config *config = compositor->registry.config;
	const struct key_config *found = NULL;

	for (const struct key_config *key = config->keys; key < config->keys + config->key_count;
	     key++) {
		if (strcmp(key->name, name) == 0 && (!found || strcmp(key->section, name) == 0)) {
			found = key;
		}
	}
	return found;
}

static const struct key_config *find_section(const struct config *config, const char *name)
{
	for (const struct key_config *key = config->keys; key < config->keys + config->key_count;
	     key++) {
		if (*name && !key->anticlockwise && strcmp(key->section, name) == 0) {
			return key;
		}
	}
	return NULL;
}

static struct key_handler *handler_on(const struct press *press, const struct scene *scene)
{
	struct key_handler *handler = press->compositor->key_handler;

	return handler && handler->scene == scene ? handler : NULL;
}

static bool is_in_handler_menu(const struct press *press, struct owned widget)
{
	const struct key_handler *handler = handler_on(press, widget.item->scene);

	return handler && handler->menu_owner == widget.owner;
}

static void press_in_widget(const struct press *press, struct owned widget)
{
	const struct menu_key *key =
		widget.item->widget.kind == &menu_kind ? find_menu_key(press->name) : NULL;
	struct compositor_event event = {
		.kind = key ? COMPOSITOR_MENU : COMPOSITOR_KEY,
		.presenter = compositor_presenter(press->compositor, widget.item->scene),
		.key = press->name,
		.widget = widget,
		.cancelled = key && key->cancels,
	};

	if (key && key->direction) {
		menu_widget_move(widget.item, key->direction, press->now_ms);
	} else {
		observers_notify(&press->compositor->observers, &event);
	}
	widget_note_key(widget, press->now_ms);
}

static bool offer_to_widget(const struct press *press, struct scene *scene)
{
	struct owned widget = press->takers[scene->index];

	if (!widget.item || press->dark & scene->bit) {
		return widget.item;
	}
	if (is_in_handler_menu(press, widget)) {
		struct key_handler *handler = handler_on(press, scene);

		handler->press_in_menu(handler, press->name);
	} else {
		press_in_widget(press, widget);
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
	struct key_handler *handler = handler_on(press, scene);

	if (press->dark & scene->bit) {
		return false;
	}
	if (press->action != KEY_ACTION_NONE) {
		scene_step_page(scene, press->action == KEY_ACTION_NEXT_PAGE ? 1 : -1);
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

static struct press press_of(struct compositor *compositor, const struct key_config *key)
{
	const struct registry *registry = &compositor->registry;

	return (struct press){
		.compositor = compositor,
		.name = key->name,
		.action = key->action,
		.only = key->display ? registry->scenes[key->display - registry->config->displays]
				     : NULL,
	};
}

/* Wakes the scenes that it reaches and finds their takers. */
static void aim(struct press *press)
{
	const struct registry *registry = &press->compositor->registry;

	press->now_ms = timer_now_ms();
	for (size_t i = 0; i < registry->scene_count; i++) {
		struct scene *scene = registry->scenes[i];

		if (press->only && press->only != scene) {
			continue;
		}
		press->scenes |= scene->bit;
		press->dark |= scene_wake(scene, press->now_ms) ? scene->bit : 0;
		if (!presenter_offline(compositor_presenter(press->compositor, scene))) {
			press->takers[i] = scene_key_taker(scene, press->name, press->now_ms);
		}
	}
}

static struct taker_ids identify_takers(const struct press *press)
{
	struct taker_ids ids = { { TAKER_NONE } };

	for (size_t i = 0; i < ARRAY_SIZE(press->takers); i++) {
		struct owned taker = press->takers[i];

		if (taker.item) {
			ids.by_scene[i] = is_in_handler_menu(press, taker) ? TAKER_HANDLER_MENU
									   : taker.item->serial;
		}
	}
	return ids;
}

/* Returns whether a widget took it. */
static bool deliver(const struct press *press)
{
	struct compositor *compositor = press->compositor;
	struct compositor_event event = {
		.kind = COMPOSITOR_KEY,
		.presenter = press->only ? compositor_presenter(compositor, press->only) : NULL,
		.key = press->name,
	};

	if (offer(press, offer_to_widget)) {
		return true;
	}
	if (!offer(press, offer_to_client)) {
		observers_notify(&compositor->observers, &event);
		offer(press, run_action);
	}
	return false;
}

unsigned keypad_press(struct compositor *compositor, const char *name, const struct scene *scene)
{
	const struct key_config *key = keypad_find(compositor, name);

	key = key ? key : find_section(compositor->registry.config, name);
	struct press press =
		key ? press_of(compositor, key) : (struct press){ compositor, .name = name };

	press.only = scene ? scene : press.only;
	aim(&press);
	deliver(&press);
	return press.scenes;
}

static struct taker_ids begin_stroke(struct compositor *compositor, struct stroke *stroke,
				     const struct key_config *key)
{
	struct press press = press_of(compositor, key);

	aim(&press);
	stroke->woke |= press.dark;
	return identify_takers(&press);
}

void keypad_stroke(struct compositor *compositor, struct stroke *stroke, enum stroke_step step)
{
	const struct key_config *hold = stroke->key->hold;

	if (step == STROKE_BEGINS) {
		stroke->takers = begin_stroke(compositor, stroke, stroke->key);
		if (hold) {
			stroke->hold_takers = begin_stroke(compositor, stroke, hold);
		}
		return;
	}
	bool is_long = step == STROKE_COUNTS_LONG;
	struct press press = press_of(compositor, is_long ? hold : stroke->key);
	const struct taker_ids *at_first = is_long ? &stroke->hold_takers : &stroke->takers;

	aim(&press);
	struct taker_ids now = identify_takers(&press);

	if (stroke->spent || memcmp(&now, at_first, sizeof(now)) != 0) {
		stroke->spent = true;
		return;
	}
	press.dark |= stroke->woke;
	bool widget_took_it = deliver(&press);

	stroke->spent = press.dark || (widget_took_it && is_answer(press.name));
}
