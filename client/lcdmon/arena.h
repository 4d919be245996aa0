/* SPDX-License-Identifier: MIT */
/* Memory that is freed all at once. An empty arena is all zeros. */
#pragma once

#include "tool.h"

struct arena {
	max_align_t first[48]; /* enough for a usual update, which then needs no malloc() */
	size_t used;
	struct block *blocks;
};

/* It is zeroed. */
void *arena_alloc(struct arena *arena, size_t size);
char *arena_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
const char **arena_join(struct arena *arena, const char *const *head, const char *const *tail);
void arena_finish(struct arena *arena);
