/* SPDX-License-Identifier: MIT */
#include "scene/pages.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/owner.h"

void pages_finish(struct pages *pages)
{
	free(pages->live);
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

static struct page *find(const struct pages *pages, const struct page *like)
{
	return pages->count ? bsearch(like, pages->live, pages->count, sizeof(*like), compare_pages)
			    : NULL;
}

bool page_key_of(const struct owned *owned, struct page_key *key)
{
	const struct item *item = owned->item;

	if (item->kind == ITEM_PAGE) {
		key->owner_id = item->page.options.private_page ? owned->owner->id : 0;
		memcpy(key->name, item->name, NAME_SIZE);
		return true;
	}
	if (item->kind == ITEM_WIDGET && item->widget.options.page[0]) {
		key->owner_id = item->widget.options.private_page ? owned->owner->id : 0;
		snprintf(key->name, NAME_SIZE, "%s", item->widget.options.page);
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
	pages->top_prio = INT_MIN;
	qsort(live, count, sizeof(*live), compare_ages);
	for (struct page *page = live; page < live + count; page++) {
		const struct page *before = find(pages, page);

		page->history = before ? before->history
				       : (struct page_history){ .order = ++pages->last_order };
		pages->top_prio = MAX(pages->top_prio, page->prio);
	}
	qsort(live, count, sizeof(*live), compare_pages);
}

int pages_collect(struct pages *pages, const struct owned *items, size_t count, int time_ms)
{
	struct page *live = reallocarray(NULL, count + 1, sizeof(*live));
	size_t mentions = 1;
	size_t distinct = 0;

	if (!live) {
		return -ENOMEM;
	}
	live[0] = (struct page){ .time_ms = time_ms, .prio = INT_MIN };
	for (size_t i = 0; i < count; i++) {
		struct page_key key;

		if (page_key_of(&items[i], &key)) {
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
	return 0;
}

/* The page of the highest priority that follows the order `from`, going round. */
static struct page *neighbour(const struct pages *pages, uint64_t from, int direction)
{
	struct page *nearest = pages->live;
	uint64_t least = UINT64_MAX;

	for (size_t i = 0; i < pages->count; i++) {
		struct page *page = &pages->live[i];
		/* Unsigned wrap-around puts the pages behind after all those ahead. */
		uint64_t distance = (page->history.order - from) * (uint64_t)direction - 1;

		if (page->prio == pages->top_prio && distance <= least) {
			nearest = page;
			least = distance;
		}
	}
	return nearest;
}

/* Where the rotation of the highest priority stands: the page that last had a turn in it. */
static struct page *latest(const struct pages *pages)
{
	struct page *found = NULL;

	for (size_t i = 0; i < pages->count; i++) {
		struct page *page = &pages->live[i];

		if (page->prio == pages->top_prio &&
		    page->history.last_turn > (found ? found->history.last_turn : 0)) {
			found = page;
		}
	}
	return found;
}

/* Pages that come and go could keep the rotation from coming round, so one left out goes first. */
static struct page *take_next(struct pages *pages)
{
	const struct page *last = latest(pages);
	struct page *next = neighbour(pages, last ? last->history.order : 0, 1);
	struct page *overdue = next;
	size_t peers = 0;

	for (struct page *page = pages->live; page < pages->live + pages->count; page++) {
		peers += page->prio == pages->top_prio;
		page->history.passed_over += page->prio == pages->top_prio;
	}
	for (struct page *page = pages->live; page < pages->live + pages->count; page++) {
		if (page->prio == pages->top_prio &&
		    page->history.passed_over > MAX(peers, overdue->history.passed_over)) {
			overdue = page;
		}
	}
	return overdue;
}

void pages_restart_turn(struct pages *pages)
{
	pages->turn.left_ms = pages->turn.page.time_ms;
}

void pages_show_screenful(struct pages *pages, const char *after_row)
{
	snprintf(pages->turn.after_row, NAME_SIZE, "%s", after_row);
	pages_restart_turn(pages);
}

static void start_turn(struct pages *pages, struct page *page, bool extra)
{
	struct turn *turn = &pages->turn;

	if (!extra) {
		page->history = (struct page_history){ .order = page->history.order,
						       .last_turn = ++pages->last_turn };
	}
	*turn = (struct turn){
		.page = *page,
		.left_ms = page->time_ms,
		.counted_ms = turn->counted_ms,
		.in_view_ms =
			compare_pages(page, &turn->page) ? turn->counted_ms : turn->in_view_ms,
		.extra = extra,
		.passed_prio = extra ? pages->top_prio : INT_MIN,
	};
}

/* A page will get the rest of its turn, unless it has had most of it. */
static void interrupt(struct pages *pages)
{
	const struct turn *turn = &pages->turn;
	struct page *page = find(pages, &turn->page);

	if (page && page->history.last_turn && !turn->extra) {
		memcpy(page->history.after_row, turn->after_row, NAME_SIZE);
		page->history.interrupted = true;
		page->history.left_ms = turn->left_ms > page->time_ms / 2 ? (int)turn->left_ms : 0;
	}
}

void pages_rotate(struct pages *pages)
{
	struct page *page = latest(pages);

	if (pages->turn.extra) {
		pages->skip_order = pages->turn.page.history.order;
	}
	if (page && page->history.interrupted) {
		const struct page_history rest = page->history;

		start_turn(pages, page, false);
		pages_show_screenful(pages, rest.after_row);
		pages->turn.left_ms = MIN(rest.left_ms, page->time_ms);
		pages->skip_order = rest.left_ms ? 0 : pages->skip_order;
		return;
	}
	page = take_next(pages);
	if (page->history.order == pages->skip_order) {
		start_turn(pages, page, false);
		page = take_next(pages);
	}
	pages->skip_order = 0;
	start_turn(pages, page, false);
}

static bool grant_show(struct pages *pages)
{
	struct page *asking = NULL;

	for (size_t i = 0; i < pages->count; i++) {
		if (pages->live[i].show_serial > pages->show_serial) {
			asking = &pages->live[i];
			pages->show_serial = asking->show_serial;
		}
	}
	if (asking) {
		interrupt(pages);
		asking->history.interrupted = false;
		start_turn(pages, asking, true);
	}
	return asking;
}

/* A page's `time` may change during its turn. */
static void count_time(struct turn *turn, const struct page *page, int64_t now_ms)
{
	turn->left_ms -= turn->state == TURN_PAUSED ? 0 : now_ms - turn->counted_ms;
	turn->counted_ms = now_ms;
	if (page) {
		turn->left_ms += page->time_ms - turn->page.time_ms;
		turn->page.time_ms = page->time_ms;
	}
}

bool pages_settle(struct pages *pages, int64_t now_ms)
{
	struct turn *turn = &pages->turn;

	count_time(turn, find(pages, &turn->page), now_ms);
	bool granted = grant_show(pages);
	const struct page *page = find(pages, &turn->page);
	bool displaced = page && pages->top_prio > MAX(page->prio, turn->passed_prio);

	if (!page || !turn->page.history.order || displaced) {
		interrupt(pages);
		pages_rotate(pages);
	}
	return granted || displaced;
}

int64_t pages_turn_end(struct pages *pages, bool hidden, bool more_screenfuls)
{
	struct turn *turn = &pages->turn;
	const struct page *page = find(pages, &turn->page);
	bool alone = neighbour(pages, page->history.order, 1) == page;

	/* Rows that have only now stopped fitting do not cut short the screenful that shows. */
	if (turn->state != TURN_RUNNING && alone && more_screenfuls && !turn->more_screenfuls) {
		pages_restart_turn(pages);
	}
	turn->more_screenfuls = more_screenfuls;
	turn->state = hidden                      ? TURN_PAUSED
		      : alone && !more_screenfuls ? TURN_ENDLESS
						  : TURN_RUNNING;
	return turn->state == TURN_RUNNING ? turn->counted_ms + turn->left_ms : NEVER;
}

void pages_step(struct pages *pages, int direction)
{
	start_turn(pages, neighbour(pages, pages->turn.page.history.order, direction), false);
}

bool turn_shows(const struct turn *turn, const struct owned *widget)
{
	struct page_key key;

	return !page_key_of(widget, &key) || page_key_compare(&key, &turn->page.key) == 0;
}
