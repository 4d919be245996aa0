/* SPDX-License-Identifier: MIT */
#include "bus/kernel.h"

#include <errno.h>
#include <grp.h>
#include <string.h>
#include <sys/stat.h>

const struct devices kernel_devices = {
	.open_i2c = kernel_open_i2c,
	.open_spi = kernel_open_spi,
	.request_gpio = kernel_request_gpio,
	.open_framebuffer = kernel_open_framebuffer,
	.dim = kernel_dim,
};

static int explain_denial(const char *path, int status, struct error *error)
{
	struct stat device;
	struct group entry;
	struct group *group = NULL;
	char buffer[4096];

	if (stat(path, &device) == 0 && device.st_gid != 0 && (device.st_mode & S_IWGRP)) {
		getgrgid_r(device.st_gid, &entry, buffer, sizeof(buffer), &group);
	}
	if (group) {
		return error_set(
			error, status,
			"cannot open %s: %s; add the user that runs lcdmuxd to the group %s", path,
			strerror(-status), group->gr_name);
	}
	return error_set(
		error, status,
		"cannot open %s: %s; give it a group with a udev rule, and add the user that runs lcdmuxd to that group",
		path, strerror(-status));
}

int kernel_explain_open(const char *path, int status, const char *if_missing, struct error *error)
{
	if (status == -EACCES || status == -EPERM) {
		return explain_denial(path, status, error);
	}
	if (status == -ENOENT) {
		return error_set(error, status, "cannot open %s: %s; %s", path, strerror(-status),
				 if_missing);
	}
	return error_set(error, status, "cannot open %s: %s", path, strerror(-status));
}
