/* SPDX-License-Identifier: MIT */
/* The module that a program expects on an I2C bus, for a client that stands in for it. */
#pragma once

#include "base/error.h"
#include "config/module.h"

/*
 * `values` has one for each of module_keys, or "". What they leave open is as on `display`, as far
 * as that suits the model, and otherwise as in a configuration. The result is `simulated` if no
 * device follows from either.
 */
int expected_module(const struct module_config *display, const char *const *values,
		    struct module_config *module, struct error *error);
