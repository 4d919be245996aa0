/* SPDX-License-Identifier: MIT */
#include "arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct block {
	struct block *next;
	max_align_t memory[];
};

void *arena_alloc(struct arena *arena, size_t size)
{
	size_t count = DIV_ROUND_UP(size, sizeof(max_align_t));

	if (arena->used + count <= ARRAY_SIZE(arena->first)) {
		arena->used += count;
		return arena->first + arena->used - count;
	}
	struct block *block = tool_alloc(sizeof(*block) + size);

	block->next = arena->blocks;
	arena->blocks = block;
	return block->memory;
}

char *arena_format(struct arena *arena, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	size_t size = vsnprintf(NULL, 0, format, args) + 1;
	char *text = arena_alloc(arena, size);

	va_end(args);
	va_start(args, format);
	vsnprintf(text, size, format, args);
	va_end(args);
	return text;
}

const char **arena_join(struct arena *arena, const char *const *head, const char *const *tail)
{
	return words_join(arena_alloc(arena, words_joined_size(head, tail)), head, tail);
}

void arena_finish(struct arena *arena)
{
	while (arena->blocks) {
		struct block *block = arena->blocks;

		arena->blocks = block->next;
		free(block);
	}
}
