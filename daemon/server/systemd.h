/* SPDX-License-Identifier: MIT */
/* What the daemon tells systemd and takes from it. Without systemd, all of it does nothing. */
#pragma once

#include "server/compositor.h"

/* The listening socket that was handed over, or -1. */
int systemd_socket(void);

void systemd_notify(const char *state);

/* A timer that feeds the watchdog while no worker is stuck; NULL when there is no watchdog. */
struct event *systemd_watchdog_new(struct compositor *compositor);
