/* SPDX-License-Identifier: MIT */
/* A display while its section is being read: the target of its directives. */
#pragma once

#include "config/directive.h"
#include "config/preset.h"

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

static inline const struct controller *controller_of(const void *draft)
{
	return module_of(draft)->model->controller;
}

/* Whether it is a character module of no fixed size. */
static inline bool is_generic(const struct module_config *module)
{
	return module->model->geometry.cols == 0 && !module->geometry.dots;
}

static inline bool has_two_controllers(const struct module_config *module)
{
	int max_cells = module->model->controller->max_cells;

	return max_cells && module->geometry.cols * module->geometry.rows > max_cells;
}
