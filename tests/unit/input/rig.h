/* SPDX-License-Identifier: MIT */
/* An input on a loop of its own, which notes the names of the keys that were pressed. */
#pragma once

#include <event2/event.h>
#include <stdio.h>

#include "../config/load.h"
#include "input/input.h"

struct rig {
	struct event_base *base;
	struct config *config;
	struct input *input;
	char presses[256];
};

static inline void rig_note(struct stroke *stroke, enum stroke_step step, void *data)
{
	const struct key_config *key = step == STROKE_COUNTS_LONG ? stroke->key->hold : stroke->key;
	struct rig *rig = data;
	size_t used = strlen(rig->presses);

	if (step == STROKE_BEGINS) {
		return;
	}
	snprintf(rig->presses + used, sizeof(rig->presses) - used, "%s%s", used ? " " : "",
		 key->name);
}

static inline void rig_init(struct rig *rig, const char *text)
{
	*rig = (struct rig){ .base = event_base_new(), .config = load(text) };
	rig->input = input_new(rig->base, rig->config, rig_note, rig);
	assert_non_null(rig->input);
}

static inline void rig_finish(struct rig *rig)
{
	input_free(rig->input);
	config_free(rig->config);
	event_base_free(rig->base);
}

/* One turn of the loop, which does not wait. */
static inline void rig_step(struct rig *rig)
{
	event_base_loop(rig->base, EVLOOP_ONCE | EVLOOP_NONBLOCK);
}

static inline int rig_is_timer(UNUSED const struct event_base *base, const struct event *event,
			       UNUSED void *data)
{
	return event_pending(event, EV_TIMEOUT, NULL);
}

static inline bool rig_has_timer(struct rig *rig)
{
	return event_base_foreach_event(rig->base, rig_is_timer, NULL);
}

/* Runs until no timer is left, and checks what was pressed since the last time. */
static inline void expect_presses(struct rig *rig, const char *names)
{
	rig_step(rig);
	for (int turns = 0; rig_has_timer(rig); turns++) {
		assert_in_range(turns, 0, 10);
		event_base_loop(rig->base, EVLOOP_ONCE);
	}
	assert_string_equal(rig->presses, names);
	rig->presses[0] = '\0';
}
