/* SPDX-License-Identifier: MIT */
#include "scene/owner.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(OWNER_MAX_BYTES > 16 * BITMAP_MAX_BYTES, "an owner has room for large bitmaps");

const struct page_options page_defaults = { .time_ms = UNSET, .prio = UNSET };

static const struct {
	const char *plural;
	size_t most;
} kinds[ITEM_KIND_COUNT] = {
	[ITEM_WIDGET] = { "widgets", OWNER_MAX_WIDGETS },
	[ITEM_GLYPH] = { "glyphs", OWNER_MAX_GLYPHS },
	[ITEM_PAGE] = { "pages", OWNER_MAX_PAGES },
	[ITEM_SETTINGS] = { "settings", CONFIG_MAX_DISPLAYS },
};

/*
 * What fitted in release 0.1.0 must still do. So an item is charged its size of then, which took in
 * the names of a page and a font.
 */
#define ITEM_COST (sizeof(void *) == 8 ? 424 : 376)
#define FREE_STRINGS_SIZE ((size_t)2 * NAME_SIZE)

static size_t item_cost(const struct item *item)
{
	return item ? ITEM_COST + item->content_size + MAX(item->strings_size, FREE_STRINGS_SIZE) -
			       FREE_STRINGS_SIZE
		    : 0;
}

static void release_item(struct item *item)
{
	if (item && item->sharers-- == 0) {
		free(item);
	}
}

static int compare_key(const struct item *item, enum item_kind kind, const struct scene *scene,
		       const char *name)
{
	if (item->kind != kind) {
		return COMPARE(item->kind, kind);
	}
	if (item->scene != scene) {
		return COMPARE((uintptr_t)item->scene, (uintptr_t)scene);
	}
	return strcmp(item->name, name);
}

/* Sets `index` to where the key is, or to where it would go. */
static struct item *locate(const struct owner *owner, enum item_kind kind,
			   const struct scene *scene, const char *name, size_t *index)
{
	size_t low = 0;
	size_t high = owner->item_count;

	while (low < high) {
		size_t middle = (low + high) / 2;
		int order = compare_key(owner->items[middle], kind, scene, name);

		if (order == 0) {
			*index = middle;
			return owner->items[middle];
		}
		if (order < 0) {
			low = middle + 1;
		} else {
			high = middle;
		}
	}
	*index = low;
	return NULL;
}

static void touch_scenes(struct owner *owner, unsigned scenes)
{
	owner->touched |= scenes;
	if (!owner->draft) {
		registry_touch(owner->registry, scenes, owner->kept_name[0]);
	}
}

static void touch(struct owner *owner, const struct item *item)
{
	unsigned scenes = 0;

	if (item->kind != ITEM_GLYPH) {
		touch_scenes(owner, item->scene->bit);
		return;
	}
	/* A glyph may show wherever its owner has a widget, and widgets sort first. */
	for (size_t i = 0; i < owner->counts[ITEM_WIDGET]; i++) {
		scenes |= owner->items[i]->scene->bit;
	}
	touch_scenes(owner, scenes);
}

const struct item *owner_find(const struct owner *owner, enum item_kind kind,
			      const struct scene *scene, const char *name)
{
	size_t index;

	return locate(owner, kind, scene, name, &index);
}

struct item *owner_new_item(const struct edit *edit, enum item_kind kind, const char *name,
			    const struct item *old, size_t content_size)
{
	struct item *item = malloc(sizeof(*item) + content_size);

	if (item) {
		*item = (struct item){
			.kind = kind,
			.scene = kind == ITEM_GLYPH ? NULL : edit->scene,
			.serial = old ? old->serial : ++edit->owner->registry->serial,
			.author = *edit->author,
			.updated_ms = edit->now_ms,
			.content_size = content_size,
		};
		memcpy(item->name, name, strnlen(name, NAME_SIZE - 1));
	}
	return item;
}

static int make_room(struct owner *owner, enum item_kind kind, struct error *error)
{
	if (owner->counts[kind] >= kinds[kind].most) {
		return error_set(error, -ENOSPC, "an owner may have at most %zu %s",
				 kinds[kind].most, kinds[kind].plural);
	}
	struct item **items =
		reallocarray(owner->items, owner->item_count + 1, sizeof(struct item *));

	if (!items) {
		return error_no_memory(error);
	}
	owner->items = items;
	return 0;
}

int owner_put(struct owner *owner, struct item *item, struct error *error)
{
	if (!item) {
		return error_no_memory(error);
	}
	size_t index;
	struct item *old = locate(owner, item->kind, item->scene, item->name, &index);
	int result = old ? 0 : make_room(owner, item->kind, error);

	if (result == 0) {
		result = budget_exchange(&owner->budget, item_cost(old), item_cost(item), error);
	}
	if (result < 0) {
		release_item(item);
		return result;
	}
	if (!old) {
		memmove(&owner->items[index + 1], &owner->items[index],
			(owner->item_count - index) * sizeof(struct item *));
		owner->item_count++;
		owner->counts[item->kind]++;
	}
	owner->items[index] = item;
	release_item(old);
	touch(owner, item);
	return 0;
}

static void remove_at(struct owner *owner, size_t index)
{
	struct item *item = owner->items[index];

	touch(owner, item);
	budget_refund(&owner->budget, item_cost(item));
	owner->counts[item->kind]--;
	owner->item_count--;
	memmove(&owner->items[index], &owner->items[index + 1],
		(owner->item_count - index) * sizeof(struct item *));
	release_item(item);
}

int owner_remove(struct owner *owner, enum item_kind kind, const struct scene *scene,
		 const char *name)
{
	size_t index;

	if (!locate(owner, kind, scene, name, &index)) {
		return -ENOENT;
	}
	remove_at(owner, index);
	return 0;
}

void owner_clear(struct owner *owner, const struct scene *scene)
{
	for (size_t i = owner->item_count; i-- > 0;) {
		if (!scene || owner->items[i]->scene == scene) {
			remove_at(owner, i);
		}
	}
}

void owner_end_start_text(const struct edit *edit)
{
	if (edit->owner->draft) {
		edit->owner->drawn |= edit->scene->bit;
	} else {
		edit->scene->drawn = true;
	}
	touch_scenes(edit->owner, edit->scene->bit);
}

void owner_wake(const struct edit *edit)
{
	if (edit->owner->draft) {
		edit->owner->woken |= edit->scene->bit;
	} else {
		edit->scene->woken_ms = MAX(edit->scene->woken_ms, edit->now_ms);
	}
}

int64_t owner_expire(struct owner *owner, const struct scene *scene, int64_t now_ms)
{
	int64_t next_ms = NEVER;

	for (size_t i = owner->counts[ITEM_WIDGET]; i-- > 0;) {
		const struct item *item = owner->items[i];
		int64_t expiry_ms = !scene || item->scene == scene ? widget_expiry_ms(item) : NEVER;

		if (expiry_ms > now_ms) {
			next_ms = MIN(next_ms, expiry_ms);
		} else if (widget_is_gone(item, now_ms) && !owner->batches) {
			if (owner->registry->expires) {
				owner->registry->expires(owner->registry,
							 (struct owned){ owner, item });
			}
			remove_at(owner, i);
		}
	}
	return next_ms;
}

int owner_request_page(const struct edit *edit, const char *name,
		       const struct page_options *options, struct error *error)
{
	const struct item *old = owner_find(edit->owner, ITEM_PAGE, edit->scene, name);
	struct item *item = owner_new_item(edit, ITEM_PAGE, name, old, 0);

	if (item) {
		if (old) {
			item->page = old->page;
		}
		item->page.options = *options;
		item->page.options.show = false;
		item->page.said_serial = old ? ++edit->owner->registry->serial : item->serial;
		if (options->show) {
			item->page.show_serial = item->page.said_serial;
		}
	}
	int result = owner_put(edit->owner, item, error);

	if (result == 0 && options->show) {
		owner_wake(edit);
	}
	return result;
}

bool is_private_use(uint32_t ch)
{
	return (ch >= 0xE000 && ch <= 0xF8FF) || ch >= 0xF0000;
}

int owner_set_glyph(const struct edit *edit, uint32_t ch, const struct pattern *pattern,
		    struct error *error)
{
	char name[NAME_SIZE];

	snprintf(name, sizeof(name), "%X", ch);
	if (!pattern) {
		owner_remove(edit->owner, ITEM_GLYPH, NULL, name);
		return 0;
	}
	struct item *item = owner_new_item(edit, ITEM_GLYPH, name, NULL, 0);

	if (item) {
		item->glyph = *pattern;
	}
	return owner_put(edit->owner, item, error);
}

const struct pattern *owner_glyph(const struct owner *owner, uint32_t ch)
{
	char name[NAME_SIZE];

	if (!owner || !is_private_use(ch)) {
		return NULL;
	}
	snprintf(name, sizeof(name), "%X", ch);
	const struct item *item = owner_find(owner, ITEM_GLYPH, NULL, name);

	if (!item && owner->more_glyphs) {
		item = owner_find(owner->more_glyphs, ITEM_GLYPH, NULL, name);
	}
	return item ? &item->glyph : NULL;
}

void owner_adopt(struct owner *owner, struct owner *draft, int64_t now_ms)
{
	struct owner before = *owner;

	owner->budget = draft->budget;
	owner->items = draft->items;
	owner->item_count = draft->item_count;
	memcpy(owner->counts, draft->counts, sizeof(owner->counts));

	draft->budget = before.budget;
	draft->items = before.items;
	draft->item_count = before.item_count;
	memcpy(draft->counts, before.counts, sizeof(draft->counts));

	for (size_t i = 0; i < owner->registry->scene_count; i++) {
		struct scene *scene = owner->registry->scenes[i];

		scene->drawn |= (draft->drawn & scene->bit) != 0;
		scene->woken_ms = draft->woken & scene->bit ? now_ms : scene->woken_ms;
	}
	touch_scenes(owner, draft->touched);
}
