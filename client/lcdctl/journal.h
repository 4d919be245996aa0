/* SPDX-License-Identifier: MIT */
/* The lines that a new connection must be told, to be where the last one was. */
#pragma once

struct journal_entry {
	struct journal_entry *next;
	char *line;
	char *subject; /* it holds until another has the same; or if NULL, as long as its batch */
};

/* All zeroes is an empty one. */
struct journal {
	struct journal_entry *first;
	struct journal_entry *last;
};

void journal_add(struct journal *journal, const char *line, const char *subject);

/* Drops the lines that no longer hold. For when no batch is open. */
void journal_prune(struct journal *journal);

void journal_finish(struct journal *journal);
