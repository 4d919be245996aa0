/* SPDX-License-Identifier: MIT */
/* All owners: how they come and go, and the users that they belong to. */
#pragma once

#include "scene/owner.h"

#define USER_MAX_KEPT_NAMES 128
#define USER_MAX_BYTES ((size_t)4 * 1024 * 1024)
#define REGISTRY_MAX_KEPT_NAMES 1024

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

/* These three give an owner that the caller holds until owners_release(). */
struct owner *owners_add(struct registry *registry, uid_t uid);
int owners_keep(struct registry *registry, uid_t uid, const char *name, struct owner **owner,
		struct error *error);
int owners_draft(const struct owner *owner, struct owner **draft, struct error *error);

/* An owner that nobody holds goes, unless it is kept and has items. NULL is allowed. */
void owners_release(struct owner *owner);

/* Removes all items from `scene`; with NULL, all owners too. */
void owners_clear(struct registry *registry, const struct scene *scene);

/* Removes the widgets on `scene` whose time is up, and returns when the next one's will be. */
int64_t owners_expire(struct registry *registry, const struct scene *scene, int64_t now_ms);

/*
 * The items on `scene`, or on all scenes for NULL, in no order. The caller frees the array, which
 * is good until the next change. NULL without memory.
 */
struct owned *owners_list(const struct registry *registry, const struct scene *scene,
			  size_t *count);
