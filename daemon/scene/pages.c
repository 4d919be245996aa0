/* SPDX-License-Identifier: MIT */
#include "scene/pages.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "scene/owner.h"

const struct page_options page_defaults = { .time_ms = UNSET, .prio = UNSET };

void pages_finish(struct pages *pages)
{
	free(pages->live);
}

int page_request(const struct edit *edit, const char *name, const struct page_options *options,
		 struct error *error)
{
	const struct item *old = owner_find(edit->owner, ITEM_PAGE, edit->scene, name);
	struct item *item = owner_new_item(edit, ITEM_PAGE, name, old, 0);

	if (item) {
		if (old) {
			item->page = old->page;
			item->wake_ms = old->wake_ms;
		}
		item->page.options = *options;
		item->page.options.show = false;
		item->page.said_serial = old ? ++edit->owner->registry->serial : item->serial;
		if (options->show) {
			item->page.show_serial = item->page.said_serial;
			item->wake_ms = edit->now_ms;
		}
	}
	return owner_put(edit->owner, item, error);
}

int page_key_compare(const struct page_key *a, const struct page_key *b)
{
	return a->owner_id != b->owner_id ? COMPARE(a->owner_id, b->owner_id)
					  : strcmp(a->name, b->name);
}

static int compare_pages(const void *a, const void *b)
{
	return page_key_compare(&((const struct page *)a)->key, &((const struct page *)b)->key);
}

static const struct page *find(const struct pages *pages, const struct page *like)
{
	return pages->count ? bsearch(like, pages->live, pages->count, sizeof(*like), compare_pages)
			    : NULL;
}

/* Returns false for an item that names no page. */
static bool key_of(const struct owned *owned, struct page_key *key)
{
	const struct item *item = owned->item;

	if (item->kind == ITEM_PAGE) {
		key->owner_id = item->page.options.private_page ? owned->owner->id : 0;
		memcpy(key->name, item->name, NAME_SIZE);
		return true;
	}
	if (item->kind == ITEM_WIDGET && item->widget.options.page[0]) {
		key->owner_id = item->widget.options.private_page ? owned->owner->id : 0;
		memcpy(key->name, item->widget.options.page, NAME_SIZE);
		return true;
	}
	return false;
}

static struct page describe(const struct page_key *key, const struct item *item, int time_ms)
{
	struct page page = { .key = *key, .first_serial = item->serial, .time_ms = time_ms };

	if (item->kind != ITEM_PAGE) {
		return page;
	}
	if (item->page.options.time_ms != UNSET) {
		page.time_ms = item->page.options.time_ms;
		page.time_serial = item->page.said_serial;
	}
	if (item->page.options.prio != UNSET) {
		page.prio = item->page.options.prio;
		page.prio_serial = item->page.said_serial;
	}
	page.show_serial = item->page.show_serial;
	return page;
}

static void merge(struct page *page, const struct page *other)
{
	page->first_serial = MIN(page->first_serial, other->first_serial);
	page->show_serial = MAX(page->show_serial, other->show_serial);
	if (other->time_serial > page->time_serial) {
		page->time_ms = other->time_ms;
		page->time_serial = other->time_serial;
	}
	if (other->prio_serial > page->prio_serial) {
		page->prio = other->prio;
		page->prio_serial = other->prio_serial;
	}
}

static int compare_ages(const void *a, const void *b)
{
	return COMPARE(((const struct page *)a)->first_serial,
		       ((const struct page *)b)->first_serial);
}

/* Pages that lived before keep their places, and new ones join the end, oldest first. */
static void put_in_order(struct pages *pages, struct page *live, size_t count)
{
	bool any_new = false;

	for (size_t i = 0; i < count; i++) {
		const struct page *before = find(pages, &live[i]);

		live[i].order = before ? before->order : 0;
		any_new |= !before;
	}
	if (!any_new) {
		return;
	}
	qsort(live, count, sizeof(*live), compare_ages);
	for (size_t i = 0; i < count; i++) {
		live[i].order = live[i].order ? live[i].order : ++pages->last_order;
	}
	qsort(live, count, sizeof(*live), compare_pages);
}

void pages_collect(struct pages *pages, const struct owned *items, size_t count, int time_ms)
{
	struct page *live = reallocarray(NULL, count + 1, sizeof(*live));
	size_t mentions = 0;
	size_t distinct = 0;

	if (!live) {
		return;
	}
	for (size_t i = 0; i < count; i++) {
		struct page_key key;

		if (key_of(&items[i], &key)) {
			live[mentions++] = describe(&key, items[i].item, time_ms);
		}
	}
	qsort(live, mentions, sizeof(*live), compare_pages);
	for (size_t i = 0; i < mentions; i++) {
		if (distinct && compare_pages(&live[distinct - 1], &live[i]) == 0) {
			merge(&live[distinct - 1], &live[i]);
		} else {
			live[distinct++] = live[i];
		}
	}
	put_in_order(pages, live, distinct);
	free(pages->live);
	pages->live = live;
	pages->count = distinct;
}

static int top_priority(const struct pages *pages)
{
	int top = INT_MIN;

	for (size_t i = 0; i < pages->count; i++) {
		top = MAX(top, pages->live[i].prio);
	}
	return top;
}

/* The page of the highest priority that follows the showing one, going round; or NULL. */
static const struct page *neighbour(const struct pages *pages, int direction)
{
	int top = top_priority(pages);
	const struct page *nearest = NULL;
	uint64_t least = 0;

	for (size_t i = 0; i < pages->count; i++) {
		const struct page *page = &pages->live[i];
		/* Unsigned wrap-around puts the pages behind after all those ahead. */
		uint64_t distance = (page->order - pages->showing.order) * (uint64_t)direction - 1;

		if (page->prio == top && (!nearest || distance < least)) {
			nearest = page;
			least = distance;
		}
	}
	return nearest;
}

static void start_turn(struct pages *pages, const struct page *page, int64_t now_ms)
{
	pages->showing = page ? *page : (struct page){ 0 };
	pages->since_ms = now_ms;
	pages->outranks = INT_MIN;
}

static void start_requested_turn(struct pages *pages, int64_t now_ms)
{
	for (size_t i = 0; i < pages->count; i++) {
		if (pages->live[i].show_serial > pages->show_serial) {
			pages->show_serial = pages->live[i].show_serial;
			start_turn(pages, &pages->live[i], now_ms);
			pages->outranks = top_priority(pages);
		}
	}
}

int64_t pages_advance(struct pages *pages, int64_t now_ms)
{
	start_requested_turn(pages, now_ms);
	const struct page *page = find(pages, &pages->showing);
	const struct page *next = neighbour(pages, 1);

	if (!page || (next != page && (next->prio > MAX(page->prio, pages->outranks) ||
				       now_ms >= pages->since_ms + page->time_ms))) {
		start_turn(pages, next, now_ms);
		page = next;
		next = neighbour(pages, 1);
	}
	return next == page ? NEVER : pages->since_ms + page->time_ms;
}

void pages_step(struct pages *pages, int direction, int64_t now_ms)
{
	start_turn(pages, neighbour(pages, direction), now_ms);
}

bool pages_show(const struct pages *pages, const struct owned *widget)
{
	struct page_key key;

	return !key_of(widget, &key) || page_key_compare(&key, &pages->showing.key) == 0;
}
