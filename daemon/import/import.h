/* SPDX-License-Identifier: MIT */
/* lcdmuxd --import: the configuration that an LCDd.conf stands for. */
#pragma once

#include "base/error.h"

/* Gives it as `text`, which the caller frees even on failure. `path` is for the error. */
int import_translate(const char *path, const void *bytes, size_t size, char **text,
		     struct error *error);

/* Prints it, with its comments also on standard error; or prints nothing, and logs why. */
int import_run(const char *path);
