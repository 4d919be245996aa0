/* SPDX-License-Identifier: MIT */
#include "scene/owners.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
		account->budget = (struct budget){ "a user", REMOVE_SOME, USER_MAX_BYTES,
						   .parent = &registry->budget };
		LIST_INSERT_HEAD(&registry->accounts, account, link);
	}
	return account;
}

struct owner *owners_add(struct registry *registry, uid_t uid)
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
		.budget = { "an owner", REMOVE_SOME, OWNER_MAX_BYTES, .parent = &account->budget },
	};
	account->owner_count++;
	TAILQ_INSERT_TAIL(&registry->owners, owner, link);
	return owner;
}

int owners_keep(struct registry *registry, uid_t uid, const char *name, struct owner **owner,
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
		return error_set(error, -ENOSPC,
				 "a user may keep at most %d names; free one with "
				 "\"lcdctl --keep NAME clear all=yes\"",
				 USER_MAX_KEPT_NAMES);
	}
	if (registry->kept_count >= REGISTRY_MAX_KEPT_NAMES) {
		return error_set(error, -ENOSPC, "all users together may keep at most %d names",
				 REGISTRY_MAX_KEPT_NAMES);
	}
	kept = owners_add(registry, uid);
	if (!kept) {
		return error_no_memory(error);
	}
	snprintf(kept->kept_name, sizeof(kept->kept_name), "%s", name);
	kept->account->kept_count++;
	registry->kept_count++;
	*owner = kept;
	return 0;
}

int owners_draft(const struct owner *owner, struct owner **draft, struct error *error)
{
	struct owner *copy = owners_add(owner->registry, owner->account->uid);

	if (!copy) {
		return error_no_memory(error);
	}
	copy->draft = true;
	for (size_t i = 0; i < owner->item_count; i++) {
		owner->items[i]->sharers++;
		int result = owner_put(copy, owner->items[i], error);

		if (result < 0) {
			owners_release(copy);
			return result;
		}
	}
	copy->touched = 0;
	*draft = copy;
	return 0;
}

void owners_release(struct owner *owner)
{
	if (owner) {
		owner->holders--;
		free_if_unused(owner);
	}
}

void owners_clear(struct registry *registry, const struct scene *scene)
{
	for (struct owner *next, *owner = TAILQ_FIRST(&registry->owners); owner; owner = next) {
		next = TAILQ_NEXT(owner, link);
		owner_clear(owner, scene);
		if (scene) {
			free_if_unused(owner);
		} else {
			free_owner(owner);
		}
	}
}

int64_t owners_expire(struct registry *registry, const struct scene *scene, int64_t now_ms)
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

struct owned *owners_list(const struct registry *registry, const struct scene *scene, size_t *count)
{
	const struct owner *owner;
	size_t most = 1;

	TAILQ_FOREACH (owner, &registry->owners, link) {
		most += owner->item_count;
	}
	struct owned *list = reallocarray(NULL, most, sizeof(*list));

	if (!list) {
		return NULL;
	}
	*count = 0;
	TAILQ_FOREACH (owner, &registry->owners, link) {
		for (size_t i = 0; !owner->draft && i < owner->item_count; i++) {
			if (!scene || owner->items[i]->scene == scene) {
				list[(*count)++] = (struct owned){ owner, owner->items[i] };
			}
		}
	}
	return list;
}
