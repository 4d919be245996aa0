/* SPDX-License-Identifier: MIT */
/* An owner: a connection or a kept name, and the items that it holds on all displays. */
#pragma once

#include "scene/item.h"
#include "scene/registry.h"

#define OWNER_MAX_WIDGETS 512
#define OWNER_MAX_GLYPHS 64
#define OWNER_MAX_PAGES 64
#define OWNER_MAX_BYTES ((size_t)512 * 1024)

struct owner {
	struct registry *registry;
	struct account *account;
	TAILQ_ENTRY(owner) link;
	uint64_t id;
	char kept_name[NAME_SIZE];       /* empty for a connection */
	const struct owner *more_glyphs; /* of a connection: the name that it keeps, or NULL */
	unsigned holders;
	unsigned batches; /* open ones, for which widgets whose time is up only hide */
	bool draft;       /* a copy that no display shows */
	unsigned touched; /* the scenes that it has changed; the caller clears it */
	unsigned drawn;   /* of a draft: where owner_end_start_text() is still to take effect */
	unsigned woken;   /* likewise, owner_wake() */

	struct budget budget;
	struct item **items; /* sorted by key */
	size_t item_count;
	size_t counts[ITEM_KIND_COUNT];
};

const struct item *owner_find(const struct owner *owner, enum item_kind kind,
			      const struct scene *scene, const char *name);

/* An item for owner_put(), with the serial of `old` if there is one. NULL without memory. */
struct item *owner_new_item(const struct edit *edit, enum item_kind kind, const char *name,
			    const struct item *old, size_t content_size);

/* Takes `item` in place of any with its key. On failure it drops `item`, which may be NULL. */
int owner_put(struct owner *owner, struct item *item, struct error *error);

/* Returns -ENOENT when there is no such item. */
int owner_remove(struct owner *owner, enum item_kind kind, const struct scene *scene,
		 const char *name);

/* Removes all that the owner has on `scene`; with NULL, all that it has. */
void owner_clear(struct owner *owner, const struct scene *scene);

/* These two outlast the items that they come with. The second restarts the backlight's time-out. */
void owner_end_start_text(const struct edit *edit);
void owner_wake(const struct edit *edit);

/* Removes widgets whose time is up, on `scene` or for NULL on any. Returns the next such time. */
int64_t owner_expire(struct owner *owner, const struct scene *scene, int64_t now_ms);

extern const struct page_options page_defaults;

int owner_request_page(const struct edit *edit, const char *name,
		       const struct page_options *options, struct error *error);

/* Gives `ch` a pattern in this owner's texts, or with NULL takes it away. */
int owner_set_glyph(const struct edit *edit, uint32_t ch, const struct pattern *pattern,
		    struct error *error);
const struct pattern *owner_glyph(const struct owner *owner, uint32_t ch);

bool is_private_use(uint32_t ch);

/* Exchanges the items of the two, so that the draft's changes show all at once. */
void owner_adopt(struct owner *owner, struct owner *draft, int64_t now_ms);
