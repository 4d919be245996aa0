/* SPDX-License-Identifier: MIT */
/*
 * The GPIO inputs of a button or a knob. A thread follows them, since the kernel keeps only 16
 * edges of a line, and reading an expander means waiting for its bus.
 */
#pragma once

#include "base/error.h"
#include "config/config.h"

struct button;

struct button_reading {
	uint64_t time_ns; /* monotonic */
	int levels;       /* electrical, with bit n for the nth line; or a negative errno */
};

/* Takes the lines of `key`. If their chip gives no edges, they are read every `poll_ms`. */
int button_open(const struct key_config *key, int poll_ms, struct button **button,
		struct error *error);
void button_close(struct button *button);

bool button_is_polled(const struct button *button);

/* Readable while a reading is waiting. */
int button_fd(const struct button *button);

/*
 * Takes the next reading, if one is waiting. The first is there at once, and each other is a
 * change. After -ENODEV none follows; after another failure the lines may come back.
 */
bool button_read(struct button *button, struct button_reading *reading);
