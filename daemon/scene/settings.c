/* SPDX-License-Identifier: MIT */
#include "scene/settings.h"

#include <errno.h>
#include <string.h>

#define NIGHT_AWAKE_MS 30000

struct settings settings_filled(int value)
{
	struct settings settings = { 0 };

	for (int i = 0; i < SETTING_COUNT; i++) {
		settings.values[i] = value;
	}
	return settings;
}

static int check(const struct scene *scene, const int *changes, struct error *error)
{
	const struct display_config *display = scene->config;
	const struct module_config *module = &display->module;
	const struct model *model = module->model;
	const struct geometry *geometry = &scene->geometry;
	const struct capabilities *can = &module->capabilities;

	if (changes[SETTING_BACKLIGHT] >= 0 && !can->backlight_levels) {
		return error_set(error, -ENOTSUP, "%s has no backlight pin in its configuration",
				 display->name);
	}
	if (changes[SETTING_BACKLIGHT] == SETTING_HALF_LIGHT && can->backlight_levels == 2) {
		return error_set(error, -ENOTSUP, "the backlight of %s is only on or off",
				 model->name);
	}
	if (changes[SETTING_CONTRAST] >= 0 && can->oled) {
		return error_set(
			error, -ENOTSUP,
			"%s is an OLED, whose brightness is set with backlight=", display->name);
	}
	if (changes[SETTING_CONTRAST] >= 0 && !can->contrast_levels) {
		return error_set(error, -ENOTSUP,
				 "%s has no contrast to set; an LCD's is set by a resistor",
				 model->name);
	}
	if (changes[SETTING_INVERT] > 0 && !geometry->dots) {
		return error_set(error, -ENOTSUP, "%s shows cells, which cannot be inverted",
				 display->name);
	}
	if (changes[SETTING_CURSOR_X] >= geometry->cols ||
	    changes[SETTING_CURSOR_Y] >= geometry->rows) {
		return error_set(error, -ERANGE, "the cursor must lie within the %dx%d cells of %s",
				 geometry->cols, geometry->rows, display->name);
	}
	return 0;
}

static struct settings settings_of(const struct edit *edit)
{
	const struct item *item = owner_find(edit->owner, ITEM_SETTINGS, edit->scene, "");

	return item ? item->settings : settings_filled(UNSET);
}

/* An owner that sets nothing has no item for it. */
static int put(const struct edit *edit, struct settings settings, bool wakes, struct error *error)
{
	if (memcmp(settings.values, settings_filled(UNSET).values, sizeof(settings.values)) == 0) {
		owner_remove(edit->owner, ITEM_SETTINGS, edit->scene, "");
		return 0;
	}
	struct item *item =
		owner_new_item(edit, ITEM_SETTINGS, "",
			       owner_find(edit->owner, ITEM_SETTINGS, edit->scene, ""), 0);

	if (item) {
		item->settings = settings;
	}
	int result = owner_put(edit->owner, item, error);

	if (result == 0 && wakes) {
		owner_wake(edit);
	}
	return result;
}

int settings_change(const struct edit *edit, const int changes[SETTING_COUNT], struct error *error)
{
	struct settings settings = settings_of(edit);
	uint64_t serial = ++edit->owner->registry->serial;
	int result = check(edit->scene, changes, error);

	/* Each is restored by itself. */
	if (result < 0) {
		return edit->restores ? 0 : result;
	}
	for (int i = 0; i < SETTING_COUNT; i++) {
		if (changes[i] != SETTING_UNCHANGED) {
			settings.values[i] = changes[i];
			settings.serials[i] = serial;
		}
	}
	return put(edit, settings, changes[SETTING_BACKLIGHT] > BACKLIGHT_OFF, error);
}

void settings_adapt(const struct scene *scene, struct settings *settings)
{
	for (int i = 0; i < SETTING_COUNT; i++) {
		struct settings alone = settings_filled(UNSET);

		alone.values[i] = settings->values[i];
		if (check(scene, alone.values, &(struct error){ 0 }) < 0) {
			settings->values[i] = UNSET;
		}
	}
}

void settings_restore(const struct edit *edit, struct settings settings)
{
	const struct settings before = settings_of(edit);

	settings_adapt(edit->scene, &settings);
	if (memcmp(before.values, settings.values, sizeof(before.values)) != 0 ||
	    memcmp(before.serials, settings.serials, sizeof(before.serials)) != 0) {
		put(edit, settings,
		    settings.values[SETTING_BACKLIGHT] >
			    MAX(before.values[SETTING_BACKLIGHT], BACKLIGHT_OFF),
		    &(struct error){ 0 });
	}
}

int64_t scene_sleeps_at_ms(const struct scene *scene)
{
	unsigned timeout_ms = scene->config->backlight_timeout_ms;

	if (scene->night) {
		return scene->woken_ms + (timeout_ms ? timeout_ms : NIGHT_AWAKE_MS);
	}
	return timeout_ms ? MAX(scene->added_ms, scene->woken_ms) + timeout_ms : NEVER;
}

bool scene_wake(struct scene *scene, int64_t now_ms)
{
	bool was_asleep = now_ms >= scene_sleeps_at_ms(scene);

	scene->woken_ms = now_ms;
	registry_touch(scene->registry, scene->bit, false);
	return was_asleep;
}

void settings_resolve(const struct scene *scene, const struct owned *items, size_t count,
		      int64_t now_ms, struct frame *frame)
{
	const struct display_config *config = scene->config;
	struct settings latest = {
		.values = {
			[SETTING_BACKLIGHT] = config->start_backlight,
			[SETTING_CONTRAST] = config->start_contrast,
			[SETTING_POWER] = true,
		},
	};

	for (size_t i = 0; i < count; i++) {
		const struct item *item = items[i].item;

		for (int s = 0; item->kind == ITEM_SETTINGS && s < SETTING_COUNT; s++) {
			if (item->settings.values[s] != UNSET &&
			    item->settings.serials[s] > latest.serials[s]) {
				latest.values[s] = item->settings.values[s];
				latest.serials[s] = item->settings.serials[s];
			}
		}
	}
	const struct capabilities *can = &config->module.capabilities;
	int light = latest.values[SETTING_BACKLIGHT];

	light = level_round(light == SETTING_HALF_LIGHT ? BACKLIGHT_HALF : light,
			    can->backlight_levels);
	if (now_ms >= scene_sleeps_at_ms(scene)) {
		light = MIN(light, scene->night ? config->night_backlight : BACKLIGHT_OFF);
	}
	frame->power = latest.values[SETTING_POWER];
	frame->backlight = frame->power ? light : BACKLIGHT_OFF;
	frame->contrast = level_round(latest.values[SETTING_CONTRAST], can->contrast_levels);
	frame->invert = latest.values[SETTING_INVERT];
	frame->cursor = latest.values[SETTING_CURSOR];
	frame->cursor_x = latest.values[SETTING_CURSOR_X];
	frame->cursor_y = latest.values[SETTING_CURSOR_Y];
}
