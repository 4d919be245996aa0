/* SPDX-License-Identifier: MIT */
#include "server/unix_socket.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define SOCKET_MODE 0660
#define PATH_SIZE sizeof(((struct sockaddr_un *)NULL)->sun_path)

static int fail(struct error *error, const char *action, const char *path)
{
	int code = errno ? errno : EIO;

	return error_set(error, -code, "cannot %s %s: %s%s", action, path, strerror(code),
			 code == EACCES || code == ENOENT ? "; choose another place with --socket"
							  : "");
}

static int refuse_second(struct error *error, const char *path)
{
	return error_set(
		error, -EADDRINUSE,
		"another daemon is already running on %s; stop it, or choose another --socket",
		path);
}

/* Two daemons that start at once would both find the socket stale, so a lock decides. */
static int lock(struct unix_socket *self, struct error *error)
{
	const char *path = self->address.sun_path;
	char lock_path[PATH_SIZE + sizeof(".lock")];

	snprintf(lock_path, sizeof(lock_path), "%s.lock", path);
	self->lock_fd =
		open(lock_path, O_RDONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0600);
	if (self->lock_fd < 0) {
		return fail(error, "open", lock_path);
	}
	if (flock(self->lock_fd, LOCK_EX | LOCK_NB) < 0) {
		close(self->lock_fd);
		return refuse_second(error, path);
	}
	return 0;
}

static int remove_stale(const struct unix_socket *self, struct error *error)
{
	const char *path = self->address.sun_path;
	struct stat info;

	if (lstat(path, &info) < 0) {
		return 0;
	}
	if (!S_ISSOCK(info.st_mode)) {
		return error_set(error, -EEXIST,
				 "%s is not a socket; move it, or choose another --socket", path);
	}
	int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	bool stale = connect(probe, (const struct sockaddr *)&self->address,
			     sizeof(self->address)) < 0 &&
		     errno == ECONNREFUSED;

	close(probe);
	if (!stale) {
		return refuse_second(error, path);
	}
	return unlink(path) < 0 ? fail(error, "replace", path) : 0;
}

int unix_socket_set_group(const struct unix_socket *self, gid_t group, struct error *error)
{
	const char *path = self->address.sun_path;

	group = group == (gid_t)-1 ? self->own_group : group;
	if (self->made && lchown(path, (uid_t)-1, group) < 0) {
		return error_set(
			error, -EPERM,
			"cannot give %s to group %u: %s; the daemon's user must be in socket_group",
			path, group, strerror(errno));
	}
	return 0;
}

/* Nobody can connect before listen(), and by then mode and group are right. */
static int bind_and_listen(struct unix_socket *self, int fd, gid_t group, struct error *error)
{
	const char *path = self->address.sun_path;
	struct stat info;
	mode_t mask = umask(0777 & ~SOCKET_MODE);

	self->made = bind(fd, (const struct sockaddr *)&self->address, sizeof(self->address)) == 0;
	umask(mask);
	if (!self->made || lstat(path, &info) < 0) {
		return fail(error, "make", path);
	}
	self->own_group = info.st_gid;
	int result = unix_socket_set_group(self, group, error);

	if (result == 0 && listen(fd, SOMAXCONN) < 0) {
		result = fail(error, "listen on", path);
	}
	return result;
}

int unix_socket_listen(struct unix_socket *self, const char *path, gid_t group, struct error *error)
{
	char folder[PATH_SIZE];

	if (strlen(path) >= PATH_SIZE) {
		return error_set(error, -ENAMETOOLONG,
				 "a socket's path may have at most %zu bytes: %s", PATH_SIZE - 1,
				 path);
	}
	*self = (struct unix_socket){ .address.sun_family = AF_UNIX };
	snprintf(self->address.sun_path, PATH_SIZE, "%s", path);
	snprintf(folder, sizeof(folder), "%s", path);
	const char *parent = dirname(folder);

	if (mkdir(parent, 0755) < 0 && errno != EEXIST) {
		return fail(error, "make", parent);
	}
	int result = lock(self, error);

	if (result < 0) {
		return result;
	}
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	result = fd < 0 ? fail(error, "make", path) : remove_stale(self, error);
	if (result == 0) {
		result = bind_and_listen(self, fd, group, error);
	}
	if (result == 0) {
		return fd;
	}
	if (fd >= 0) {
		close(fd);
	}
	unix_socket_finish(self);
	return result;
}

int unix_socket_adopt(struct unix_socket *self, int fd, struct error *error)
{
	socklen_t size = sizeof(self->address) - 1;

	*self = (struct unix_socket){ 0 };
	if (getsockname(fd, (struct sockaddr *)&self->address, &size) < 0 ||
	    self->address.sun_family != AF_UNIX || !self->address.sun_path[0]) {
		return error_set(error, -EINVAL,
				 "the socket from systemd must be a ListenStream with a path");
	}
	int result = lock(self, error);

	return result < 0 ? result : fd;
}

void unix_socket_finish(struct unix_socket *self)
{
	if (self->made) {
		unlink(self->address.sun_path);
	}
	close(self->lock_fd);
}
