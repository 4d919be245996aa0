/* SPDX-License-Identifier: MIT */
/* Keys: buttons and knobs on GPIO lines and keys of evdev devices become strokes of named keys. */
#pragma once

#include "input/stroke.h"

struct event_base;
struct input;

/*
 * Watches the keys of `config`, which must outlive the input. A device that is missing or goes
 * away is logged once and retried. NULL without memory.
 */
struct input *input_new(struct event_base *base, const struct config *config,
			stroke_handler handler, void *data);
void input_free(struct input *input);

/* For the buttons that a display's worker reads. */
void input_move_button(struct input *input, const struct display_config *display, unsigned button,
		       enum key_motion motion);
