/* SPDX-License-Identifier: MIT */
/* The pages of one display, and whose turn it is. */
#pragma once

#include "scene/item.h"

struct page_key {
	uint64_t owner_id; /* of a private page; 0 for one that all owners share */
	char name[NAME_SIZE];
};

struct page {
	struct page_key key;
	uint64_t first_serial;
	int time_ms;
	int prio;
	uint64_t time_serial;
	uint64_t prio_serial;
	uint64_t show_serial;

	/* This stays while the page lives, even if all its widgets are replaced. */
	struct page_history {
		uint64_t order;
		uint64_t last_turn; /* the number of its latest turn in the rotation, or 0 */
		size_t passed_over; /* how often since then another of its priority came next */
		bool interrupted;   /* in that turn, which goes on with the two below */
		int left_ms;
		char after_row[NAME_SIZE];
	} history;
};

enum turn_state {
	TURN_RUNNING,
	TURN_PAUSED,  /* nothing of any page can be seen, so its time stands still */
	TURN_ENDLESS, /* nothing waits; its time passes, but ends nothing */
};

struct turn {
	struct page page;          /* with an empty name for none */
	char after_row[NAME_SIZE]; /* its screenful starts after this row; empty for the first */
	enum turn_state state;
	bool more_screenfuls;
	int64_t left_ms;
	int64_t counted_ms; /* when `left_ms` was last brought up to date */
	int64_t in_view_ms; /* since another page last showed */
	bool extra;         /* granted to a `show`, outside the rotation */
	int passed_prio;    /* pages up to this priority wait for an extra turn to end */
};

struct pages {
	struct page *live; /* by key; the first has no name, and shows when there is no other */
	size_t count;
	int top_prio; /* only pages of this priority take turns */
	struct turn turn;
	uint64_t show_serial; /* of the last `show` that was granted */
	uint64_t skip_order;  /* this page has had an extra turn, and so is not the next to come */
	uint64_t last_order;
	uint64_t last_turn;
};

void pages_finish(struct pages *pages);

/* Finds the pages that a scene's `items` keep alive. Returns 0 or -ENOMEM. */
int pages_collect(struct pages *pages, const struct owned *items, size_t count, int time_ms);

/*
 * Makes way for a `show` or a higher priority, and leaves a page that has gone. Returns whether a
 * page has pushed in. The calls below act at this `now_ms`.
 */
bool pages_settle(struct pages *pages, int64_t now_ms);

/* When the turn ends: NEVER while `hidden`, or unless a page or `more_screenfuls` are waiting. */
int64_t pages_turn_end(struct pages *pages, bool hidden, bool more_screenfuls);

/* Gives the turn its whole time again. */
void pages_restart_turn(struct pages *pages);

/* Starts the next turn. After an interruption the rotation goes on from where it was. */
void pages_rotate(struct pages *pages);

/* Gives the showing page a turn for another screenful. */
void pages_show_screenful(struct pages *pages, const char *after_row);

/* Goes to the next page of the highest priority, or with -1 to the one before. */
void pages_step(struct pages *pages, int direction);

/* Whether a widget is on the turn's page or on all. */
bool turn_shows(const struct turn *turn, const struct owned *widget);

/* Returns false for an item that names no page. */
bool page_key_of(const struct owned *owned, struct page_key *key);

int page_key_compare(const struct page_key *a, const struct page_key *b);
