/* SPDX-License-Identifier: MIT */
/* Whatever the kernel drives as a frame buffer. Each dot is a square of pixels. */
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>

#include "driver/driver.h"

/* The most that one call writes, unless MIN_LINES are longer. */
#define BUFFER_SIZE 16384
/* DRM takes a write of exactly one line to be no pixel wide, and does not show it. */
#define MIN_LINES 2
#define BLACK 0x000000

struct screen {
	struct module module;
	struct framebuffer *device; /* NULL while closed */
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	uint32_t pixels[2]; /* of a dot that is off, and on */
	uint8_t *buffer;
	unsigned buffer_lines;
	struct frame shown;
};

static struct screen *screen_of(const struct module *module)
{
	return container_of(module, struct screen, module);
}

static const struct module_config *config_of(const struct screen *screen)
{
	return screen->module.context.config;
}

static bool is_lit(const struct frame *frame)
{
	return frame->power && frame->backlight != BACKLIGHT_OFF;
}

static uint32_t channel(unsigned level, const struct fb_bitfield *field)
{
	uint64_t most = (UINT64_C(1) << field->length) - 1;

	return (uint32_t)((level * most + UINT8_MAX / 2) / UINT8_MAX << field->offset);
}

static unsigned brightness(uint32_t colour)
{
	return 3 * (colour >> 16) + 6 * (colour >> 8 & UINT8_MAX) + (colour & UINT8_MAX);
}

/* With one bit, the brighter of the two colours is white. */
static uint32_t pixel_of(const struct screen *screen, uint32_t colour, uint32_t other)
{
	const struct fb_var_screeninfo *mode = &screen->mode;

	if (mode->bits_per_pixel == 1) {
		return (brightness(colour) > brightness(other)) !=
		       (screen->layout.visual == FB_VISUAL_MONO01);
	}
	return channel(colour >> 16, &mode->red) | channel(colour >> 8 & UINT8_MAX, &mode->green) |
	       channel(colour & UINT8_MAX, &mode->blue) | channel(UINT8_MAX, &mode->transp);
}

/* Not every driver can blank, so a dark picture is black as well. */
static void choose_pixels(struct screen *screen)
{
	bool lit = is_lit(&screen->shown);
	uint32_t foreground = lit ? config_of(screen)->raster.foreground : BLACK;
	uint32_t background = lit ? config_of(screen)->raster.background : BLACK;

	screen->pixels[0] = pixel_of(screen, background, foreground);
	screen->pixels[1] = pixel_of(screen, foreground, background);
}

static void put_pixel(uint8_t *line, size_t x, unsigned depth, uint32_t pixel)
{
	if (depth == 1) {
		line[x / 8] |= pixel << x % 8; /* the leftmost is bit 0 */
	} else if (depth == 16) {
		memcpy(line + 2 * x, &(uint16_t){ pixel }, 2);
	} else {
		memcpy(line + 4 * x, &pixel, 4);
	}
}

/* The picture lies in the middle. Returns which of its `count` dots a pixel shows, or -1. */
static int dot_at(unsigned pixel, unsigned pixel_count, int count, unsigned zoom)
{
	unsigned margin = (pixel_count - count * zoom) / 2;

	return pixel < margin || pixel - margin >= count * zoom ? -1
								: (int)((pixel - margin) / zoom);
}

static int row_at(const struct screen *screen, unsigned y)
{
	return dot_at(y, screen->mode.yres, screen->shown.dots.height,
		      raster_zoom(&config_of(screen)->raster));
}

static void render_line(const struct screen *screen, int row, uint8_t *line)
{
	const struct fb_var_screeninfo *mode = &screen->mode;
	const struct bitmap *dots = &screen->shown.dots;
	unsigned zoom = raster_zoom(&config_of(screen)->raster);

	memset(line, 0, screen->layout.line_length);
	for (unsigned x = 0; x < mode->xres; x++) {
		int column = dot_at(x, mode->xres, dots->width, zoom);
		bool on = row < 0 || column < 0 ? screen->shown.invert
						: bitmap_get(dots, column, row);

		put_pixel(line, mode->xoffset + x, mode->bits_per_pixel, screen->pixels[on]);
	}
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

		for (unsigned i = 0; i < count; i++) {
			uint8_t *line = screen->buffer + i * length;

			if (i > 0 && row_at(screen, y + i) == row_at(screen, y + i - 1)) {
				memcpy(line, line - length, length);
			} else {
				render_line(screen, row_at(screen, y + i), line);
			}
		}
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
	if (mode->xres != config->raster.width || mode->yres != config->raster.height) {
		return error_set(error, MODULE_RESIZED, "%s has become %ux%u", config->device,
				 mode->xres, mode->yres);
	}
	free(screen->buffer);
	screen->buffer_lines =
		CLAMP(BUFFER_SIZE / screen->layout.line_length, MIN_LINES, mode->yres);
	screen->buffer = malloc((size_t)screen->buffer_lines * screen->layout.line_length);
	choose_pixels(screen);
	return screen->buffer ? 0 : error_no_memory(error);
}

static int redraw(struct screen *screen, const struct frame *frame, struct error *error)
{
	frame_copy(&screen->shown, frame);
	choose_pixels(screen);
	return write_lines(screen, 0, screen->mode.yres, error);
}

/* The picture is black at the switch, so pixels that a panel took for commands would be NOPs. */
static int switch_and_redraw(struct screen *screen, const struct frame *frame, struct error *error)
{
	struct framebuffer *device = screen->device;

	if (is_lit(frame)) {
		device->ops->blank(device, false);
		return redraw(screen, frame, error);
	}
	int status = redraw(screen, frame, error);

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
	return status < 0 ? status : switch_and_redraw(screen, frame, error);
}

static int show(struct module *module, const struct frame *frame, struct error *error)
{
	struct screen *screen = screen_of(module);
	struct bitmap *dots = &screen->shown.dots;
	bool changed[BITMAP_MAX_SIDE] = { false };
	unsigned first = 0;
	unsigned end = 0;
	int status = 0;

	if (is_lit(frame) != is_lit(&screen->shown)) {
		return switch_and_redraw(screen, frame, error);
	}
	if (frame->invert != screen->shown.invert) {
		return redraw(screen, frame, error);
	}
	for (int row = 0; row < dots->height; row++) {
		changed[row] = is_lit(frame) &&
			       memcmp(bitmap_row(dots, row), bitmap_row(&frame->dots, row),
				      bitmap_stride(dots)) != 0;
	}
	frame_copy(&screen->shown, frame);
	for (unsigned y = 0; y < screen->mode.yres && status == 0; y++) {
		int row = row_at(screen, y);

		if (row < 0 || !changed[row]) {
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
	const struct frame *shown = &screen_of(module)->shown;

	glass->power = is_lit(shown);
	glass->backlight = glass->power ? BACKLIGHT_ON : BACKLIGHT_OFF;
	glass->contrast = CONTRAST_DEFAULT;
	if (glass->power) {
		memcpy(glass->dots.bytes, shown->dots.bytes, bitmap_size(&shown->dots));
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
		raster_fit(&config->raster, &config->geometry);
	}
	device->ops->close(device);
}

static int init(struct module *module)
{
	return frame_init(&screen_of(module)->shown, &module->context.config->geometry);
}

static void finish(struct module *module)
{
	close_device(screen_of(module));
	free(screen_of(module)->buffer);
	frame_finish(&screen_of(module)->shown);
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
