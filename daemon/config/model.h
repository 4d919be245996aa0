/* SPDX-License-Identifier: MIT */
/* The models of module: one row of a table each. */
#pragma once

#include <stddef.h>

#include "base/frame.h"
#include "text/rom.h"

enum controller {
	CONTROLLER_HD44780,
	CONTROLLER_SED1520,
	CONTROLLER_RW1065,
};

struct model {
	const char *name;
	enum controller controller;
	struct geometry geometry; /* no cols and rows where the configuration gives the size */
	enum rom rom;
	unsigned exec_time_us;
	unsigned clear_time_us;
	bool has_contrast;
	bool has_half_backlight;
};

extern const struct model models[];
extern const size_t model_count;

/* Finds a model by its name in any case, or returns NULL. */
const struct model *model_find(const char *name);
