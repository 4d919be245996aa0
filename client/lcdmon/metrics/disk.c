/* SPDX-License-Identifier: MIT */
/* The space on a file system, and never on the one that lies beneath it. */
#include <errno.h>
#include <limits.h>
#include <mntent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "metric.h"

#define MOUNTS "/proc/self/mounts"

/* The table may have another name for a device, such as /dev/root or one in /dev/mapper. */
static bool is_on(const struct mntent *mount, dev_t device)
{
	struct stat file;

	return strncmp(mount->mnt_fsname, "/dev/", strlen("/dev/")) == 0 &&
	       ((stat(mount->mnt_fsname, &file) == 0 && file.st_rdev == device) ||
		(stat(mount->mnt_dir, &file) == 0 && file.st_dev == device));
}

/* Replaces the path of a device by where it is mounted. In a sandbox only its name is known. */
static bool follow_device(struct probe *probe, char path[PATH_MAX])
{
	const char *name = probe->settings.subject;
	struct stat file;
	bool is_device = stat(path, &file) == 0 && (S_ISBLK(file.st_mode) || S_ISCHR(file.st_mode));
	FILE *table = setmntent(MOUNTS, "re");
	bool found = false;

	for (const struct mntent *mount; table && (mount = getmntent(table));) {
		if (is_device ? S_ISBLK(file.st_mode) && is_on(mount, file.st_rdev)
			      : strcmp(mount->mnt_fsname, name) == 0 && access(path, F_OK) < 0) {
			snprintf(path, PATH_MAX, "%s", mount->mnt_dir);
			found = true;
		}
	}
	endmntent(table);
	return found || !is_device || probe_fail(probe, "the device %s is not mounted", name);
}

/* How much of `path` is the deepest mount point that a table has on the way to it. */
static size_t mount_length(const char *table_path, const char *path)
{
	FILE *table = setmntent(table_path, "re");
	size_t longest = 0;

	for (const struct mntent *mount; table && (mount = getmntent(table));) {
		size_t length = strlen(mount->mnt_dir);

		length -= length > 0 && mount->mnt_dir[length - 1] == '/';
		if (strncmp(path, mount->mnt_dir, length) == 0 && strchr("/", path[length])) {
			longest = MAX(longest, length);
		}
	}
	endmntent(table);
	return longest;
}

/* A path that leads nowhere passes, and is left to fail when it is measured. */
static bool is_mounted(struct probe *probe, const char *path)
{
	char real[PATH_MAX];

	if (!realpath(path, real) || access(MOUNTS, R_OK) < 0) {
		return true;
	}
	size_t length = mount_length(MOUNTS, real);
	size_t listed = mount_length("/etc/fstab", real);
	size_t due = MAX(probe->reading.mount_length, MAX(length, listed));

	probe->reading.mount_length = due;
	return length == due || probe_fail(probe, "nothing is mounted on %.*s", (int)due, real);
}

/* As df counts: the blocks kept for root are neither used nor free. */
bool sample_disk(struct probe *probe)
{
	const char *subject = probe->settings.subject;
	char path[PATH_MAX];
	struct statvfs disk;

	snprintf(path, sizeof(path), "%s%s", probe->settings.root, subject ? subject : "/");
	if (subject && !(follow_device(probe, path) && is_mounted(probe, path))) {
		return false;
	}
	if (statvfs(path, &disk) < 0) {
		return probe_fail(probe, "cannot measure %s: %s", path, strerror(errno));
	}
	double block = (double)disk.f_frsize;

	probe_set_space(probe, block * ((double)disk.f_blocks - (double)disk.f_bfree),
			block * (double)disk.f_bavail, block * (double)disk.f_blocks);
	return true;
}
