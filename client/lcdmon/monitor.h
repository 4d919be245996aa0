/* SPDX-License-Identifier: MIT */
/* The loop that samples and draws, across restarts of the daemon and changes of the file. */
#pragma once

#include "board.h"

/*
 * Returns an exit status, and only if the first frame cannot be drawn. With `reloads`, SIGHUP reads
 * the plan's file again.
 */
int monitor_run(struct plan *plan, const char *socket_path, bool reloads);

/* Finds what monitor_run() would refuse, without drawing or running anything. */
int monitor_check(const struct plan *plan, const char *socket_path);
