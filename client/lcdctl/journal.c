/* SPDX-License-Identifier: MIT */
#include "journal.h"

#include <stdlib.h>
#include <string.h>

#include "tool.h"

static void append(struct journal *journal, struct journal_entry *entry)
{
	entry->next = NULL;
	*(journal->last ? &journal->last->next : &journal->first) = entry;
	journal->last = entry;
}

void journal_add(struct journal *journal, const char *line, const char *subject)
{
	struct journal_entry *entry = tool_alloc(sizeof(*entry));

	entry->line = tool_format("%s", line);
	entry->subject = subject ? tool_format("%s", subject) : NULL;
	append(journal, entry);
}

static bool is_replaced(const struct journal_entry *entry)
{
	for (const struct journal_entry *later = entry->next; later; later = later->next) {
		if (later->subject && strcmp(later->subject, entry->subject) == 0) {
			return true;
		}
	}
	return false;
}

static void drop(struct journal *journal, bool all)
{
	struct journal_entry *entry = journal->first;

	*journal = (struct journal){ 0 };
	for (struct journal_entry *next; entry; entry = next) {
		next = entry->next;
		if (all || !entry->subject || is_replaced(entry)) {
			free(entry->line);
			free(entry->subject);
			free(entry);
		} else {
			append(journal, entry);
		}
	}
}

void journal_prune(struct journal *journal)
{
	drop(journal, false);
}

void journal_finish(struct journal *journal)
{
	drop(journal, true);
}
