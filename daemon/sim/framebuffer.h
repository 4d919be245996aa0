/* SPDX-License-Identifier: MIT */
/* A model of a frame buffer in XRGB8888. Its pixels are too many for a board, so it stands alone.
 */
#pragma once

#include "base/raster.h"
#include "bus/devices.h"
#include "sim/simulator.h"

struct sim_framebuffer;

/* NULL without memory. It is released with free(). */
struct sim_framebuffer *sim_framebuffer_new(const struct raster *raster);

int sim_framebuffer_open(struct sim_framebuffer *model, struct framebuffer **framebuffer,
			 struct error *error);

/* As simulator_glass(): a dot is lit unless its pixels have the background's colour. */
void sim_framebuffer_glass(const struct sim_framebuffer *model, struct frame *glass);

void sim_framebuffer_inject(struct sim_framebuffer *model, enum sim_fault fault, uint64_t seed);
