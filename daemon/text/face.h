/* SPDX-License-Identifier: MIT */
/* Fonts from files, for dot displays: BDF, PCF and TTF through FreeType, at one bit a dot. */
#pragma once

#include "base/error.h"
#include "base/frame.h"

struct face;

struct face_glyph {
	int advance; /* dots to the next character, at least 1 */
	int left;    /* where the dots lie, from the pen at the top of the line */
	int top;
	bool overstrikes;   /* the font gives it no advance */
	struct bitmap dots; /* within the line's height */
};

/* 0 asks for the font's own, which a scalable font lacks for its glyphs. */
struct face_size {
	unsigned glyph_px;
	unsigned line_px;
};

/* -ENODATA for a sound font that can draw nothing, and -ENOTSUP in a build without FreeType. */
int face_open(const char *path, struct face_size size, struct face **face, struct error *error);
void face_close(struct face *face);

/* What it will draw badly, or NULL. */
const char *face_warning(struct face *face);

/* The height of a line: 1 to BITMAP_MAX_SIDE. */
int face_height(const struct face *face);
/* How much of that lies above the baseline. */
int face_ascent(const struct face *face);

bool face_has(const struct face *face, uint32_t ch);

/*
 * Rendering is slow enough for a client to stall the daemon with it. So between two calls of this
 * a face renders only so many glyphs, far more than fit on the glass, and the built-in font
 * stands in for the rest.
 */
#define FACE_RENDERS_PER_FRAME 1024
void face_begin_frame(struct face *face);

/*
 * The glyph of `ch`; failing that the built-in font's, a stand-in's or '?'. Never NULL, and valid
 * until the next call. The cache behind it is bounded.
 */
const struct face_glyph *face_glyph(struct face *face, uint32_t ch);

/* The same for a mark, for which nothing stands in: NULL unless the font has it. */
const struct face_glyph *face_mark(struct face *face, uint32_t ch);
