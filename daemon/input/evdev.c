/* SPDX-License-Identifier: MIT */
/* The kernel debounces and repeats these keys, and decodes matrices and rotary encoders. */
#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/log.h"
#include "input/source.h"

/* A mouse taken for an encoder reports hundreds of steps at once. */
#define MAX_STEPS 16

static bool is_on(const struct source *source, const struct key_config *key)
{
	return key->source == KEY_SOURCE_EVDEV && strcmp(key->device, source->key->device) == 0;
}

static void report(const struct source *source, const struct key_config *key,
		   const struct input_event *event)
{
	if (event->type == EV_KEY) {
		presses_report(source->presses, key,
			       event->value == 0   ? MOTION_UP
			       : event->value == 1 ? MOTION_DOWN
						   : MOTION_REPEAT);
		return;
	}
	for (int64_t steps = MIN((int64_t)event->value * key->direction, MAX_STEPS); steps > 0;
	     steps--) {
		presses_report(source->presses, key, MOTION_DOWN);
	}
}

static void dispatch(const struct source *source, const struct input_event *event)
{
	for (size_t i = 0; i < source->config->key_count; i++) {
		const struct key_config *key = &source->config->keys[i];

		if (event->type == key->event_type && event->code == key->event_code &&
		    is_on(source, key)) {
			report(source, key, event);
		}
	}
}

static int evdev_read(struct source *source)
{
	unsigned mode = LIBEVDEV_READ_FLAG_NORMAL;

	for (;;) {
		struct input_event event;
		int status = libevdev_next_event(source->state, mode, &event);

		if (status == -EAGAIN && mode == LIBEVDEV_READ_FLAG_SYNC) {
			mode = LIBEVDEV_READ_FLAG_NORMAL;
			continue;
		}
		if (status < 0) {
			return status == -EAGAIN ? 0 : status;
		}
		/* After SYN_DROPPED, libevdev makes up the events for keys that changed meanwhile.
		 */
		if (status == LIBEVDEV_READ_STATUS_SYNC) {
			mode = LIBEVDEV_READ_FLAG_SYNC;
		}
		dispatch(source, &event);
	}
}

static void report_absent_codes(const struct source *source)
{
	for (size_t i = 0; i < source->config->key_count; i++) {
		const struct key_config *key = &source->config->keys[i];

		if (is_on(source, key) &&
		    !libevdev_has_event_code(source->state, key->event_type, key->event_code)) {
			log_line(
				"key %s: %s (%s) never sends that code; evtest lists those it does",
				key->section, key->device, libevdev_get_name(source->state));
		}
	}
}

static int evdev_open(struct source *source, struct error *error)
{
	const char *path = source->key->device;
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	struct libevdev *device;

	if (fd < 0) {
		int code = errno;

		return error_set(error, -code, "cannot open %s: %s; %s", path, strerror(code),
				 code == EACCES ? "add the daemon's user to the group input"
						: "plug it in, or look in /dev/input/by-path");
	}
	int result = libevdev_new_from_fd(fd, &device);

	if (result < 0) {
		close(fd);
		return error_set(error, result,
				 "%s is no input device (%s); look in /dev/input/by-path", path,
				 strerror(-result));
	}
	source->state = device;
	report_absent_codes(source);
	return fd;
}

static void evdev_close(struct source *source)
{
	int fd = libevdev_get_fd(source->state);

	for (size_t i = 0; i < source->config->key_count; i++) {
		if (is_on(source, &source->config->keys[i])) {
			presses_report(source->presses, &source->config->keys[i], MOTION_LOST);
		}
	}
	libevdev_free(source->state);
	close(fd);
}

const struct source_ops evdev_source_ops = {
	.open = evdev_open,
	.read = evdev_read,
	.close = evdev_close,
};
