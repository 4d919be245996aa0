/* SPDX-License-Identifier: MIT */
/* The log: standard error, one printable line a call, from any thread. */
#pragma once

#include "common/util.h"

COLD void log_line(const char *format, ...) PRINTF_LIKE(1, 2);
