/* SPDX-License-Identifier: MIT */
/* The registry: every owner, the users that they belong to, and a scene for each display. */
#pragma once

#include <sys/queue.h>

#include "scene/budget.h"
#include "scene/fonts.h"
#include "scene/scene.h"

#define REGISTRY_MAX_BYTES ((size_t)10 * 1024 * 1024)

struct registry {
	const struct config *config;
	unsigned generation; /* counts the configurations */
	struct fonts fonts;
	struct scene slots[CONFIG_MAX_DISPLAYS];   /* a scene's bit is that of its slot */
	struct scene *scenes[CONFIG_MAX_DISPLAYS]; /* in the configuration's order */
	size_t scene_count;

	TAILQ_HEAD(, owner) owners;
	LIST_HEAD(, account) accounts;
	uint64_t owners_made;
	size_t kept_count;
	struct budget budget;

	uint64_t serial;  /* of the latest item */
	uint64_t version; /* of the latest change to any scene */
	void (*kept_changed)(void *data);
	void *kept_data;
	/* Optional. For a widget that its `ttl` is about to remove; it must change no item. */
	void (*expires)(struct registry *registry, struct owned widget);
};

void registry_init(struct registry *registry);

/* NULL if there is none of that name. */
struct scene *registry_scene(const struct registry *registry, const char *name);

/* The scene of that name, or the first for an empty name. */
int registry_find_scene(const struct registry *registry, const char *name, struct scene **scene,
			struct error *error);

/* Notes a change to a set of scenes. */
void registry_touch(struct registry *registry, unsigned scenes, bool kept);
