/* SPDX-License-Identifier: MIT */
#include "scene/registry.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/settings.h"
#include "scene/widget.h"

void registry_init(struct registry *registry)
{
	*registry = (struct registry){ .budget = { .whose = "all users together",
						   .limit = REGISTRY_MAX_BYTES } };
	TAILQ_INIT(&registry->owners);
	LIST_INIT(&registry->accounts);
}

static void free_owner(struct owner *owner)
{
	struct account *account = owner->account;

	owner_clear(owner, NULL);
	TAILQ_REMOVE(&owner->registry->owners, owner, link);
	if (owner->kept_name[0]) {
		account->kept_count--;
		owner->registry->kept_count--;
	}
	if (--account->owner_count == 0) {
		LIST_REMOVE(account, link);
		free(account);
	}
	free(owner->items);
	free(owner);
}

static void free_if_unused(struct owner *owner)
{
	if (owner->holders == 0 && (!owner->kept_name[0] || owner->item_count == 0)) {
		free_owner(owner);
	}
}

void registry_finish(struct registry *registry)
{
	for (struct owner *next, *owner = TAILQ_FIRST(&registry->owners); owner; owner = next) {
		next = TAILQ_NEXT(owner, link);
		free_owner(owner);
	}
	for (size_t i = 0; i < registry->scene_count; i++) {
		scene_free(registry->scenes[i]);
	}
}

static struct scene *find_scene(const struct registry *registry, const char *name)
{
	for (size_t i = 0; i < registry->scene_count; i++) {
		if (strcmp(registry->scenes[i]->config->name, name) == 0) {
			return registry->scenes[i];
		}
	}
	return NULL;
}

int registry_find_scene(const struct registry *registry, const char *name, struct scene **scene,
			struct error *error)
{
	if (registry->scene_count == 0) {
		return error_set(
			error, -ENOENT,
			"no display is configured; add one to lcdmux.conf and reload lcdmuxd");
	}
	*scene = name[0] ? find_scene(registry, name) : registry->scenes[0];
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

static void drop_scene(struct registry *registry, struct scene *scene)
{
	for (struct owner *next, *owner = TAILQ_FIRST(&registry->owners); owner; owner = next) {
		next = TAILQ_NEXT(owner, link);
		owner_clear(owner, scene);
		free_if_unused(owner);
	}
	scene_free(scene);
}

int registry_prepare(struct registry *registry, const struct config *config, struct scene **scenes,
		     int64_t now_ms)
{
	for (size_t i = 0; i < config->display_count; i++) {
		scenes[i] = find_scene(registry, config->displays[i].name);
		if (!scenes[i]) {
			scenes[i] = scene_new(registry, now_ms);
		}
		if (scenes[i]) {
			continue;
		}
		while (i-- > 0) {
			if (!scenes[i]->config) {
				scene_free(scenes[i]);
			}
		}
		return -ENOMEM;
	}
	return 0;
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

void registry_configure(struct registry *registry, const struct config *config,
			struct scene *const *scenes)
{
	struct scene *before[CONFIG_MAX_DISPLAYS];
	size_t count_before = registry->scene_count;
	unsigned taken = 0;

	memcpy(before, registry->scenes, sizeof(before));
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
			drop_scene(registry, before[i]);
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

static struct account *find_account(const struct registry *registry, uid_t uid)
{
	struct account *account;

	LIST_FOREACH (account, &registry->accounts, link) {
		if (account->uid == uid) {
			break;
		}
	}
	return account;
}

static struct account *open_account(struct registry *registry, uid_t uid)
{
	struct account *account = find_account(registry, uid);

	if (account) {
		return account;
	}
	account = calloc(1, sizeof(*account));
	if (account) {
		account->uid = uid;
		account->budget =
			(struct budget){ "a user", USER_MAX_BYTES, .parent = &registry->budget };
		LIST_INSERT_HEAD(&registry->accounts, account, link);
	}
	return account;
}

struct owner *registry_new_owner(struct registry *registry, uid_t uid)
{
	struct owner *owner = malloc(sizeof(*owner));
	struct account *account = owner ? open_account(registry, uid) : NULL;

	if (!account) {
		free(owner);
		return NULL;
	}
	*owner = (struct owner){
		.registry = registry,
		.account = account,
		.id = ++registry->owners_made,
		.holders = 1,
		.budget = { "an owner", OWNER_MAX_BYTES, .parent = &account->budget },
	};
	account->owner_count++;
	TAILQ_INSERT_TAIL(&registry->owners, owner, link);
	return owner;
}

int registry_keep(struct registry *registry, uid_t uid, const char *name, struct owner **owner,
		  struct error *error)
{
	const struct account *account = find_account(registry, uid);
	struct owner *kept;

	TAILQ_FOREACH (kept, &registry->owners, link) {
		if (kept->account == account && strcmp(kept->kept_name, name) == 0) {
			kept->holders++;
			*owner = kept;
			return 0;
		}
	}
	if (account && account->kept_count >= USER_MAX_KEPT_NAMES) {
		return error_set(error, -ENOSPC, "a user may keep at most %d names; clear one",
				 USER_MAX_KEPT_NAMES);
	}
	if (registry->kept_count >= REGISTRY_MAX_KEPT_NAMES) {
		return error_set(error, -ENOSPC, "all users together may keep at most %d names",
				 REGISTRY_MAX_KEPT_NAMES);
	}
	kept = registry_new_owner(registry, uid);
	if (!kept) {
		return error_no_memory(error);
	}
	snprintf(kept->kept_name, sizeof(kept->kept_name), "%s", name);
	kept->account->kept_count++;
	registry->kept_count++;
	*owner = kept;
	return 0;
}

int registry_draft(const struct owner *owner, struct owner **draft, struct error *error)
{
	struct owner *copy = registry_new_owner(owner->registry, owner->account->uid);

	if (!copy) {
		return error_no_memory(error);
	}
	copy->draft = true;
	int result = owner_copy(copy, owner, error);

	if (result < 0) {
		registry_release(copy);
		return result;
	}
	*draft = copy;
	return 0;
}

void registry_release(struct owner *owner)
{
	if (owner) {
		owner->holders--;
		free_if_unused(owner);
	}
}

int64_t registry_expire(struct registry *registry, const struct scene *scene, int64_t now_ms)
{
	int64_t next_ms = NEVER;

	for (struct owner *next, *owner = TAILQ_FIRST(&registry->owners); owner; owner = next) {
		next = TAILQ_NEXT(owner, link);
		if (!owner->draft) {
			int64_t expiry_ms = owner_expire(owner, scene, now_ms);

			next_ms = MIN(next_ms, expiry_ms);
			free_if_unused(owner);
		}
	}
	return next_ms;
}

struct placed *registry_list(const struct registry *registry, const struct scene *scene,
			     size_t *count)
{
	const struct owner *owner;
	size_t most = 1;

	TAILQ_FOREACH (owner, &registry->owners, link) {
		most += owner->item_count;
	}
	struct placed *list = reallocarray(NULL, most, sizeof(*list));

	if (!list) {
		return NULL;
	}
	*count = 0;
	TAILQ_FOREACH (owner, &registry->owners, link) {
		for (size_t i = 0; !owner->draft && i < owner->item_count; i++) {
			if (!scene || owner->items[i]->scene == scene) {
				list[(*count)++] = (struct placed){ owner, owner->items[i] };
			}
		}
	}
	return list;
}
