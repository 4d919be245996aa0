/* SPDX-License-Identifier: MIT */
/*
 * Buttons and knobs on GPIO lines. A line has settled once it has been quiet for the debounce time,
 * or a knob's other line moves.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "bus/button.h"
#include "common/clock.h"
#include "input/knob.h"
#include "input/source.h"

/* On a chip that gives no edges: less than a quick press, and than a step of a fast spin. */
#define BUTTON_POLL_MS 25
#define KNOB_POLL_MS 2

/* Where a knob has lain for this long, it has a detent. */
#define KNOB_REST_MS 3000

/* A line that never stops ringing must not hold up the loop. */
#define READINGS_AT_ONCE 64

struct gpio_key {
	struct button *button;
	struct event *settle_timer;
	struct button_reading latest; /* a failure, too, before the first */
	int settled;                  /* levels */
	struct knob knob;
};

static bool is_knob(const struct source *source)
{
	return source->key->source == KEY_SOURCE_ENCODER;
}

static void settle(struct source *source)
{
	const struct key_config *config = source->key;
	struct gpio_key *key = source->state;

	if (key->latest.levels < 0 || key->latest.levels == key->settled) {
		return;
	}
	key->settled = key->latest.levels;
	if (!is_knob(source)) {
		bool down = key->settled != config->lines[0].inverted;

		presses_report(source->presses, config, down ? MOTION_DOWN : MOTION_UP);
		return;
	}
	int click = knob_move(&key->knob, key->settled);

	if (click) {
		presses_report(source->presses, click > 0 ? config : config->anticlockwise,
			       MOTION_DOWN);
	}
}

static void on_settled(UNUSED evutil_socket_t fd, UNUSED short events, void *data)
{
	settle(data);
}

static void take_change(struct source *source, struct button_reading reading)
{
	struct gpio_key *key = source->state;
	uint64_t quiet_ms =
		(MAX(reading.time_ns, key->latest.time_ns) - key->latest.time_ns) / NS_PER_MS;
	int unsettled = key->latest.levels ^ key->settled;

	if (quiet_ms >= source->key->debounce_ms ||
	    ((reading.levels ^ key->latest.levels) & ~unsettled)) {
		settle(source);
	}
	if (quiet_ms >= KNOB_REST_MS) {
		knob_init(&key->knob, source->key->steps, key->settled);
	}
}

static void take(struct source *source, struct button_reading reading)
{
	struct gpio_key *key = source->state;

	if (reading.levels < 0) {
		presses_report(source->presses, source->key, MOTION_LOST);
		source_report_lost(source, reading.levels);
	} else if (key->latest.levels < 0) {
		/* A button that is held already was not pressed now. */
		key->settled = reading.levels;
		knob_init(&key->knob, source->key->steps, reading.levels);
		source_report_back(source);
	} else {
		take_change(source, reading);
	}
	key->latest = reading;
}

static int gpio_read(struct source *source)
{
	struct gpio_key *key = source->state;
	unsigned ms = source->key->debounce_ms;
	struct button_reading reading;

	for (int i = 0; i < READINGS_AT_ONCE && button_read(key->button, &reading); i++) {
		take(source, reading);
	}
	if (key->latest.levels == -ENODEV) {
		return -ENODEV;
	}
	if (ms && key->latest.levels != key->settled) {
		evtimer_add(key->settle_timer, (&(struct timeval){ ms / 1000, ms % 1000 * 1000 }));
	} else {
		settle(source);
	}
	return 0;
}

static void gpio_close(struct source *source)
{
	struct gpio_key *key = source->state;

	presses_report(source->presses, source->key, MOTION_LOST);
	button_close(key->button);
	if (key->settle_timer) {
		event_free(key->settle_timer);
	}
	free(key);
}

static int gpio_open(struct source *source, struct error *error)
{
	struct gpio_key *key = calloc(1, sizeof(*key));
	int poll_ms = is_knob(source) ? KNOB_POLL_MS : BUTTON_POLL_MS;

	if (!key) {
		return error_no_memory(error);
	}
	source->state = key;
	key->latest.levels = -ENODATA;
	key->settle_timer = evtimer_new(source->base, on_settled, source);
	int result = key->settle_timer ? button_open(source->key, poll_ms, &key->button, error)
				       : error_no_memory(error);

	if (result < 0) {
		gpio_close(source);
		return result;
	}
	if (button_is_polled(key->button) && !source->polling_logged) {
		log_line("%s: %s has no interrupt for it, so it is read every %d ms", source->label,
			 source->key->device, poll_ms);
		source->polling_logged = true;
	}
	return button_fd(key->button);
}

const struct source_ops gpio_source_ops = {
	.open = gpio_open,
	.read = gpio_read,
	.close = gpio_close,
};
