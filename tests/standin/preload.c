/* SPDX-License-Identifier: MIT */
/*
 * The calls of libc that the stand-in takes over. Paths of devices and of their sysfs entries
 * lead into the folder $LCDMUX_STANDIN, so that no real device is ever reached.
 */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/preload.h"
#include "file.h"

#define I2C_MAJOR 89
#define GPIO_MAJOR 254

/* The path to use instead, which lasts until the end of the block. */
#define MOVED(path) move(path, (char[PATH_MAX]){ 0 })
#define MOVED_LIST(path) (is_dev(path) ? device_folder : MOVED(path))

static struct world *world;
static char device_folder[PATH_MAX];

__attribute__((constructor)) static void map_world(void)
{
	const char *folder = getenv("LCDMUX_STANDIN");

	if (!folder) {
		return;
	}
	world = world_map(folder, false);
	if (!world) {
		perror("stand-in: $LCDMUX_STANDIN/world");
		_exit(EXIT_FAILURE);
	}
	snprintf(device_folder, sizeof(device_folder), "%s/dev", folder);
}

static bool is_ours(const char *path)
{
	static const char *const prefixes[] = {
		"/dev/i2c",          "/dev/gpiochip",        "/sys/bus/gpio",
		"/sys/bus/i2c",      "/sys/class/i2c-",      "/sys/dev/char/254:",
		"/sys/dev/char/89:", "/sys/class/backlight", "/dev/fb",
		"/dev/spidev",       "/sys/class/gpio",
	};

	for (size_t i = 0; world && path && i < ARRAY_SIZE(prefixes); i++) {
		if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0) {
			return true;
		}
	}
	return false;
}

static bool is_dev(const char *path)
{
	return world && (strcmp(path, "/dev") == 0 || strcmp(path, "/dev/") == 0);
}

static const char *move(const char *path, char *buffer)
{
	if (!is_ours(path)) {
		return path;
	}
	snprintf(buffer, PATH_MAX, "%s%s", world->folder, path);
	return buffer;
}

/* Takes the folder off a path that libc made from a moved one. */
static char *move_back(char *path)
{
	size_t length = world ? strlen(world->folder) : 0;

	if (world && path && strncmp(path, world->folder, length) == 0 && is_ours(path + length)) {
		memmove(path, path + length, strlen(path + length) + 1);
	}
	return path;
}

static int globbed(int result, glob_t *found)
{
	for (size_t i = 0; result == 0 && i < found->gl_pathc; i++) {
		move_back(found->gl_pathv[found->gl_offs + i]);
	}
	return result;
}

/* The number after `prefix`, or -1. */
static int number_in(const char *path, const char *prefix, unsigned long limit)
{
	unsigned long number;
	char *end;

	if (!is_ours(path) || strncmp(path, prefix, strlen(prefix)) != 0) {
		return -1;
	}
	number = strtoul(path + strlen(prefix), &end, 10);
	return *end == '\0' && number < limit ? (int)number : -1;
}

static int adapter_number(const char *path)
{
	return number_in(path, "/dev/i2c-", WORLD_ADAPTERS);
}

static int chip_number(const char *path)
{
	return number_in(path, "/dev/gpiochip", WORLD_CHIPS);
}

static int opened(const char *path, int fd)
{
	int adapter = adapter_number(path);
	int chip = chip_number(path);
	struct file file = {
		.world = world,
		.device = MAX(adapter, chip),
		.ioctl = adapter >= 0 ? adapter_ioctl : gpio_v2_ioctl,
		.lock_fd = -1,
	};
	int framebuffer = number_in(path, "/dev/fb", FB_MAX);
	int spidev = number_in(path, "/dev/spidev0.", WORLD_SPIDEVS);
	int refusal;

	if (fd >= 0 && (framebuffer >= 0 || spidev >= 0)) {
		file.device = MAX(framebuffer, spidev);
		file.ioctl = spidev >= 0 ? spidev_ioctl : framebuffer_ioctl;
		return with_errno(file_add(fd, &file));
	}
	if (fd < 0 || (adapter < 0 && chip < 0)) {
		return fd;
	}
	world_lock(world);
	refusal =
		adapter >= 0 ? world->adapters[adapter].open_errno : world->chips[chip].open_errno;
	if (adapter >= 0) {
		world_adopt_adapter(world, adapter);
	}
	world_unlock(world);
	if (refusal) {
		close(fd);
		return with_errno(-refusal);
	}
	return with_errno(file_add(fd, &file));
}

/* The devices are plain files in the folder, since only root could make nodes there. */
static int statted(const char *path, struct stat *status, int result)
{
	int adapter = adapter_number(path);
	int chip = chip_number(path);

	if (result == 0 && (adapter >= 0 || chip >= 0)) {
		status->st_mode = (status->st_mode & ~S_IFMT) | S_IFCHR;
		status->st_rdev =
			makedev(adapter >= 0 ? I2C_MAJOR : GPIO_MAJOR, MAX(adapter, chip));
	}
	return result;
}

static bool is_adapter(int fd)
{
	const struct file *file = file_find(fd);

	return file && file->ioctl == adapter_ioctl;
}

static ssize_t read_bytes(int fd, void *bytes, size_t length)
{
	return with_errno(adapter_move(file_find(fd), true, bytes, length));
}

static ssize_t write_bytes(int fd, const void *bytes, size_t length,
			   ssize_t (*next)(int fd, const void *bytes, size_t length))
{
	struct file *file = file_find(fd);

	if (file && file->ioctl == spidev_ioctl) {
		return with_errno(spidev_write(file, bytes, length));
	}
	if (file && file->ioctl == adapter_ioctl) {
		return with_errno(adapter_move(file, false, (void *)bytes, length));
	}
	return next(fd, bytes, length);
}

static bool is_lost(int fd, size_t length)
{
	struct file *file = file_find(fd);

	return file && file->ioctl == framebuffer_ioctl && !framebuffer_write(file, length);
}

static void note_sync(int fd)
{
	struct file *file = file_find(fd);

	if (file) {
		file->sending = false;
	}
}

/* The kernel takes the command as 32 bits, and some callers extend its sign. */
static int control(int fd, uint32_t command, void *argument,
		   int (*next)(int fd, unsigned long command, void *argument))
{
	bool gpio = _IOC_TYPE(command) == _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL);
	struct file *file = gpio ? file_find_gpio(fd) : file_find(fd);

	return file ? (int)with_errno(file->ioctl(file, command, argument))
		    : next(fd, command, argument);
}

REPLACE(int, ioctl, (int fd, unsigned long command, void *argument),
	control(fd, command, argument, next))
REPLACE(int, close, (int fd), (file_remove(fd), next(fd)))
REPLACE(ssize_t, read, (int fd, void *bytes, size_t length),
	is_adapter(fd) ? read_bytes(fd, bytes, length) : next(fd, bytes, length))
REPLACE(ssize_t, __read_chk, (int fd, void *bytes, size_t length, size_t size),
	is_adapter(fd) ? read_bytes(fd, bytes, length) : next(fd, bytes, length, size))
REPLACE(ssize_t, write, (int fd, const void *bytes, size_t length),
	write_bytes(fd, bytes, length, next))
REPLACE(int, fsync, (int fd), (note_sync(fd), next(fd)))
REPLACE(int, access, (const char *path, int mode), next(MOVED(path), mode))
REPLACE(char *, realpath, (const char *path, char *buffer), move_back(next(MOVED(path), buffer)))
REPLACE(char *, __realpath_chk, (const char *path, char *buffer, size_t size),
	move_back(next(MOVED(path), buffer, size)))
REPLACE(DIR *, opendir, (const char *path), next(MOVED_LIST(path)))

/* These come in two sizes of file offset, which on a 64-bit machine are the same. */
#define REPLACE_SIZED(size)                                                                        \
	REPLACE(int, open##size, (const char *path, int flags, mode_t mode),                       \
		opened(path, next(MOVED(path), flags, mode)))                                      \
	REPLACE(int, __open##size##_2, (const char *path, int flags),                              \
		opened(path, next(MOVED(path), flags)))                                            \
	REPLACE(int, openat##size, (int folder, const char *path, int flags, mode_t mode),         \
		opened(path, next(folder, MOVED(path), flags, mode)))                              \
	REPLACE(ssize_t, pwrite##size, (int fd, const void *bytes, size_t length, off_t offset),   \
		is_lost(fd, length) ? (ssize_t)length : next(fd, bytes, length, offset))           \
	REPLACE(FILE *, fopen##size, (const char *path, const char *mode),                         \
		next(MOVED(path), mode))                                                           \
	REPLACE(int, stat##size, (const char *path, struct stat *status),                          \
		statted(path, status, next(MOVED(path), status)))                                  \
	REPLACE(int, lstat##size, (const char *path, struct stat *status),                         \
		statted(path, status, next(MOVED(path), status)))                                  \
	REPLACE(int, scandir##size, (const char *path, void *list, void *filter, void *compare),   \
		next(MOVED_LIST(path), list, filter, compare))                                     \
	REPLACE(int, glob##size, (const char *pattern, int flags, void *failed, glob_t *found),    \
		globbed(next(MOVED(pattern), flags, failed, found), found))

REPLACE_SIZED()
REPLACE_SIZED(64)
