/* SPDX-License-Identifier: MIT */
/* The loop that samples and draws, across restarts of the daemon and changes of the file. */
#pragma once

#include "config.h"

/*
 * Returns an exit status, and only if the first frame cannot be drawn. With `reloads`, SIGHUP reads
 * the dashboard file again.
 */
int monitor_run(struct config *config, const char *socket_path, bool reloads);
