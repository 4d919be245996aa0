/* SPDX-License-Identifier: MIT */
#include "file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_FILES 65536

/* Global, since the calls that it serves carry nothing but the descriptor. */
static struct file *_Atomic files[MAX_FILES];

static ino_t inode_of(int fd)
{
	struct stat status;

	return fstat(fd, &status) == 0 ? status.st_ino : 0;
}

int file_add(int fd, const struct file *file)
{
	struct file *copy = fd < MAX_FILES ? malloc(sizeof(*copy)) : NULL;

	if (!copy) {
		close(fd);
		if (file->lock_fd >= 0) {
			close(file->lock_fd);
		}
		return -ENOMEM;
	}
	*copy = *file;
	copy->inode = inode_of(fd);
	file_remove(fd);
	files[fd] = copy;
	return fd;
}

static struct file *entry(int fd)
{
	return fd >= 0 && fd < MAX_FILES ? files[fd] : NULL;
}

struct file *file_find(int fd)
{
	struct file *file = entry(fd);

	return file && file->inode == inode_of(fd) ? file : NULL;
}

struct file *file_find_gpio(int fd)
{
	return fcntl(fd, F_GETFD) >= 0 ? entry(fd) : NULL;
}

void file_remove(int fd)
{
	struct file *file = entry(fd);

	if (!file) {
		return;
	}
	files[fd] = NULL;
	if (file->lock_fd >= 0) {
		close(file->lock_fd);
	}
	free(file);
}
