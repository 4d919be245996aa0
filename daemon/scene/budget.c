/* SPDX-License-Identifier: MIT */
#include "scene/budget.h"

#include <errno.h>

int budget_exchange(struct budget *budget, size_t old_size, size_t new_size, struct error *error)
{
	for (const struct budget *level = budget; level; level = level->parent) {
		if (level->used - old_size + new_size > level->limit) {
			return error_set(error, -ENOSPC, "%s may hold at most %zu KiB; %s",
					 level->whose, level->limit / 1024, level->remedy);
		}
	}
	for (struct budget *level = budget; level; level = level->parent) {
		level->used = level->used - old_size + new_size;
	}
	return 0;
}

void budget_refund(struct budget *budget, size_t size)
{
	for (struct budget *level = budget; level; level = level->parent) {
		level->used -= size;
	}
}
