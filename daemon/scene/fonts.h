/* SPDX-License-Identifier: MIT */
/* The configuration's font files, opened. */
#pragma once

#include "config/config.h"

#define FONT_BUILTIN "builtin"

struct face;

struct font {
	struct face *face; /* NULL: the built-in font */
	bool proportional; /* the built-in font without its blank columns */
};

struct fonts {
	const struct config *config;
	struct face *faces[CONFIG_MAX_FONTS];
};

/* A font that cannot be opened is a mistake in the configuration, and the error names its line. */
int fonts_open(struct fonts *fonts, const struct config *config, struct error *error);
void fonts_close(struct fonts *fonts);

/* What a widget's `font` option means on a display. Returns 0 or -ENOENT. */
int fonts_find(const struct fonts *fonts, const struct display_config *display, const char *name,
	       struct font *font);

void fonts_begin_frame(const struct fonts *fonts);
