/* SPDX-License-Identifier: MIT */
/* Reads a module's glass back as a person would: as text, and as dots. */
#pragma once

#include "base/frame.h"

/*
 * Completes `glass`, which came from a driver's shadow or the simulator's RAM, so that each cell's
 * `ch` is printable, on either kind of module.
 *
 * The glass alone decides what is seen. `wanted`, the frame that was sent, only chooses among
 * characters that look the same there, such as Cyrillic and Latin A, or names a client's glyph.
 * A pattern that is no character reads as the nearest block element or shade.
 */
void recognize_cells(struct frame *glass, const struct frame *wanted,
		     const struct geometry *geometry);

/* Whether a dot of a completed `glass` is lit. */
bool glass_dot(const struct frame *glass, const struct geometry *geometry, int x, int y);
