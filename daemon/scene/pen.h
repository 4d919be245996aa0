/* SPDX-License-Identifier: MIT */
/* A pen measures and draws characters: as cells, or as dots in some font and scale. */
#pragma once

#include "scene/canvas.h"
#include "scene/owner.h"

struct pen {
	const struct geometry *geometry;
	const struct owner *owner; /* for its glyphs; may be NULL */
	struct face *face;         /* NULL: the built-in font */
	struct scale scale;
};

void pen_init(struct pen *pen, const struct scene *scene, const struct owner *owner,
	      const struct widget_options *options);

int pen_height(const struct pen *pen);
int pen_advance(const struct pen *pen, uint32_t ch);

/* Draws on ground that the caller has erased. */
void pen_draw(const struct pen *pen, struct canvas *canvas, int x, int y, uint32_t ch);
