/* SPDX-License-Identifier: MIT */
/* The daemon's life: it starts, serves, reloads on SIGHUP and leaves on SIGTERM. */
#pragma once

#include "config/config.h"

struct daemon_options {
	const char *config_path; /* NULL: one simulated display of each MELT model */
	const char *socket_path; /* or NULL */
	bool simulate;
};

/* Logs the error, and returns NULL, for a bad configuration. */
struct config *daemon_load_config(const struct daemon_options *options);

/* Returns 0 after a signal to end, or a negative errno after logging why it could not start. */
int daemon_run(const struct daemon_options *options);
