/* SPDX-License-Identifier: MIT */
#include "input/input.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "input/arrival.h"
#include "input/source.h"

static const struct timeval retry_time = { .tv_sec = 1 };

static const struct source_ops *const source_ops[KEY_SOURCE_COUNT] = {
	[KEY_SOURCE_GPIO] = &gpio_source_ops,
	[KEY_SOURCE_ENCODER] = &gpio_source_ops,
#ifdef HAVE_EVDEV
	[KEY_SOURCE_EVDEV] = &evdev_source_ops,
#endif
};

/* Keeps a source open for as long as its device is there. */
struct watch {
	struct source source;
	struct event *readable;  /* NULL while it is closed */
	struct arrival *arrival; /* while its device is not plugged in */
	struct event *retry;     /* after any other failure */
};

struct input {
	const struct config *config;
	struct presses *presses;
	size_t count;
	struct watch watches[];
};

static void on_retry(evutil_socket_t fd, short events, void *data);

static void watch_close(struct watch *watch)
{
	arrival_free(watch->arrival);
	watch->arrival = NULL;
	if (watch->readable) {
		event_free(watch->readable);
		watch->readable = NULL;
		watch->source.ops->close(&watch->source);
	}
}

static void report_failure(struct source *source, const struct error *error)
{
	if (!source->failure_logged) {
		log_line("%s: %s. Retrying.", source->label, error->text);
	}
	source->failure_logged = true;
}

void source_report_lost(struct source *source, int status)
{
	struct error error;

	error_format(&error, "lost %s: %s", source->key->device, strerror(-status));
	report_failure(source, &error);
}

void source_report_back(struct source *source)
{
	if (source->failure_logged) {
		log_line("%s: %s is back", source->label, source->key->device);
	}
	source->failure_logged = false;
}

static void watch_fail(struct watch *watch)
{
	watch_close(watch);
	watch->arrival =
		arrival_new(watch->source.base, watch->source.key->device, on_retry, watch);
	if (!watch->arrival) {
		evtimer_add(watch->retry, &retry_time);
	}
}

static void on_readable(UNUSED evutil_socket_t fd, UNUSED short events, void *data)
{
	struct watch *watch = data;
	int result = watch->source.ops->read(&watch->source);

	if (result < 0) {
		source_report_lost(&watch->source, result);
		watch_fail(watch);
	}
}

static int watch_open(struct watch *watch, struct error *error)
{
	struct source *source = &watch->source;
	int fd = source->ops->open(source, error);

	if (fd < 0) {
		return fd;
	}
	watch->readable = event_new(source->base, fd, EV_READ | EV_PERSIST, on_readable, watch);
	if (!watch->readable) {
		source->ops->close(source);
		return error_no_memory(error);
	}
	if (event_add(watch->readable, NULL) < 0) {
		return error_set(error, -EIO, "cannot watch %s", source->key->device);
	}
	return 0;
}

static void watch_try(struct watch *watch)
{
	struct error error;

	if (watch_open(watch, &error) < 0) {
		report_failure(&watch->source, &error);
		watch_fail(watch);
	} else {
		source_report_back(&watch->source);
	}
}

static void on_retry(UNUSED evutil_socket_t fd, UNUSED short events, void *data)
{
	watch_close(data);
	watch_try(data);
}

static bool is_watched(const struct input *input, const struct key_config *key)
{
	for (size_t i = 0; key->source == KEY_SOURCE_EVDEV && i < input->count; i++) {
		const struct key_config *other = input->watches[i].source.key;

		if (other->source == key->source && strcmp(other->device, key->device) == 0) {
			return true;
		}
	}
	return false;
}

struct input *input_new(struct event_base *base, const struct config *config,
			stroke_handler handler, void *data)
{
	struct input *input = calloc(1, sizeof(*input) + config->key_count * sizeof(struct watch));

	if (!input || !(input->presses = presses_new(base, config, handler, data))) {
		free(input);
		return NULL;
	}
	input->config = config;
	for (size_t i = 0; i < config->key_count; i++) {
		const struct key_config *key = &config->keys[i];
		struct watch *watch = &input->watches[input->count];

		if (!source_ops[key->source] || is_watched(input, key)) {
			continue;
		}
		watch->source = (struct source){
			.ops = source_ops[key->source],
			.config = config,
			.key = key,
			.base = base,
			.presses = input->presses,
		};
		snprintf(watch->source.label, sizeof(watch->source.label), "%s %s",
			 key->source == KEY_SOURCE_ENCODER ? "encoder" : "key", key->section);
		watch->retry = evtimer_new(base, on_retry, watch);
		if (!watch->retry) {
			input_free(input);
			return NULL;
		}
		input->count++;
		watch_try(watch);
	}
	return input;
}

void input_free(struct input *input)
{
	if (!input) {
		return;
	}
	for (size_t i = 0; i < input->count; i++) {
		watch_close(&input->watches[i]);
		event_free(input->watches[i].retry);
	}
	presses_free(input->presses);
	free(input);
}

void input_move_button(struct input *input, const struct display_config *display, unsigned button,
		       enum key_motion motion)
{
	const struct key_config *key = config_find_button(input->config, display, button);

	if (key) {
		presses_report(input->presses, key, motion);
	}
}
