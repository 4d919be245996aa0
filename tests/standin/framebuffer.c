/* SPDX-License-Identifier: MIT */
/*
 * /dev/fbN. Its memory is the plain file in the folder. Beside it, fbN.mode holds the numbers of
 * `struct mode`, and fbN.blank a line for each level that it was blanked to.
 *
 * It has the faults of two drivers. As in fbtft, a write is sent later, and blanking before
 * fsync() cuts into it. As in DRM, a write of exactly one line is not shown.
 */
#include <errno.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdio.h>

#include "file.h"

struct mode {
	uint32_t width, height, depth, visual, line_length, top;
	struct fb_bitfield red, green, blue, transp;
};

static FILE *open_beside(const struct file *file, const char *ending, const char *access)
{
	char path[PATH_MAX + 32];

	snprintf(path, sizeof(path), "%s/dev/fb%u.%s", file->world->folder, file->device, ending);
	return fopen(path, access);
}

static int blank(const struct file *file, unsigned level)
{
	FILE *stream = open_beside(file, "blank", "ae");

	if (!stream) {
		return -errno;
	}
	fprintf(stream, "%u%s\n", level, file->sending ? " while sending" : "");
	return fclose(stream) == 0 ? 0 : -errno;
}

static bool read_mode(const struct file *file, struct mode *mode)
{
	FILE *stream = open_beside(file, "mode", "re");
	bool present = stream && fread(mode, sizeof(*mode), 1, stream) == 1;

	if (stream) {
		fclose(stream);
	}
	return present;
}

bool framebuffer_write(struct file *file, size_t length)
{
	struct mode mode;

	file->sending = true;
	return !read_mode(file, &mode) || length != mode.line_length;
}

int framebuffer_ioctl(struct file *file, unsigned long command, void *argument)
{
	struct mode mode;

	if (!read_mode(file, &mode)) {
		return -ENODEV;
	}
	switch (command) {
	case FBIOGET_VSCREENINFO:
		*(struct fb_var_screeninfo *)argument = (struct fb_var_screeninfo){
			.xres = mode.width,
			.yres = mode.height,
			.xres_virtual = mode.width,
			.yres_virtual = mode.top + mode.height,
			.yoffset = mode.top,
			.bits_per_pixel = mode.depth,
			.red = mode.red,
			.green = mode.green,
			.blue = mode.blue,
			.transp = mode.transp,
		};
		return 0;
	case FBIOGET_FSCREENINFO:
		*(struct fb_fix_screeninfo *)argument = (struct fb_fix_screeninfo){
			.smem_len = mode.line_length * (mode.top + mode.height),
			.visual = mode.visual,
			.line_length = mode.line_length,
		};
		return 0;
	case FBIOBLANK:
		return blank(file, (unsigned)(uintptr_t)argument);
	default:
		return -ENOTTY;
	}
}
