/* SPDX-License-Identifier: MIT */
#include "input/arrival.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config/module.h"

#define FOLDER_CHANGES (IN_CREATE | IN_MOVED_TO | IN_DELETE_SELF | IN_MOVE_SELF | IN_ONLYDIR)

struct arrival {
	int fd;
	struct event *readable;
};

static bool is_absent(const char *path)
{
	struct stat status;

	return lstat(path, &status) < 0 && errno == ENOENT;
}

/* udev removes /dev/input/by-id with its last device, so watch the deepest folder that is there. */
static bool watch_folder(int fd, const char *path)
{
	char absent[DEVICE_NAME_SIZE];

	snprintf(absent, sizeof(absent), "%s", path);
	for (char *slash = strrchr(absent, '/'); slash; slash = strrchr(absent, '/')) {
		*slash = '\0';
		if (inotify_add_watch(fd, *absent ? absent : "/", FOLDER_CHANGES) >= 0) {
			/* It may have come just before the watch began. */
			*slash = '/';
			return is_absent(absent);
		}
	}
	return false;
}

struct arrival *arrival_new(struct event_base *base, const char *path, event_callback_fn changed,
			    void *data)
{
	struct arrival *arrival =
		*path == '/' && is_absent(path) ? calloc(1, sizeof(*arrival)) : NULL;

	if (!arrival) {
		return NULL;
	}
	arrival->fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (arrival->fd >= 0 && watch_folder(arrival->fd, path)) {
		arrival->readable = event_new(base, arrival->fd, EV_READ, changed, data);
	}
	if (!arrival->readable || event_add(arrival->readable, NULL) < 0) {
		arrival_free(arrival);
		return NULL;
	}
	return arrival;
}

void arrival_free(struct arrival *arrival)
{
	if (!arrival) {
		return;
	}
	if (arrival->readable) {
		event_free(arrival->readable);
	}
	if (arrival->fd >= 0) {
		close(arrival->fd);
	}
	free(arrival);
}
