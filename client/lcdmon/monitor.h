/* SPDX-License-Identifier: MIT */
/* The loop that samples and draws, across restarts of the daemon. */
#pragma once

#include "board.h"

struct monitor {
	struct board board;
	bool is_dashboard; /* the board is laid out anew for each display */
	int every_ms;
	const char *display;
	const char *const *options;

	struct lcdmux *lcd;
	struct shape shape; /* what the dashboard is laid out for */
	bool needs_set_up;
	bool has_drawn;
	bool refused;
};

/* Returns an exit status, and only if the first frame cannot be drawn. */
int monitor_run(struct monitor *monitor, const char *socket_path);
