/* SPDX-License-Identifier: MIT */
/* A display while its section is being read: the target of its directives. */
#pragma once

#include "config/directive.h"
#include "config/preset.h"

#define HD44780_MAX_CELLS 80

struct display_draft {
	struct display_config display;
	const struct section *section;
	const struct preset *preset; /* NULL without `wiring` */
};

static inline struct module_config *module_of(const void *draft)
{
	return &((struct display_draft *)draft)->display.module;
}

static inline bool is_given(const struct display_draft *draft, const char *key)
{
	return section_find(draft->section, key);
}

static inline bool has_two_controllers(const struct module_config *module)
{
	return module->model->controller == CONTROLLER_HD44780 &&
	       module->geometry.cols * module->geometry.rows > HD44780_MAX_CELLS;
}

static inline bool needs_eight_bits(const struct module_config *module)
{
	return module->model->controller == CONTROLLER_SED1520;
}
