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
		bool interrupted;
		int left_ms;               /* of the interrupted turn */
		char after_row[NAME_SIZE]; /* its screenful starts after this row; empty for the
					      first */
	} history;
};

struct pages {
	struct page
		*live; /* sorted by key; the first has no name, and shows when there is no other */
	size_t count;
	struct page showing; /* with an empty name for none */
	int64_t since_ms;    /* of its turn */
	int64_t in_view_ms;  /* since another page last showed */
	bool resting;        /* its turn has no end */
	bool held;
	int64_t held_ms;      /* how much of the turn had passed when the hold began */
	bool out_of_turn;     /* the showing page is there because of a `show` */
	int outranks;         /* the priority up to which the showing page keeps its turn */
	uint64_t show_serial; /* of the last `show` that was granted */
	uint64_t just_shown; /* the order of the page that it was for, until the rotation goes on */
	uint64_t last_order;
	uint64_t last_turn;
};

extern const struct page_options page_defaults;

void pages_finish(struct pages *pages);

/* Records an owner's `page` request. */
int page_request(const struct edit *edit, const char *name, const struct page_options *options,
		 struct error *error);

/* Finds the pages that a scene's `items` keep alive. Returns 0 or -ENOMEM. */
int pages_collect(struct pages *pages, const struct owned *items, size_t count, int time_ms);

/*
 * Makes way for a `show` or a higher priority, and leaves a page that has gone. Returns whether
 * a page has pushed in. While `held`, as nothing of any page can be seen, the turn stands still.
 */
bool pages_settle(struct pages *pages, bool held, int64_t now_ms);

/* When the turn ends, or NEVER if neither a page nor `other_screenfuls` are waiting. */
int64_t pages_turn_end(struct pages *pages, bool other_screenfuls, int64_t now_ms);

/* Starts the next turn. After an interruption the rotation goes on from where it was. */
void pages_rotate(struct pages *pages, int64_t now_ms);

/* Gives the showing page a turn for another screenful. */
void pages_show_screenful(struct pages *pages, const char *after_row, int64_t now_ms);

/* Goes to the next page of the highest priority, or with -1 to the one before. */
void pages_step(struct pages *pages, int direction, int64_t now_ms);

/* Whether a widget is on the showing page or on all. */
bool pages_show(const struct pages *pages, const struct owned *widget);

int page_key_compare(const struct page_key *a, const struct page_key *b);
