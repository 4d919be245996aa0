/* SPDX-License-Identifier: MIT */
#include "server/keeper.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/log.h"
#include "server/native/kept.h"
#include "server/timer.h"

#define SAVE_DELAY_MS 500
#define PATH_SIZE 160

struct keeper {
	struct stage *stage;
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

static void read_boot_id(struct keeper *keeper)
{
	FILE *file = fopen("/proc/sys/kernel/random/boot_id", "re");

	if (!file || fscanf(file, "%39s", keeper->boot_id) != 1) {
		snprintf(keeper->boot_id, sizeof(keeper->boot_id), "unknown");
	}
	if (file) {
		fclose(file);
	}
}

/* The file names users, so in a shared folder only one of the daemon's own can be believed. */
static int restore_from(struct keeper *keeper, int fd, struct error *error)
{
	struct stat info;
	bool ours = fstat(fd, &info) == 0 && S_ISREG(info.st_mode) && info.st_uid == geteuid();
	FILE *file = ours ? fdopen(fd, "r") : NULL;

	if (!file) {
		close(fd);
		return error_set(error, -EPERM, "it is not a file of the daemon's user");
	}
	int result = kept_read(keeper->stage, file, keeper->boot_id, timer_now_ms(), error);

	fclose(file);
	return result;
}

static void restore(struct keeper *keeper)
{
	int fd = open(keeper->path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
	struct error error;

	if (fd < 0 && errno == ENOENT) {
		return;
	}
	if (fd < 0) {
		error_format(&error, "%s", strerror(errno));
	} else if (restore_from(keeper, fd, &error) == 0) {
		return;
	}
	if (rename(keeper->path, keeper->aside_path) < 0) {
		log_line("%s: %s; and it cannot be set aside: %s", keeper->path, error.text,
			 strerror(errno));
	} else {
		log_line("%s: %s; restored what could be, and set it aside as %s", keeper->path,
			 error.text, keeper->aside_path);
	}
	stage_touch(keeper->stage, 0, true);
}

static void abandon_save(struct keeper *keeper)
{
	if (keeper->fd >= 0) {
		close(keeper->fd);
		unlink(keeper->new_path);
		keeper->fd = -1;
	}
	keeper->unsaved = true;
}

/* Returns as kept_write(). No fsync: the file has to outlive the daemon, but not the kernel. */
static int write_piece(struct keeper *keeper)
{
	if (keeper->fd < 0) {
		unlink(keeper->new_path);
		keeper->fd = open(keeper->new_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
		keeper->cursor = 0;
		keeper->unsaved = false;
	}
	int result = keeper->fd < 0 ? -errno
				    : kept_write(keeper->stage, keeper->fd, keeper->boot_id,
						 &keeper->cursor);

	if (result != 0) {
		return result;
	}
	if (rename(keeper->new_path, keeper->path) < 0) {
		return -errno;
	}
	close(keeper->fd);
	keeper->fd = -1;
	return 0;
}

/* Returns whether there is more. Clients are served between the pieces of a large file. */
static bool save_a_little(struct keeper *keeper)
{
	int result = write_piece(keeper);

	if (result > 0) {
		return true;
	}
	if (result < 0) {
		abandon_save(keeper);
	}
	if (result < 0 && !keeper->failing) {
		log_line("cannot save kept widgets to %s: %s. Retrying.", keeper->path,
			 strerror(-result));
	}
	keeper->failing = result < 0;
	return false;
}

static void on_timer(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct keeper *keeper = data;

	if (save_a_little(keeper)) {
		timer_start(keeper->timer, 0);
	} else if (keeper->unsaved) {
		timer_start(keeper->timer, SAVE_DELAY_MS);
	}
}

static void on_change(void *data)
{
	struct keeper *keeper = data;

	if (!keeper->unsaved && keeper->fd < 0) {
		timer_start(keeper->timer, SAVE_DELAY_MS);
	}
	keeper->unsaved = true;
}

struct keeper *keeper_new(struct hub *hub, const char *socket_path)
{
	struct keeper *keeper = calloc(1, sizeof(*keeper));

	if (!keeper) {
		return NULL;
	}
	keeper->timer = evtimer_new(hub->base, on_timer, keeper);
	if (!keeper->timer) {
		free(keeper);
		return NULL;
	}
	keeper->stage = &hub->stage;
	keeper->fd = -1;
	snprintf(keeper->path, PATH_SIZE, "%s.kept", socket_path);
	snprintf(keeper->new_path, PATH_SIZE, "%s.kept.new", socket_path);
	snprintf(keeper->aside_path, PATH_SIZE, "%s.kept.damaged", socket_path);
	read_boot_id(keeper);
	hub->stage.kept_changed = on_change;
	hub->stage.kept_data = keeper;
	restore(keeper);
	return keeper;
}

void keeper_free(struct keeper *keeper)
{
	if (keeper->unsaved || keeper->fd >= 0) {
		abandon_save(keeper);
		while (save_a_little(keeper)) {
		}
	}
	keeper->stage->kept_changed = NULL;
	event_free(keeper->timer);
	free(keeper);
}
