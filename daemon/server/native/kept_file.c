/* SPDX-License-Identifier: MIT */
#include "server/native/kept.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/log.h"
#include "server/timer.h"

#define SAVE_DELAY_MS 500
#define PATH_SIZE 160

struct kept_file {
	struct registry *registry;
	struct event *timer;
	int fd; /* of the new file while it is being written, or -1 */
	uint64_t cursor;
	bool unsaved; /* has changed since the last save began */
	bool failing;
	char boot_id[40];
	char path[PATH_SIZE];
	char new_path[PATH_SIZE];
	char aside_path[PATH_SIZE];
};

static void read_boot_id(struct kept_file *kept_file)
{
	FILE *file = fopen("/proc/sys/kernel/random/boot_id", "re");

	if (!file || fscanf(file, "%39s", kept_file->boot_id) != 1) {
		snprintf(kept_file->boot_id, sizeof(kept_file->boot_id), "unknown");
	}
	if (file) {
		fclose(file);
	}
}

/* The file names users, so in a shared folder only one of the daemon's own can be believed. */
static int restore_from(struct kept_file *kept_file, int fd, struct error *error)
{
	struct stat info;
	bool ours = fstat(fd, &info) == 0 && S_ISREG(info.st_mode) && info.st_uid == geteuid();
	FILE *file = ours ? fdopen(fd, "r") : NULL;

	if (!file) {
		close(fd);
		return error_set(error, -EPERM, "it is not a file of the daemon's user");
	}
	int result =
		kept_read(kept_file->registry, file, kept_file->boot_id, timer_now_ms(), error);

	fclose(file);
	return result;
}

static void restore(struct kept_file *kept_file)
{
	int fd = open(kept_file->path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
	struct error error;

	if (fd < 0 && errno == ENOENT) {
		return;
	}
	if (fd < 0) {
		error_format(&error, "%s", strerror(errno));
	} else if (restore_from(kept_file, fd, &error) == 0) {
		return;
	}
	if (rename(kept_file->path, kept_file->aside_path) < 0) {
		log_line("%s: %s; and it cannot be set aside: %s", kept_file->path, error.text,
			 strerror(errno));
	} else {
		log_line("%s: %s; restored what could be, and set it aside as %s", kept_file->path,
			 error.text, kept_file->aside_path);
	}
	registry_touch(kept_file->registry, 0, true);
}

static void abandon_save(struct kept_file *kept_file)
{
	if (kept_file->fd >= 0) {
		close(kept_file->fd);
		unlink(kept_file->new_path);
		kept_file->fd = -1;
	}
	kept_file->unsaved = true;
}

/* Returns as kept_write(). No fsync: the file has to outlive the daemon, but not the kernel. */
static int write_piece(struct kept_file *kept_file)
{
	if (kept_file->fd < 0) {
		unlink(kept_file->new_path);
		kept_file->fd =
			open(kept_file->new_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
		kept_file->cursor = 0;
		kept_file->unsaved = false;
	}
	int result = kept_file->fd < 0 ? -errno
				       : kept_write(kept_file->registry, kept_file->fd,
						    kept_file->boot_id, &kept_file->cursor);

	if (result != 0) {
		return result;
	}
	if (rename(kept_file->new_path, kept_file->path) < 0) {
		return -errno;
	}
	close(kept_file->fd);
	kept_file->fd = -1;
	return 0;
}

/* Returns whether there is more. Clients are served between the pieces of a large file. */
static bool save_a_little(struct kept_file *kept_file)
{
	int result = write_piece(kept_file);

	if (result > 0) {
		return true;
	}
	if (result < 0) {
		abandon_save(kept_file);
	}
	if (result < 0 && !kept_file->failing) {
		log_line("cannot save kept widgets to %s: %s. Retrying.", kept_file->path,
			 strerror(-result));
	}
	kept_file->failing = result < 0;
	return false;
}

static void on_timer(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct kept_file *kept_file = data;

	if (save_a_little(kept_file)) {
		timer_start(kept_file->timer, 0);
	} else if (kept_file->unsaved) {
		timer_start(kept_file->timer, SAVE_DELAY_MS);
	}
}

static void on_change(void *data)
{
	struct kept_file *kept_file = data;

	if (!kept_file->unsaved && kept_file->fd < 0) {
		timer_start(kept_file->timer, SAVE_DELAY_MS);
	}
	kept_file->unsaved = true;
}

struct kept_file *kept_file_new(struct compositor *compositor, const char *socket_path)
{
	struct kept_file *kept_file = calloc(1, sizeof(*kept_file));

	if (!kept_file) {
		return NULL;
	}
	kept_file->timer = evtimer_new(compositor->base, on_timer, kept_file);
	if (!kept_file->timer) {
		free(kept_file);
		return NULL;
	}
	kept_file->registry = &compositor->registry;
	kept_file->fd = -1;
	snprintf(kept_file->path, PATH_SIZE, "%s.kept", socket_path);
	snprintf(kept_file->new_path, PATH_SIZE, "%s.kept.new", socket_path);
	snprintf(kept_file->aside_path, PATH_SIZE, "%s.kept.damaged", socket_path);
	read_boot_id(kept_file);
	compositor->registry.kept_changed = on_change;
	compositor->registry.kept_data = kept_file;
	restore(kept_file);
	return kept_file;
}

void kept_file_free(struct kept_file *kept_file)
{
	if (kept_file->unsaved || kept_file->fd >= 0) {
		abandon_save(kept_file);
		while (save_a_little(kept_file)) {
		}
	}
	kept_file->registry->kept_changed = NULL;
	event_free(kept_file->timer);
	free(kept_file);
}
