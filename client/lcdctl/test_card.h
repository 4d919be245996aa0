/* SPDX-License-Identifier: MIT */
/* The picture by which lcdctl test shows a wrong controller or panel, and how to read it. */
#pragma once

#include "display.h"

/* Draws on a blank bitmap: a border with a filled corner and four combs, diagonals, and an F. */
void test_card_draw(struct bitmap *bitmap);

/* What may be seen in place of the geometry page on such a display, and which key to change. */
const char *test_card_advice(const struct display *display);

/* Likewise for the page of colours. */
const char *test_colors_advice(const struct display *display);
