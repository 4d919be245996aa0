/* SPDX-License-Identifier: MIT */
/* Signals as a descriptor, so that no program needs a handler. */
#pragma once

#include <sys/types.h>

/* A list of signals, which ends at the first 0. */
#define SIGNALS(...) ((const int[]){ __VA_ARGS__, 0 })

/* Blocks them, and returns a descriptor that does not block, or -1 with errno set. */
int signals_open(const int *numbers);

/* The next that has come, or 0. */
int signals_take(int fd);

/* To each child, adopted ones too, that is not in `spared_group`. Returns how many that were. */
int signals_send_to_children(int number, pid_t spared_group);
