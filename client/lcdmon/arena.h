/* SPDX-License-Identifier: MIT */
/* Memory that is freed all at once. An empty arena is all zeros. */
#pragma once

#include "tool.h"

struct arena {
	struct block *blocks;
};

/* Takes over memory from malloc(), and returns it. */
void *arena_keep(struct arena *arena, void *memory);

#define arena_alloc(arena, size) arena_keep(arena, tool_alloc(size))
#define arena_format(arena, ...) arena_keep(arena, tool_format(__VA_ARGS__))
#define arena_join(arena, head, tail) arena_keep(arena, words_join(head, tail))

void arena_finish(struct arena *arena);
