/* SPDX-License-Identifier: MIT */
/* Whatever the kernel drives as a frame buffer. */
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>

#include "driver/driver.h"
#include "driver/pixels.h"

/* The most that one call writes, unless MIN_LINES are longer. */
#define BUFFER_SIZE 16384
/* DRM takes a write of exactly one line to be no pixel wide, and does not show it. */
#define MIN_LINES 2

struct screen {
	struct module module;
	struct framebuffer *device; /* NULL while closed */
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	uint8_t *buffer;
	unsigned buffer_lines;
	struct pixels pixels;
};

static struct screen *screen_of(const struct module *module)
{
	return container_of(module, struct screen, module);
}

static const struct module_config *config_of(const struct screen *screen)
{
	return screen->module.context.config;
}

/* Not every driver can blank, so a dark picture is black as well. */
static bool is_lit(const struct frame *frame)
{
	return frame->power && frame->backlight != BACKLIGHT_OFF;
}

static void set_format(struct screen *screen)
{
	const struct fb_var_screeninfo *mode = &screen->mode;
	const struct pixel_format format = {
		.depth = mode->bits_per_pixel,
		.one_is_black = screen->layout.visual == FB_VISUAL_MONO01,
		.red = { mode->red.offset, mode->red.length },
		.green = { mode->green.offset, mode->green.length },
		.blue = { mode->blue.offset, mode->blue.length },
		.alpha = { mode->transp.offset, mode->transp.length },
	};

	pixels_set_format(&screen->pixels, &format);
}

static int fail(struct screen *screen, int status, struct error *error)
{
	return error_set(error, status, "cannot draw on %s: %s", config_of(screen)->device,
			 strerror(-status));
}

static int write_lines(struct screen *screen, unsigned first, unsigned end, struct error *error)
{
	struct bus_counters *counters = &screen->module.context.counters;
	size_t length = screen->layout.line_length;

	for (unsigned next = first; next < end; next += screen->buffer_lines) {
		unsigned count = CLAMP(end - next, MIN_LINES, screen->buffer_lines);
		unsigned y = MIN(next, screen->mode.yres - count);

		pixels_render(&screen->pixels, (struct area){ 0, y, screen->mode.xres, count },
			      (struct lines){ screen->buffer, length, screen->mode.xoffset });
		int status = screen->device->ops->write(screen->device,
							(screen->mode.yoffset + y) * length,
							screen->buffer, count * length);

		if (status < 0) {
			return fail(screen, status, error);
		}
		counters->bytes += count * length;
		counters->transfers++;
	}
	return 0;
}

static bool is_drawable(const struct fb_var_screeninfo *mode,
			const struct fb_fix_screeninfo *layout)
{
	const struct fb_bitfield fields[] = { mode->red, mode->green, mode->blue, mode->transp };
	unsigned depth = mode->bits_per_pixel;

	for (size_t i = 0; depth > 1 && i < ARRAY_SIZE(fields); i++) {
		if (fields[i].length > depth || fields[i].offset > depth - fields[i].length) {
			return false;
		}
	}
	return (depth == 1 ||
		((depth == 16 || depth == 32) && layout->visual == FB_VISUAL_TRUECOLOR)) &&
	       MIN(mode->xres, mode->yres) >= RASTER_MIN_PIXELS &&
	       MAX(mode->xres, mode->yres) <= RASTER_MAX_PIXELS &&
	       ((uint64_t)mode->xoffset + mode->xres) * depth <= (uint64_t)layout->line_length * 8;
}

/* Another program may have changed the mode since it was last read. */
static int read_mode(struct screen *screen, struct error *error)
{
	const struct module_config *config = config_of(screen);
	const struct fb_var_screeninfo *mode = &screen->mode;
	int status = screen->device->ops->query(screen->device, &screen->mode, &screen->layout);

	if (status == -ENOTTY) {
		return error_set(error, status, "%s is no frame buffer; use one such as /dev/fb1",
				 config->device);
	}
	if (status < 0) {
		return fail(screen, status, error);
	}
	if (!is_drawable(mode, &screen->layout)) {
		return error_set(
			error, -ENOTSUP,
			"cannot draw on %s in its mode, %ux%u at %u bits a pixel; with fbset, "
			"choose 1 bit, or true colour in 16 or 32",
			config->device, mode->xres, mode->yres, mode->bits_per_pixel);
	}
	if (mode->xres != config->raster.width || mode->yres != config->raster.height ||
	    (mode->bits_per_pixel > 1) != config->geometry.colors) {
		return error_set(error, MODULE_RESIZED, "%s has become %ux%u at %u bits a pixel",
				 config->device, mode->xres, mode->yres, mode->bits_per_pixel);
	}
	free(screen->buffer);
	screen->buffer_lines =
		CLAMP(BUFFER_SIZE / screen->layout.line_length, MIN_LINES, mode->yres);
	screen->buffer = calloc(screen->buffer_lines, screen->layout.line_length);
	set_format(screen);
	return screen->buffer ? 0 : error_no_memory(error);
}

static int redraw(struct screen *screen, struct error *error)
{
	return write_lines(screen, 0, screen->mode.yres, error);
}

/* The picture is black at the switch, so pixels that a panel took for commands would be NOPs. */
static int switch_and_redraw(struct screen *screen, struct error *error)
{
	struct framebuffer *device = screen->device;

	if (screen->pixels.lit) {
		device->ops->blank(device, false);
		return redraw(screen, error);
	}
	int status = redraw(screen, error);

	device->ops->blank(device, true);
	return status;
}

static void close_device(struct screen *screen)
{
	if (screen->device) {
		screen->device->ops->close(screen->device);
		screen->device = NULL;
	}
}

static int start(struct module *module, const struct frame *frame, struct error *error)
{
	const struct devices *devices = module->context.devices;
	struct screen *screen = screen_of(module);

	close_device(screen);
	int status = devices->open_framebuffer(devices, config_of(screen)->device, &screen->device,
					       error);

	if (status == 0) {
		status = read_mode(screen, error);
	}
	if (status < 0) {
		return status;
	}
	pixels_take(&screen->pixels, frame, is_lit(frame));
	return switch_and_redraw(screen, error);
}

static bool has_changed(const struct pixels *pixels, unsigned y)
{
	static const uint8_t none[BITMAP_MAX_SIDE / 8];
	int row = pixels_row_at(pixels, y);

	return row >= 0 && memcmp(bitmap_row(&pixels->changed, row), none,
				  bitmap_stride(&pixels->changed)) != 0;
}

static int show(struct module *module, const struct frame *frame, struct error *error)
{
	struct screen *screen = screen_of(module);
	bool was_lit = screen->pixels.lit;
	bool margin_changed = pixels_take(&screen->pixels, frame, is_lit(frame));
	unsigned first = 0;
	unsigned end = 0;
	int status = 0;

	if (is_lit(frame) != was_lit) {
		return switch_and_redraw(screen, error);
	}
	if (margin_changed) {
		return redraw(screen, error);
	}
	for (unsigned y = 0; y < screen->mode.yres && status == 0; y++) {
		if (!has_changed(&screen->pixels, y)) {
			continue;
		}
		/* ssd1307fb, which has one bit a pixel, sends the whole screen for each call. */
		if (first == end || (y > end && screen->mode.bits_per_pixel > 1)) {
			status = write_lines(screen, first, end, error);
			first = y;
		}
		end = y + 1;
	}
	return status < 0 ? status : write_lines(screen, first, end, error);
}

/* All is written again: memory that still holds the picture says nothing of the panel's own. */
static int repair(struct module *module, unsigned step, struct error *error)
{
	struct screen *screen = screen_of(module);
	int status = step == 0 ? read_mode(screen, error) : 0;
	unsigned first = step * screen->buffer_lines;
	unsigned end = MIN(first + screen->buffer_lines, screen->mode.yres);

	if (status == 0) {
		status = write_lines(screen, first, end, error);
	}
	return status < 0 ? status : end < screen->mode.yres;
}

static void glass(const struct module *module, struct frame *glass)
{
	const struct frame *shown = &screen_of(module)->pixels.frame;

	glass->power = is_lit(shown);
	glass->backlight = glass->power ? BACKLIGHT_ON : BACKLIGHT_OFF;
	glass->contrast = CONTRAST_DEFAULT;
	if (glass->power) {
		frame_copy_dots(glass, shown);
	}
}

static void measure(struct module_config *config, const struct devices *devices)
{
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	struct framebuffer *device;
	struct error error;

	if (devices->open_framebuffer(devices, config->device, &device, &error) < 0) {
		return;
	}
	if (device->ops->query(device, &mode, &layout) == 0 && is_drawable(&mode, &layout)) {
		config->raster.width = mode.xres;
		config->raster.height = mode.yres;
		config->geometry.colors = mode.bits_per_pixel > 1;
		raster_fit(&config->raster, &config->geometry);
	}
	device->ops->close(device);
}

static int init(struct module *module)
{
	const struct module_config *config = module->context.config;

	return pixels_init(&screen_of(module)->pixels, &config->raster, &config->geometry);
}

static void finish(struct module *module)
{
	close_device(screen_of(module));
	free(screen_of(module)->buffer);
	pixels_finish(&screen_of(module)->pixels);
}

static const struct driver driver = {
	.size = sizeof(struct screen),
	.init = init,
	.finish = finish,
	.start = start,
	.show = show,
	.repair = repair,
	.glass = glass,
	.measure = measure,
};

const struct controller framebuffer_controller = {
	.driver = &driver,
	.buses = BIT(BUS_FRAMEBUFFER),
	.keys = KEYS_OF_PIXELS,
	.capabilities = { .backlight_levels = 2, .glows = true },
};
