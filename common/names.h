/* SPDX-License-Identifier: MIT */
/* Words that the daemon and a client must agree on. Each list is NULL-terminated. */
#pragma once

/* Indexed by enum cursor, enum bus_kind and enum signal. */
extern const char *const cursor_names[];
extern const char *const parallel_bus_names[];
extern const char *const signal_names[];

/* The keys of a [display] section that say what a program finds on an I2C bus. */
extern const char *const module_keys[];
