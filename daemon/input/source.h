/* SPDX-License-Identifier: MIT */
/* A source of presses: one button or knob, or one input device with all its keys. */
#pragma once

#include "input/presses.h"

struct source {
	const struct source_ops *ops;
	const struct config *config;
	const struct key_config *key; /* of an input device, the first */
	struct event_base *base;
	struct presses *presses;
	char label[sizeof("encoder ") + CONFIG_NAME_SIZE]; /* for the log */
	bool failure_logged;
	bool polling_logged;
	void *state; /* the operations' own, while it is open */
};

struct source_ops {
	/* Returns the descriptor to watch. */
	int (*open)(struct source *source, struct error *error);
	/* After a failure the source is closed, and opened again when it can be. */
	int (*read)(struct source *source);
	void (*close)(struct source *source);
};

/* Both log it once. A source that stays open through a failure calls them itself. */
void source_report_lost(struct source *source, int status);
void source_report_back(struct source *source);

extern const struct source_ops gpio_source_ops;
extern const struct source_ops evdev_source_ops;
