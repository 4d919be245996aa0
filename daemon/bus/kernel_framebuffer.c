/* SPDX-License-Identifier: MIT */
/* /dev/fbN. It is written to and not mapped: small panels flush a mapping up to a second late. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus/kernel.h"

struct kernel_framebuffer {
	struct framebuffer framebuffer;
	int fd;
};

static int fd_of(struct framebuffer *framebuffer)
{
	return container_of(framebuffer, struct kernel_framebuffer, framebuffer)->fd;
}

static int query(struct framebuffer *framebuffer, struct fb_var_screeninfo *mode,
		 struct fb_fix_screeninfo *layout)
{
	if (ioctl(fd_of(framebuffer), FBIOGET_VSCREENINFO, mode) < 0 ||
	    ioctl(fd_of(framebuffer), FBIOGET_FSCREENINFO, layout) < 0) {
		return -errno;
	}
	return 0;
}

static int write_at(struct framebuffer *framebuffer, size_t offset, const uint8_t *bytes,
		    size_t size)
{
	ssize_t written = pwrite(fd_of(framebuffer), bytes, size, (off_t)offset);

	if (written < 0) {
		return -errno;
	}
	return (size_t)written == size ? 0 : -ENOSPC;
}

/*
 * fbtft sends what was written a little later, and has no lock against blanking meanwhile. That
 * leaves D/C low, so the rest of the frame arrives as commands. fsync() waits for the frame.
 * Before Linux 6.1.75 it starts one more instead, which the second call waits for.
 */
static void blank(struct framebuffer *framebuffer, bool blanked)
{
	int fd = fd_of(framebuffer);

	fsync(fd);
	ioctl(fd, FBIOBLANK, (unsigned long)(blanked ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
	fsync(fd);
}

static void close_framebuffer(struct framebuffer *framebuffer)
{
	close(fd_of(framebuffer));
	free(container_of(framebuffer, struct kernel_framebuffer, framebuffer));
}

static const struct framebuffer_ops framebuffer_ops = {
	.query = query,
	.write = write_at,
	.blank = blank,
	.close = close_framebuffer,
};

int kernel_open_framebuffer(const struct devices *devices UNUSED, const char *path,
			    struct framebuffer **framebuffer, struct error *error)
{
	/* O_NONBLOCK is for a path that leads to a pipe by mistake. */
	int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);

	if (fd < 0) {
		return kernel_explain_open(
			path, -errno,
			"load the panel's driver or overlay; /proc/fb lists those that are there",
			error);
	}
	struct kernel_framebuffer *opened = malloc(sizeof(*opened));

	if (!opened) {
		close(fd);
		return error_no_memory(error);
	}
	*opened = (struct kernel_framebuffer){ .framebuffer.ops = &framebuffer_ops, .fd = fd };
	*framebuffer = &opened->framebuffer;
	return 0;
}
