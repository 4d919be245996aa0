/* SPDX-License-Identifier: MIT */
#include "arena.h"

#include <stdlib.h>

struct block {
	struct block *next;
	void *memory;
};

void *arena_keep(struct arena *arena, void *memory)
{
	struct block *block = tool_alloc(sizeof(*block));

	*block = (struct block){ arena->blocks, memory };
	arena->blocks = block;
	return memory;
}

void arena_finish(struct arena *arena)
{
	while (arena->blocks) {
		struct block *block = arena->blocks;

		arena->blocks = block->next;
		free(block->memory);
		free(block);
	}
}
