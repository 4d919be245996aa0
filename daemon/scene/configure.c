/* SPDX-License-Identifier: MIT */
#include "scene/configure.h"

#include "scene/owners.h"
#include "scene/settings.h"
#include "scene/widget.h"

/* The module under a scene may be another now, or a font gone. */
void scene_fit(struct scene *scene, const struct geometry *geometry)
{
	struct registry *registry = scene->registry;
	struct owner *owner;

	scene->geometry = *geometry;
	registry_touch(registry, scene->bit, true);
	TAILQ_FOREACH (owner, &registry->owners, link) {
		for (size_t i = 0; i < owner->item_count; i++) {
			struct item *item = owner->items[i];

			if (item->scene == scene && item->kind == ITEM_WIDGET) {
				widget_adapt(scene, &item->widget.options);
			} else if (item->scene == scene && item->kind == ITEM_SETTINGS) {
				settings_adapt(scene, &item->settings);
			}
		}
	}
}

static void drop_scene(struct scene *scene)
{
	owners_clear(scene->registry, scene);
	pages_finish(&scene->pages);
	rows_finish(&scene->rows);
	*scene = (struct scene){ 0 };
}

static struct scene *add_scene(struct registry *registry, int64_t now_ms)
{
	size_t slot = 0;

	while (registry->slots[slot].bit) {
		slot++;
	}
	registry->slots[slot] = (struct scene){
		.registry = registry,
		.bit = BIT(slot),
		.generation = registry->generation,
		.added_ms = now_ms,
		.woken_ms = INT64_MIN,
	};
	return &registry->slots[slot];
}

void registry_configure(struct registry *registry, const struct fonts *fonts, int64_t now_ms)
{
	const struct config *config = fonts->config;
	struct scene *staying[CONFIG_MAX_DISPLAYS] = { 0 };

	for (size_t i = 0; i < registry->scene_count; i++) {
		struct scene *scene = registry->scenes[i];
		const struct display_config *display =
			config_find_display(config, scene->config->name);

		if (display) {
			staying[display - config->displays] = scene;
		} else {
			drop_scene(scene);
		}
	}
	fonts_close(&registry->fonts);
	registry->fonts = *fonts;
	registry->config = config;
	registry->generation++;
	registry->scene_count = config->display_count;
	for (size_t i = 0; i < registry->scene_count; i++) {
		registry->scenes[i] = staying[i] ? staying[i] : add_scene(registry, now_ms);
		registry->scenes[i]->index = i;
		registry->scenes[i]->config = &config->displays[i];
	}
	registry_touch(registry, ALL_SCENES, true);
}

void registry_finish(struct registry *registry)
{
	owners_clear(registry, NULL);
	for (size_t i = 0; i < registry->scene_count; i++) {
		drop_scene(registry->scenes[i]);
	}
	fonts_close(&registry->fonts);
}
