/* SPDX-License-Identifier: MIT */
/* A widget's x, y, w and h, and where they put it on a display of any size. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define LENGTH_MAX 10000

enum unit {
	UNIT_CELLS,
	UNIT_DOTS,
	UNIT_SHARE, /* LENGTH_MAX is the whole display */
	UNIT_LINES, /* of the widget's font */
};

/* A negative one counts from the far edge. */
struct length {
	int value;
	enum unit unit;
};

/* A display across, or down. */
struct axis {
	int dots;
	int cell;
	int line;
	bool by_cells; /* a share ends on a cell */
};

/* 3, 12px, 2ln or 50%. Returns 0, -EINVAL or -ERANGE. */
int length_parse(const char *text, struct length *length);
void length_format(struct length length, char *text, size_t size);

/* Makes both count from the near edge, and not in shares. `size` may be NULL, and may become 0. */
void length_resolve(struct axis axis, struct length *start, struct length *size);

/* For a length that is resolved. */
int length_dots(struct axis axis, struct length length);
