/* SPDX-License-Identifier: MIT */
/* The label and the value on either side of a bar or a graph. */
#pragma once

#include "scene/view.h"

/*
 * Draws both, and returns what is left of the box. The value gets the room that `min` and `max`
 * would take too, unless they are NAN, so that the chart keeps its size. Where room is short the
 * chart gives way first, and then the label.
 */
struct box caption_draw(const struct view *view, double value, double min, double max);
