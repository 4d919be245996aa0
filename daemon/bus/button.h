/* SPDX-License-Identifier: MIT */
/* A GPIO input line that reports its edges. */
#pragma once

#include "base/error.h"
#include "config/config.h"

struct button;

int button_open(const char *chip, const struct pin *pin, enum pin_bias bias, struct button **button,
		struct error *error);
void button_close(struct button *button);

/* Readable while an edge is waiting. */
int button_fd(const struct button *button);

/* Discards the waiting edges without blocking. Returns the electrical level or a negative errno. */
int button_read(struct button *button);
