/* SPDX-License-Identifier: MIT */
/* Tells each scene when its night begins and ends, by the local clock and without ticking. */
#pragma once

#include <time.h>

#include "server/compositor.h"

/* It follows the compositor's configurations from then on. NULL without memory or descriptors. */
struct night_clock *night_clock_new(struct compositor *compositor);
void night_clock_free(struct night_clock *clock);

bool night_is_at(const struct night_config *night, time_t time);

/* The first time after `now` at which that answer is another. There must be a night. */
time_t night_next_change(const struct night_config *night, time_t now);
