/* SPDX-License-Identifier: MIT */
/* A backlight that the kernel dims: a folder under /sys/class/backlight. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bus/kernel.h"
#include "common/parse.h"

#define PATH_SIZE (DEVICE_NAME_SIZE + sizeof("/max_brightness"))

static int open_attribute(const char *folder, const char *name, int flags, struct error *error)
{
	char path[PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0) {
		return kernel_explain_open(path, -errno,
					   "ls /sys/class/backlight shows the backlights", error);
	}
	return fd;
}

static int read_maximum(const char *folder, int64_t *maximum, struct error *error)
{
	char text[16] = "";
	int fd = open_attribute(folder, "max_brightness", O_RDONLY, error);

	if (fd < 0) {
		return fd;
	}
	ssize_t length = read(fd, text, sizeof(text) - 1);

	close(fd);
	text[strcspn(text, "\n")] = '\0';
	if (length < 0 || parse_int(text, 0, INT32_MAX, maximum) < 0) {
		return error_set(error, -EINVAL, "%s/max_brightness holds no number", folder);
	}
	return 0;
}

static int write_attribute(const char *folder, const char *name, int value, struct error *error)
{
	char text[16];
	int length = snprintf(text, sizeof(text), "%d\n", value);
	int fd = open_attribute(folder, name, O_WRONLY | O_TRUNC, error);

	if (fd < 0) {
		return fd;
	}
	int result = write(fd, text, length) < 0 ? -errno : 0;

	close(fd);
	if (result < 0) {
		return error_set(error, result, "cannot write to %s/%s: %s", folder, name,
				 strerror(-result));
	}
	return 0;
}

int kernel_dim(const struct devices *devices UNUSED, const char *folder, unsigned percent,
	       struct error *error)
{
	int64_t maximum;
	int result = read_maximum(folder, &maximum, error);

	if (result == 0) {
		/* fbtft's has a maximum of 0, and only bl_power switches it. */
		int nearest = (int)((maximum * percent + 50) / 100);
		int least = percent > 0 && maximum > 0;

		result = write_attribute(folder, "brightness", MAX(nearest, least), error);
	}
	if (result < 0) {
		return result;
	}
	/* Many are still lit at brightness 0. An LED's folder is the same without this file. */
	result = write_attribute(folder, "bl_power",
				 percent ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN, error);
	return result == -ENOENT ? 0 : result;
}
