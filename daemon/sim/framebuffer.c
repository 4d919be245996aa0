/* SPDX-License-Identifier: MIT */
#include "sim/framebuffer.h"

#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>

#include "common/random.h"

#define COLOUR_BITS 0xffffff

struct sim_framebuffer {
	struct framebuffer framebuffer;
	struct raster raster;
	bool blanked;
	bool unplugged;
	bool stale; /* the device that was opened has gone, though another may have come */
	size_t count;
	uint32_t pixels[];
};

static struct sim_framebuffer *model_of(struct framebuffer *framebuffer)
{
	return container_of(framebuffer, struct sim_framebuffer, framebuffer);
}

static int query(struct framebuffer *framebuffer, struct fb_var_screeninfo *mode,
		 struct fb_fix_screeninfo *layout)
{
	const struct sim_framebuffer *model = model_of(framebuffer);

	*mode = (struct fb_var_screeninfo){
		.xres = model->raster.width,
		.yres = model->raster.height,
		.bits_per_pixel = 32,
		.red = { .offset = 16, .length = 8 },
		.green = { .offset = 8, .length = 8 },
		.blue = { .offset = 0, .length = 8 },
	};
	*layout = (struct fb_fix_screeninfo){
		.visual = FB_VISUAL_TRUECOLOR,
		.line_length = model->raster.width * sizeof(*model->pixels),
	};
	return model->stale ? -ENODEV : 0;
}

static int write_at(struct framebuffer *framebuffer, size_t offset, const uint8_t *bytes,
		    size_t size)
{
	struct sim_framebuffer *model = model_of(framebuffer);

	if (model->stale) {
		return -ENODEV;
	}
	if (offset + size > model->count * sizeof(*model->pixels)) {
		return -ENOSPC;
	}
	memcpy((uint8_t *)model->pixels + offset, bytes, size);
	return 0;
}

static void blank(struct framebuffer *framebuffer, bool blanked)
{
	struct sim_framebuffer *model = model_of(framebuffer);

	model->blanked = blanked || model->stale;
}

static void close_framebuffer(struct framebuffer *framebuffer UNUSED)
{
}

static const struct framebuffer_ops framebuffer_ops = {
	.query = query,
	.write = write_at,
	.blank = blank,
	.close = close_framebuffer,
};

struct sim_framebuffer *sim_framebuffer_new(const struct raster *raster)
{
	size_t count = (size_t)raster->width * raster->height;
	struct sim_framebuffer *model = calloc(1, sizeof(*model) + count * sizeof(*model->pixels));

	if (model) {
		model->framebuffer.ops = &framebuffer_ops;
		model->raster = *raster;
		model->count = count;
		model->blanked = true;
	}
	return model;
}

int sim_framebuffer_open(struct sim_framebuffer *model, struct framebuffer **framebuffer,
			 struct error *error)
{
	if (model->unplugged) {
		return error_set(error, -ENOENT, "the simulated frame buffer is unplugged");
	}
	model->stale = false;
	*framebuffer = &model->framebuffer;
	return 0;
}

static uint32_t color_at(const void *source, unsigned x, unsigned y)
{
	const struct sim_framebuffer *model = source;

	return model->pixels[(size_t)y * model->raster.width + x] & COLOUR_BITS;
}

void sim_framebuffer_glass(const struct sim_framebuffer *model, struct frame *glass)
{
	frame_clear(glass);
	glass->power = !model->blanked;
	glass->backlight = glass->power ? BACKLIGHT_ON : BACKLIGHT_OFF;
	glass->contrast = CONTRAST_DEFAULT;
	if (glass->power) {
		raster_read(&model->raster, glass, color_at, model);
	}
}

/* Noise in memory is what a console or another program leaves, and a change of mode clears it. */
void sim_framebuffer_inject(struct sim_framebuffer *model, enum sim_fault fault, uint64_t seed)
{
	if (fault == SIM_FAULT_GARBLE || fault == SIM_FAULT_STROBE) {
		for (size_t i = 0; i < model->count; i++) {
			if (random_below(&seed, 4) == 0) {
				model->pixels[i] = random_below(&seed, COLOUR_BITS);
			}
		}
		return;
	}
	memset(model->pixels, 0, model->count * sizeof(*model->pixels));
	if (fault == SIM_FAULT_UNPLUG || fault == SIM_FAULT_PLUG) {
		model->unplugged = fault == SIM_FAULT_UNPLUG;
		model->stale = true;
		model->blanked = true;
	}
}
