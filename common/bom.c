/* SPDX-License-Identifier: MIT */
#include "common/bom.h"

#include <string.h>

#include "common/util.h"

/* The first that matches holds, and the last matches all. */
static const struct bom boms[] = {
	{ "\xff\xfe\0\0", 4, 4, "UTF-32LE" }, { "\0\0\xfe\xff", 4, 4, "UTF-32BE" },
	{ "\xff\xfe", 2, 2, "UTF-16LE" },     { "\xfe\xff", 2, 2, "UTF-16BE" },
	{ "\xef\xbb\xbf", 3, 1, "UTF-8" },    { "", 0, 1, NULL },
};

const struct bom *bom_find(const void *bytes, size_t size, bool more_follow)
{
	const struct bom *bom = boms;

	while ((size < bom->size && !more_follow) ||
	       (size && memcmp(bytes, bom->bytes, MIN(size, bom->size)) != 0)) {
		bom++;
	}
	return bom;
}
