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

#define TAKER_NONE 0
#define TAKER_HANDLER_MENU UINT64_MAX /* drawn anew for each key, so it has no lasting serial */

/* The widget that would take a key on each scene: its serial, or one of the above. */
struct taker_ids {
	uint64_t by_scene[CONFIG_MAX_DISPLAYS];
};

struct stroke {
	const struct key_config *key;

	/* The rest is the handler's, and zero when a stroke begins. */
	struct taker_ids takers; /* when it began */
	struct taker_ids hold_takers;
	unsigned woke; /* a bit for each scene */
	bool spent;    /* it does nothing more */
};

typedef void (*stroke_handler)(struct stroke *stroke, enum stroke_step step, void *data);
