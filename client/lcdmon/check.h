/* SPDX-License-Identifier: MIT */
/* Finds what would be refused or not seen, and draws and runs nothing. An int is an exit status. */
#pragma once

#include "config.h"

/* Has the daemon judge each widget; or without `lcd`, looks at the names of their options. */
int check_widgets(const struct dashboard *dashboard, struct lcdmux *lcd);

/* Warns, once for each, of the widgets that have just been drawn and cannot be seen. */
void check_seen(struct dashboard *dashboard, struct lcdmux *lcd);

/* All of --check. */
int check_config(const struct config *config, const char *socket_path);
