/* SPDX-License-Identifier: MIT */
/* What keys do becomes strokes. They count at once, or with `hold` when it is clear as what. */
#pragma once

#include <event2/event.h>

#include "input/stroke.h"

struct presses;

/* NULL without memory. */
struct presses *presses_new(struct event_base *base, const struct config *config,
			    stroke_handler handler, void *data);
void presses_free(struct presses *presses);

void presses_report(struct presses *presses, const struct key_config *key, enum key_motion motion);
