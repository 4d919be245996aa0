/* SPDX-License-Identifier: MIT */
/* Keeps the file of kept widgets beside the socket up to date. */
#pragma once

#include "server/compositor.h"

struct kept_file;

/* Restores what the file holds. A damaged one is set aside with a warning. NULL without memory. */
struct kept_file *kept_file_new(struct compositor *compositor, const char *socket_path);

/* Saves what is not yet saved. */
void kept_file_free(struct kept_file *kept_file);
