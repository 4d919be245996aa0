/* SPDX-License-Identifier: MIT */
/* Waits for a device that is not plugged in, without polling. */
#pragma once

#include <event2/event.h>

struct arrival;

/*
 * Calls `changed` when `path` may have appeared. Returns NULL where that cannot be seen coming,
 * as for a chip's label, a path that is there already, or a link that leads nowhere.
 */
struct arrival *arrival_new(struct event_base *base, const char *path, event_callback_fn changed,
			    void *data);
void arrival_free(struct arrival *arrival);
