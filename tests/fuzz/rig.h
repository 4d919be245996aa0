/* SPDX-License-Identifier: MIT */
/* A compositor with a display of each kind and no threads, for targets that need a scene behind
 * them. */
#pragma once

#include <event2/event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "server/compositor.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct rig {
	struct event_base *base;
	struct compositor *compositor;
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
	char text[1024];

	rig->base = event_base_new();
	rig->compositor = compositor_new(rig->base);
	snprintf(text, sizeof(text),
		 "%s[display tft]\nmodel = st7735\nsize = 80x160\ndevice = sim\n", model_showcase);
	require(rig->compositor &&
		(config || config_parse("rig", text, strlen(text), true, &config, &error) == 0));
	rig->compositor->context.threadless = true;
	require(compositor_configure(rig->compositor, config, &error) == 0);
}

/* Draws every scene at two moments, so that whatever moves is drawn on its way too. */
static inline void rig_compose(struct rig *rig, int64_t now_ms)
{
	for (size_t i = 0; i < rig->compositor->registry.scene_count; i++) {
		for (int64_t later_ms = 0; later_ms <= 7777; later_ms += 7777) {
			struct frame frame;
			int64_t next_ms;

			require(frame_init(&frame,
					   &rig->compositor->registry.scenes[i]->geometry) == 0);
			require(scene_compose(rig->compositor->registry.scenes[i],
					      now_ms + later_ms, &frame, &next_ms) == 0);
			require(next_ms > now_ms + later_ms);
			frame_finish(&frame);
		}
	}
}

static inline void rig_finish(struct rig *rig)
{
	compositor_free(rig->compositor);
	event_base_free(rig->base);
}
