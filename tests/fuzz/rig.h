/* SPDX-License-Identifier: MIT */
/* A hub with a display of each kind and no threads, for targets that need a scene behind them. */
#pragma once

#include <event2/event.h>
#include <stdlib.h>

#include "server/hub.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct rig {
	struct event_base *base;
	struct hub *hub;
};

static inline void require(bool condition)
{
	if (!condition) {
		abort();
	}
}

static inline void rig_init(struct rig *rig)
{
	static struct config *config; /* read once, since that is slower than most runs */
	struct error error;

	rig->base = event_base_new();
	rig->hub = hub_new(rig->base);
	require(rig->hub && (config || config_load_showcase(&config, &error) == 0));
	rig->hub->threadless = true;
	require(hub_configure(rig->hub, config) == 0);
}

/* Draws every scene at two moments, so that whatever moves is drawn on its way too. */
static inline void rig_compose(struct rig *rig, int64_t now_ms)
{
	for (size_t i = 0; i < rig->hub->stage.scene_count; i++) {
		for (int64_t later_ms = 0; later_ms <= 7777; later_ms += 7777) {
			struct frame frame;
			int64_t next_ms;

			require(scene_compose(rig->hub->stage.scenes[i], now_ms + later_ms, &frame,
					      &next_ms) == 0);
			require(next_ms > now_ms + later_ms);
		}
	}
}

static inline void rig_finish(struct rig *rig)
{
	hub_free(rig->hub);
	event_base_free(rig->base);
}
