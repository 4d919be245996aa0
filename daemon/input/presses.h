/* SPDX-License-Identifier: MIT */
/* What keys do becomes presses: at once, or for a key with `hold` when it is clear which. */
#pragma once

#include <event2/event.h>

#include "config/config.h"

struct presses;

/* NULL without memory. */
struct presses *presses_new(struct event_base *base, const struct config *config,
			    void (*pressed)(const struct key_config *key, void *data), void *data);
void presses_free(struct presses *presses);

void presses_report(struct presses *presses, const struct key_config *key, enum key_motion motion);
