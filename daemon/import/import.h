/* SPDX-License-Identifier: MIT */
/* lcdmuxd --import: the configuration that an LCDd.conf stands for. */
#pragma once

/* Prints it, with its comments also on standard error; or prints nothing, and logs why. */
int import_run(const char *path);
