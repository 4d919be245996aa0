/* SPDX-License-Identifier: MIT */
/* The patterns that a frame needs beyond a ROM, and which of them deserve a slot most. */
#pragma once

#include "text/charmap.h"

/* What is lost when a pattern gets no slot, least first. */
enum urgency {
	URGENCY_PICTURE,    /* a graph or a bitmap gets coarser */
	URGENCY_BAR,        /* a bar is a dot or two off */
	URGENCY_ACCENT,     /* a letter loses its accent or its case */
	URGENCY_CHARACTER,  /* a character becomes another */
	URGENCY_STRUCTURE,  /* a big digit or the body of a bar falls apart */
	URGENCY_EVERYTHING, /* nothing readable can stand in */
};

struct demand {
	struct pattern pattern;
	enum urgency urgency; /* the highest among its cells */
	uint64_t loss;        /* over all its cells */
	bool held;            /* it has a slot already */
};

struct demands {
	size_t count;
	struct demand list[CHARMAP_MAX_CELLS];
};

/* Lists each pattern once, the greatest loss first. */
void demands_collect(struct demands *demands, enum rom page, const struct cell *cells,
		     size_t cell_count);

/* What is lost when only the first `slot_count` are met: 0 if all are. */
uint64_t demands_loss(const struct demands *demands, size_t slot_count);

/* Among the equally urgent, moves those that `map` holds to the front. */
void demands_favour_held(struct demands *demands, const struct charmap *map);
