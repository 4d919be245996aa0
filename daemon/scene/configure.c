/* SPDX-License-Identifier: MIT */
#include "scene/configure.h"

#include <stdlib.h>
#include <string.h>

#include "scene/owners.h"
#include "scene/settings.h"
#include "scene/widget.h"

static void free_scene(struct scene *scene)
{
	pages_finish(&scene->pages);
	free(scene);
}

void registry_finish(struct registry *registry)
{
	owners_clear(registry, NULL);
	for (size_t i = 0; i < registry->scene_count; i++) {
		free_scene(registry->scenes[i]);
	}
	fonts_close(&registry->fonts);
}

int registry_prepare(struct registry *registry, const struct config *config,
		     struct prepared *prepared, int64_t now_ms, struct error *error)
{
	struct scene **scenes = prepared->scenes;
	int result = fonts_open(&prepared->fonts, config, error);

	for (size_t i = 0; result == 0 && i < config->display_count; i++) {
		scenes[i] = registry_scene(registry, config->displays[i].name);
		if (scenes[i]) {
			continue;
		}
		scenes[i] = malloc(sizeof(*scenes[i]));
		if (scenes[i]) {
			*scenes[i] = (struct scene){ .registry = registry, .woken_ms = now_ms };
			continue;
		}
		while (i-- > 0) {
			if (!scenes[i]->config) {
				free_scene(scenes[i]);
			}
		}
		fonts_close(&prepared->fonts);
		return error_no_memory(error);
	}
	return result;
}

/* The module under a scene may be another now, or a font gone. */
static void adapt_items(struct registry *registry)
{
	struct owner *owner;

	TAILQ_FOREACH (owner, &registry->owners, link) {
		for (size_t i = 0; i < owner->item_count; i++) {
			if (owner->items[i]->kind == ITEM_WIDGET) {
				widget_adapt(owner->items[i]);
			} else if (owner->items[i]->kind == ITEM_SETTINGS) {
				settings_adapt(owner->items[i]);
			}
		}
	}
}

void registry_configure(struct registry *registry, const struct prepared *prepared)
{
	const struct config *config = prepared->fonts.config;
	struct scene *const *scenes = prepared->scenes;
	struct scene *before[CONFIG_MAX_DISPLAYS];
	size_t count_before = registry->scene_count;
	unsigned taken = 0;

	memcpy(before, registry->scenes, sizeof(before));
	fonts_close(&registry->fonts);
	registry->fonts = prepared->fonts;
	registry->config = config;
	registry->scene_count = config->display_count;
	for (size_t i = 0; i < registry->scene_count; i++) {
		registry->scenes[i] = scenes[i];
		scenes[i]->index = i;
		scenes[i]->config = &config->displays[i];
		taken |= scenes[i]->bit;
	}
	for (size_t i = 0; i < count_before; i++) {
		if (!(taken & before[i]->bit)) {
			owners_clear(registry, before[i]);
			free_scene(before[i]);
		}
	}
	for (size_t i = 0; i < registry->scene_count; i++) {
		if (!scenes[i]->bit) {
			scenes[i]->bit = BIT(__builtin_ctz(~taken));
			taken |= scenes[i]->bit;
		}
	}
	adapt_items(registry);
	registry_touch(registry, ALL_SCENES, true);
}
