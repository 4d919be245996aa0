/* SPDX-License-Identifier: MIT */
/* Memory that is freed all at once. An empty pool is all zeros. */
#pragma once

#include "tool.h"

struct pool {
	struct block *blocks;
};

/* The memory is cleared. These end the program when there is none. */
void *pool_alloc(struct pool *pool, size_t size);
char *pool_format(struct pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);

/* One list of the words of two. The words themselves are not copied. */
const char **pool_join(struct pool *pool, const char *const *head, const char *const *tail);

void pool_finish(struct pool *pool);
