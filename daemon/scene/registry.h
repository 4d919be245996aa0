/* SPDX-License-Identifier: MIT */
/* The registry: every owner, the users that they belong to, and a scene for each display. */
#pragma once

#include "scene/owner.h"
#include "scene/scene.h"

#define USER_MAX_KEPT_NAMES 128
#define USER_MAX_BYTES ((size_t)4 * 1024 * 1024)
#define REGISTRY_MAX_KEPT_NAMES 1024
#define REGISTRY_MAX_BYTES ((size_t)10 * 1024 * 1024)

/* The one user that all clients without credentials count as. */
#define UID_ANONYMOUS ((uid_t)-1)

struct account {
	LIST_ENTRY(account) link;
	uid_t uid;
	char name[NAME_SIZE]; /* empty until somebody has looked it up */
	size_t owner_count;
	size_t kept_count;
	struct budget budget;
};

struct registry {
	const struct config *config;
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
};

/* A widget and its owner. */
struct placed {
	const struct owner *owner;
	const struct item *item;
};

void registry_init(struct registry *registry);
void registry_finish(struct registry *registry);

/*
 * A change of configuration has two steps, and only the first can fail. It finds or makes a scene
 * for each display; one that keeps its name keeps its items. `config` must outlive its use here.
 */
int registry_prepare(struct registry *registry, const struct config *config, struct scene **scenes,
		     int64_t now_ms);
void registry_configure(struct registry *registry, const struct config *config,
			struct scene *const *scenes);

/* The scene of that name, or the first for an empty name. */
int registry_find_scene(const struct registry *registry, const char *name, struct scene **scene,
			struct error *error);

/* Notes a change to a set of scenes. */
void registry_touch(struct registry *registry, unsigned scenes, bool kept);

/* These three give an owner that the caller holds until registry_release(). */
struct owner *registry_new_owner(struct registry *registry, uid_t uid);
int registry_keep(struct registry *registry, uid_t uid, const char *name, struct owner **owner,
		  struct error *error);
int registry_draft(const struct owner *owner, struct owner **draft, struct error *error);

/* An owner that nobody holds goes, unless it is kept and has items. NULL is allowed. */
void registry_release(struct owner *owner);

/* Removes the widgets on `scene` whose time is up, and returns when the next one's will be. */
int64_t registry_expire(struct registry *registry, const struct scene *scene, int64_t now_ms);

/*
 * The items on `scene`, or on all scenes for NULL, in no order. The caller frees the array, which
 * is good until the next change. NULL without memory.
 */
struct placed *registry_list(const struct registry *registry, const struct scene *scene,
			     size_t *count);
