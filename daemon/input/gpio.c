/* SPDX-License-Identifier: MIT */
/* A button counts as pressed once its line has been quiet at that level for the debounce time. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "bus/button.h"
#include "input/source.h"

struct gpio_key {
	struct button *button;
	struct event *settle_timer;
	bool down;   /* as last settled */
	bool latest; /* as last read */
};

static int sample(struct source *source)
{
	struct gpio_key *key = source->state;
	int level = button_read(key->button);

	if (level >= 0) {
		key->latest = (level != 0) != source->key->line.inverted;
	}
	return level;
}

static void settle(struct source *source)
{
	struct gpio_key *key = source->state;

	if (key->down != key->latest) {
		key->down = key->latest;
		presses_report(source->presses, source->key, key->down ? MOTION_DOWN : MOTION_UP);
	}
}

static void on_settled(UNUSED evutil_socket_t fd, UNUSED short events, void *data)
{
	settle(data);
}

static int gpio_read(struct source *source)
{
	struct gpio_key *key = source->state;
	unsigned ms = source->key->debounce_ms;
	struct timeval quiet = { .tv_sec = ms / 1000, .tv_usec = ms % 1000 * 1000 };
	int level = sample(source);

	if (level < 0) {
		return level;
	}
	if (ms) {
		evtimer_add(key->settle_timer, &quiet);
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
	const struct key_config *config = source->key;
	struct gpio_key *key = calloc(1, sizeof(*key));
	int result;

	if (!key) {
		return error_no_memory(error);
	}
	source->state = key;
	key->settle_timer = evtimer_new(source->base, on_settled, source);
	if (!key->settle_timer) {
		result = error_no_memory(error);
		goto close;
	}
	result = button_open(config->device, &config->line, config->bias, &key->button, error);
	if (result < 0) {
		goto close;
	}
	result = sample(source);
	if (result < 0) {
		error_format(error, "cannot read its line on %s: %s", config->device,
			     strerror(-result));
		goto close;
	}
	/* A button that is held already was not pressed now. */
	key->down = key->latest;
	return button_fd(key->button);

close:
	gpio_close(source);
	return result;
}

const struct source_ops gpio_source_ops = {
	.open = gpio_open,
	.read = gpio_read,
	.close = gpio_close,
};
