/* SPDX-License-Identifier: MIT */
#include "scene/registry.h"

void registry_init(struct registry *registry)
{
	*registry = (struct registry){ .budget = { .whose = "all users together",
						   .remedy = REMOVE_SOME,
						   .limit = REGISTRY_MAX_BYTES } };
	TAILQ_INIT(&registry->owners);
	LIST_INIT(&registry->accounts);
}

struct scene *registry_scene(const struct registry *registry, const char *name)
{
	const struct display_config *display =
		registry->config ? config_find_display(registry->config, name) : NULL;

	return display ? registry->scenes[display - registry->config->displays] : NULL;
}

int registry_find_scene(const struct registry *registry, const char *name, struct scene **scene,
			struct error *error)
{
	if (registry->scene_count == 0) {
		return error_set(
			error, -ENOENT,
			"no display is configured; add one to lcdmux.conf and reload lcdmuxd");
	}
	*scene = name[0] ? registry_scene(registry, name) : registry->scenes[0];
	if (*scene) {
		return 0;
	}
	error_format(error, "no display \"%.64s\"; there is", name);
	for (size_t i = 0; i < registry->config->display_count; i++) {
		error_format(error, "%s%s %s", error->text, i ? "," : "",
			     registry->config->displays[i].name);
	}
	return -ENOENT;
}

void registry_touch(struct registry *registry, unsigned scenes, bool kept)
{
	registry->version++;
	for (size_t i = 0; i < registry->scene_count; i++) {
		if (scenes & registry->scenes[i]->bit) {
			registry->scenes[i]->version = registry->version;
		}
	}
	if (kept && registry->kept_changed) {
		registry->kept_changed(registry->kept_data);
	}
}
