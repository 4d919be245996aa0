/* SPDX-License-Identifier: MIT */
/* An image file, which is tried until it has been read once. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "metric.h"

bool sample_image(struct probe *probe)
{
	const char *path = probe->settings.subject;

	if (probe->picture.pixels) {
		return true;
	}
	/* A pipe with no writer would hold up every widget. */
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "rb");
	const char *error = file ? picture_read(file, &probe->picture) : strerror(errno);

	if (error) {
		probe_fail(probe, "cannot read %s: %s", path, error);
		free(probe->picture.pixels);
		probe->picture.pixels = NULL;
	}
	if (file) {
		fclose(file);
	} else if (fd >= 0) {
		close(fd);
	}
	return !error;
}
