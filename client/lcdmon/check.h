/* SPDX-License-Identifier: MIT */
/* Finds what would be refused, without drawing or running anything. Each returns an exit status. */
#pragma once

#include "config.h"

/* Has the daemon judge each widget. */
int check_widgets(const struct dashboard *dashboard, struct lcdmux *lcd);

/* All of --check. */
int check_config(const struct config *config, const char *socket_path);
