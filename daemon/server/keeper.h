/* SPDX-License-Identifier: MIT */
/* Keeps the file of kept widgets beside the socket up to date. */
#pragma once

#include "server/hub.h"

struct keeper;

/* Restores what the file holds. A damaged one is set aside with a warning. NULL without memory. */
struct keeper *keeper_new(struct hub *hub, const char *socket_path);

/* Saves what is not yet saved. */
void keeper_free(struct keeper *keeper);
