/* SPDX-License-Identifier: MIT */
/* The native protocol, for a listener whose context is the compositor. */
#pragma once

#include "server/connection.h"

extern const struct protocol native_protocol;
