/* SPDX-License-Identifier: MIT */
/* Paints a module as it looks on the desk: board, bezel, lit glass and dots. */
#pragma once

#include "glass.h"
#include "picture.h"

/* The kinds of glass, NULL-terminated. */
extern const char *const portrait_colours[];

/* `pitch` is the pixels from one dot to the next. The caller frees the picture's pixels. */
struct picture portrait_paint(const struct glass *glass, int colour, int pitch);
