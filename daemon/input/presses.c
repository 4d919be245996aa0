/* SPDX-License-Identifier: MIT */
#include "input/presses.h"

#include <stdlib.h>

struct key_state {
	struct presses *presses;
	struct stroke stroke; /* its key is NULL while none has been seen to begin */
	struct event
		*timer; /* with `hold`: runs from the key going down until it is short or long */
};

struct presses {
	const struct config *config;
	stroke_handler handler;
	void *data;
	struct key_state keys[];
};

static void tell(struct key_state *state, enum stroke_step step)
{
	state->presses->handler(&state->stroke, step, state->presses->data);
}

static void on_held(UNUSED evutil_socket_t fd, UNUSED short events, void *data)
{
	tell(data, STROKE_COUNTS_LONG);
}

struct presses *presses_new(struct event_base *base, const struct config *config,
			    stroke_handler handler, void *data)
{
	struct presses *presses =
		calloc(1, sizeof(*presses) + config->key_count * sizeof(struct key_state));

	if (!presses) {
		return NULL;
	}
	*presses = (struct presses){ config, handler, data };
	for (size_t i = 0; i < config->key_count; i++) {
		struct key_state *state = &presses->keys[i];

		state->presses = presses;
		if (config->keys[i].hold && !(state->timer = evtimer_new(base, on_held, state))) {
			presses_free(presses);
			return NULL;
		}
	}
	return presses;
}

void presses_free(struct presses *presses)
{
	for (size_t i = 0; presses && i < presses->config->key_count; i++) {
		if (presses->keys[i].timer) {
			event_free(presses->keys[i].timer);
		}
	}
	free(presses);
}

static void begin(struct key_state *state, const struct key_config *key)
{
	struct timeval hold_time = { key->hold_ms / 1000, key->hold_ms % 1000 * 1000 };

	state->stroke = (struct stroke){ .key = key };
	tell(state, STROKE_BEGINS);
	if (state->timer) {
		evtimer_add(state->timer, &hold_time);
	} else {
		tell(state, STROKE_COUNTS);
	}
}

static void end(struct key_state *state, bool let_go)
{
	if (state->timer && evtimer_pending(state->timer, NULL)) {
		evtimer_del(state->timer);
		if (let_go) {
			tell(state, STROKE_COUNTS);
		}
	}
	state->stroke.key = NULL;
}

void presses_report(struct presses *presses, const struct key_config *key, enum key_motion motion)
{
	struct key_state *state = &presses->keys[key - presses->config->keys];

	if (motion == MOTION_DOWN) {
		begin(state, key);
	} else if (motion != MOTION_REPEAT) {
		end(state, motion == MOTION_UP);
	} else if (state->stroke.key && !state->timer) {
		tell(state, STROKE_REPEATS);
	}
}
