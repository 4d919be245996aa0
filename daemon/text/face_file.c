/* SPDX-License-Identifier: MIT */
#include "text/face_file.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include FT_GZIP_H

#define MAX_SIZE_MIB 32
#define MAX_SIZE (MAX_SIZE_MIB << 20)

#define GZIP_MAGIC "\x1f\x8b"
#define GZIP_MIN_SIZE 18

static int cannot_read(const char *path, int cause, struct error *error)
{
	return error_set(error, -cause, "cannot read %s: %s", path, strerror(cause));
}

static int read_whole(struct face_file *file, int fd, const char *path, struct error *error)
{
	struct stat status;

	if (fstat(fd, &status) < 0) {
		return cannot_read(path, errno, error);
	}
	if (!S_ISREG(status.st_mode)) {
		return error_set(error, -EINVAL, "%s is not a file", path);
	}
	if (status.st_size > MAX_SIZE) {
		return error_set(error, -EFBIG, "%s is over %d MiB; use a smaller font", path,
				 MAX_SIZE_MIB);
	}
	file->bytes = malloc(status.st_size + 1);
	if (!file->bytes) {
		return cannot_read(path, ENOMEM, error);
	}
	ssize_t count;

	while ((count = read(fd, file->bytes + file->size, status.st_size - file->size)) > 0) {
		file->size += count;
	}
	return count < 0 ? cannot_read(path, errno, error) : 0;
}

static void *allocate(FT_Memory memory UNUSED, long size)
{
	return malloc(size);
}

static void release(FT_Memory memory UNUSED, void *block)
{
	free(block);
}

static bool is_packed(const struct face_file *file)
{
	return file->size >= GZIP_MIN_SIZE &&
	       memcmp(file->bytes, GZIP_MAGIC, strlen(GZIP_MAGIC)) == 0;
}

static int unpack(struct face_file *file, const char *path, struct error *error)
{
	struct FT_MemoryRec_ memory = { .alloc = allocate, .free = release };
	struct face_file packed = *file;
	uint32_t size;

	/* A gzip file ends with its unpacked size. */
	memcpy(&size, packed.bytes + packed.size - sizeof(size), sizeof(size));
	file->size = MIN(le32toh(size), MAX_SIZE);
	file->bytes = malloc(file->size + 1);
	int result = file->bytes ? 0 : cannot_read(path, ENOMEM, error);

	if (result == 0 &&
	    FT_Gzip_Uncompress(&memory, file->bytes, &file->size, packed.bytes, packed.size)) {
		result = error_set(error, -EINVAL, "%s is damaged, or unpacks to over %d MiB", path,
				   MAX_SIZE_MIB);
	}
	free(packed.bytes);
	return result;
}

int face_file_read(struct face_file *file, const char *path, struct error *error)
{
	/* Opening a FIFO must not wait for a writer. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);

	if (fd < 0) {
		return cannot_read(path, errno, error);
	}
	int result = read_whole(file, fd, path, error);

	close(fd);
	return result == 0 && is_packed(file) ? unpack(file, path, error) : result;
}
