/* SPDX-License-Identifier: MIT */
/* The byte-order marks that editors put at the start of a file. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct bom {
	const char *bytes;
	size_t size;
	size_t unit_size;     /* of the text after it */
	const char *encoding; /* for iconv, or NULL where there is no mark */
};

/*
 * The mark that `bytes` start with, or one of no size. If `more_follow`, it may be one that they
 * are only the start of.
 */
const struct bom *bom_find(const void *bytes, size_t size, bool more_follow);
