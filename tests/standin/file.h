/* SPDX-License-Identifier: MIT */
/* An open device or request of lines, as the preloaded library keeps it for a descriptor. */
#pragma once

#include <sys/types.h>

#include "common/i2c_dev.h"
#include "world.h"

struct file {
	struct world *world;
	unsigned device; /* the number of the adapter, spidev or chip */
	/* Returns what ioctl() does, or a negative errno. */
	int (*ioctl)(struct file *file, unsigned long command, void *argument);
	ino_t inode; /* tells when the descriptor was closed behind our back, and used again */

	bool sending; /* a frame buffer has been written to, and not synced since */
	struct i2c_dev i2c;

	unsigned line_count;
	unsigned offsets[GPIO_V2_LINES_MAX];
	int lock_fd; /* holds a lock on a byte for each line, which ends with the process; or -1 */
};

/* file.c */

/* Keeps a copy of `file` for `fd` and returns `fd`; or closes both and returns a negative errno. */
int file_add(int fd, const struct file *file);
struct file *file_find(int fd);

/*
 * For a call that only a GPIO descriptor can get. It does not check that the number still means the
 * same file, which takes longer than a GPIO call does; it costs one plain system call instead.
 */
struct file *file_find_gpio(int fd);
void file_remove(int fd);

/* framebuffer.c */

int framebuffer_ioctl(struct file *file, unsigned long command, void *argument);

/* Notes a write. Returns whether it is to reach the screen. */
bool framebuffer_write(struct file *file, size_t length);

/* i2c_dev.c */

int adapter_ioctl(struct file *file, unsigned long command, void *argument);

/* read() and write(). */
ssize_t adapter_move(struct file *file, bool read, void *bytes, size_t length);

/* On time, as an interrupt would be, but leaving the program's own sleeps as late as they were. */
void wait_for_wire(uint64_t end_ns);

/* spidev.c */

int spidev_ioctl(struct file *file, unsigned long command, void *argument);
ssize_t spidev_write(struct file *file, const uint8_t *bytes, size_t length);

/* gpio_lines.c: what both versions of the interface share, in the terms of the second. */

struct lines_config {
	uint64_t flags[GPIO_V2_LINES_MAX];
	uint64_t values;
	bool v1_events;
};

int lines_info(const struct file *chip, struct gpio_v2_line_info *info);

/* `request` has its device, lines and ioctl set. Returns a descriptor or a negative errno. */
int lines_request(struct file *request, const char *consumer, const struct lines_config *config);

int lines_configure(const struct file *request, const struct lines_config *config);
int lines_set(const struct file *request, const struct gpio_v2_line_values *values);
int lines_get(const struct file *request, struct gpio_v2_line_values *values);

/* gpio_v1.c and gpio_v2.c, for a chip. The second hands on to the first what it does not know. */

int gpio_v1_ioctl(struct file *file, unsigned long command, void *argument);
int gpio_v2_ioctl(struct file *file, unsigned long command, void *argument);
