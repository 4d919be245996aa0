/* SPDX-License-Identifier: MIT */
/* A stroke: all that one key does from going down until it is let go. */
#pragma once

#include "config/config.h"

enum stroke_step {
	STROKE_BEGINS, /* the key is down, and has not counted yet */
	STROKE_COUNTS,
	STROKE_COUNTS_LONG, /* as the key's `hold` */
	STROKE_REPEATS,
};

struct stroke {
	const struct key_config *key;

	/* The rest is the handler's, and zero when a stroke begins. */
	uint64_t takers; /* tells apart the widgets that would have had the key then */
	uint64_t hold_takers;
	unsigned woke; /* a bit for each scene */
	bool spent;    /* it does nothing more */
};

typedef void (*stroke_handler)(struct stroke *stroke, enum stroke_step step, void *data);
