/* SPDX-License-Identifier: MIT */
#include "input/presses.h"

#include <stdlib.h>

struct hold {
	struct presses *presses;
	const struct key_config *key;
	struct event *timer; /* runs from the key going down until the press is short or long */
};

struct presses {
	const struct config *config;
	void (*pressed)(const struct key_config *key, void *data);
	void *data;
	struct hold holds[]; /* one for each key */
};

static void on_held(UNUSED evutil_socket_t fd, UNUSED short events, void *data)
{
	const struct hold *hold = data;

	hold->presses->pressed(hold->key->hold, hold->presses->data);
}

struct presses *presses_new(struct event_base *base, const struct config *config,
			    void (*pressed)(const struct key_config *key, void *data), void *data)
{
	struct presses *presses =
		calloc(1, sizeof(*presses) + config->key_count * sizeof(struct hold));

	if (!presses) {
		return NULL;
	}
	*presses = (struct presses){ config, pressed, data };
	for (size_t i = 0; i < config->key_count; i++) {
		struct hold *hold = &presses->holds[i];

		*hold = (struct hold){ .presses = presses, .key = &config->keys[i] };
		if (hold->key->hold && !(hold->timer = evtimer_new(base, on_held, hold))) {
			presses_free(presses);
			return NULL;
		}
	}
	return presses;
}

void presses_free(struct presses *presses)
{
	for (size_t i = 0; presses && i < presses->config->key_count; i++) {
		if (presses->holds[i].timer) {
			event_free(presses->holds[i].timer);
		}
	}
	free(presses);
}

void presses_report(struct presses *presses, const struct key_config *key, enum key_motion motion)
{
	struct event *timer = presses->holds[key - presses->config->keys].timer;
	bool is_press = false;

	if (!timer) {
		is_press = motion == MOTION_DOWN || motion == MOTION_REPEAT;
	} else if (motion == MOTION_DOWN) {
		evtimer_add(timer,
			    (&(struct timeval){ key->hold_ms / 1000, key->hold_ms % 1000 * 1000 }));
	} else if (motion != MOTION_REPEAT) {
		is_press = motion == MOTION_UP && evtimer_pending(timer, NULL);
		evtimer_del(timer);
	}
	if (is_press) {
		presses->pressed(key, presses->data);
	}
}
