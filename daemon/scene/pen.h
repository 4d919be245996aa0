/* SPDX-License-Identifier: MIT */
/* A pen measures and draws characters: as cells, or as dots in some font and scale. */
#pragma once

#include "scene/canvas.h"
#include "scene/owner.h"

#define FONT_BUILTIN "builtin"

struct pen {
	const struct geometry *geometry;
	const struct owner *owner; /* for its glyphs; may be NULL */
	struct face *face;         /* NULL: the built-in font */
	struct scale scale;
};

/* The font that a widget's `font` option means: NULL for the built-in one. */
int pen_find_face(const struct scene *scene, const char *name, struct face **face);

void pen_begin_frame(const struct scene *scene);

void pen_init(struct pen *pen, const struct scene *scene, const struct owner *owner,
	      const struct widget_options *options);

int pen_height(const struct pen *pen);
int pen_advance(const struct pen *pen, uint32_t ch);

/* Draws on ground that the caller has erased. */
void pen_draw(const struct pen *pen, struct canvas *canvas, int x, int y, uint32_t ch);
