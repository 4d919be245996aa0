/* SPDX-License-Identifier: MIT */
#include "pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct block {
	struct block *next;
	max_align_t memory[];
};

void *pool_alloc(struct pool *pool, size_t size)
{
	struct block *block = tool_alloc(sizeof(*block) + size);

	block->next = pool->blocks;
	pool->blocks = block;
	return block->memory;
}

char *pool_format(struct pool *pool, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	size_t size = vsnprintf(NULL, 0, format, args) + 1;
	char *text = pool_alloc(pool, size);

	va_end(args);
	va_start(args, format);
	vsnprintf(text, size, format, args);
	va_end(args);
	return text;
}

const char **pool_join(struct pool *pool, const char *const *head, const char *const *tail)
{
	size_t heads = words_count(head);
	size_t tails = words_count(tail);
	const char **words = pool_alloc(pool, (heads + tails + 1) * sizeof(*words));

	memcpy(words, head, heads * sizeof(*words));
	memcpy(words + heads, tail, tails * sizeof(*words));
	return words;
}

void pool_finish(struct pool *pool)
{
	while (pool->blocks) {
		struct block *block = pool->blocks;

		pool->blocks = block->next;
		free(block);
	}
}
