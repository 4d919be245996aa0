/* SPDX-License-Identifier: MIT */
/*
 * The calls of libc that lcdwrap takes over in a program. The program opens the real adapter, and
 * only messages for the chip's address are led aside. Where the adapter is missing or forbidden it
 * gets /dev/null, on which nothing but the chip answers.
 */
#include "common/preload.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "common/i2c_dev.h"
#include "forward.h"

#define NO_ADAPTER "/dev/null"
#define ADAPTER_PREFIX "/dev/i2c-"
#define I2C_IOCTL_TYPE (I2C_SLAVE >> 8)

/* Reserved, so that a write which goes past this library reaches neither the chip nor a sensor. */
#define UNUSED_ADDRESS 0x03

/*
 * Whom I2C_SLAVE has chosen. That must follow an open file through dup(), fork() and exec(), and
 * end with it, so the kernel keeps it for us: as the signal for O_ASYNC, which an adapter lacks.
 */
enum target {
	TARGET_REAL = 0,
	TARGET_CHIP = SIGKILL,
	TARGET_NOBODY = SIGSTOP, /* another address on NO_ADAPTER */
};

enum adapter {
	ADAPTER_OTHER,
	ADAPTER_REAL,
	ADAPTER_MISSING,
};

/* Global, since the calls that it serves carry nothing of ours. It is written once. */
static struct remote_chip chip;

__attribute__((constructor)) static void find_chip(void)
{
	forward_init(&chip);
}

static bool names_adapter(const char *path)
{
	if (!chip.address || !path) {
		return false;
	}
	if (*chip.device) {
		return strcmp(path, chip.device) == 0;
	}
	if (strncmp(path, ADAPTER_PREFIX, strlen(ADAPTER_PREFIX)) != 0) {
		return false;
	}
	const char *number = path + strlen(ADAPTER_PREFIX);

	return *number && !number[strspn(number, "0123456789")];
}

static const char *usable(const char *path)
{
	if (!names_adapter(path)) {
		return path;
	}
	int (*real_access)(const char *path, int mode) = dlsym(RTLD_NEXT, "access");

	return real_access(path, R_OK | W_OK) == 0 ? path : NO_ADAPTER;
}

static bool is_file(const struct stat *opened, const char *path)
{
	struct stat named;

	if (stat(path, &named) < 0) {
		return false;
	}
	return S_ISCHR(opened->st_mode) && S_ISCHR(named.st_mode)
		       ? opened->st_rdev == named.st_rdev
		       : opened->st_dev == named.st_dev && opened->st_ino == named.st_ino;
}

static enum adapter adapter_of(int fd)
{
	struct stat opened;

	if (fstat(fd, &opened) < 0) {
		return ADAPTER_OTHER;
	}
	if (is_file(&opened, NO_ADAPTER)) {
		return ADAPTER_MISSING;
	}
	return !*chip.device || is_file(&opened, chip.device) ? ADAPTER_REAL : ADAPTER_OTHER;
}

static enum target target_of(int fd)
{
	int mark = fcntl(fd, F_GETSIG);

	return mark == TARGET_CHIP || mark == TARGET_NOBODY ? mark : TARGET_REAL;
}

static int transfer(const struct i2c_dev *dev, unsigned function,
		    const struct i2c_message *messages, size_t count)
{
	int result = dev->functions & function ? 0 : -EOPNOTSUPP;

	for (size_t i = 0; i < count && result == 0; i++) {
		result = messages[i].address == chip.address ? forward_message(&chip, &messages[i])
							     : -ENXIO;
	}
	return result;
}

static struct i2c_dev dev_for(enum target target)
{
	return (struct i2c_dev){
		.address = target == TARGET_CHIP ? chip.address : UNUSED_ADDRESS,
		.functions = I2C_FUNC_I2C | (I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_PEC),
		.transfer = transfer,
	};
}

static int emulate(enum target target, unsigned long command, void *argument)
{
	struct i2c_dev dev = dev_for(target);

	return (int)with_errno(i2c_dev_ioctl(&dev, command, argument));
}

/* One call of ioctl(), and the function that would have had it. */
struct call {
	int fd;
	unsigned long command;
	int (*next)(int fd, unsigned long command, void *argument);
};

static int pass_on(const struct call *call, enum adapter adapter, void *argument)
{
	return adapter == ADAPTER_MISSING
		       ? emulate(TARGET_NOBODY, (uint32_t)call->command, argument)
		       : call->next(call->fd, call->command, argument);
}

static int choose_address(const struct call *call, enum adapter adapter, void *address)
{
	bool is_chip = (unsigned)(uintptr_t)address == chip.address;
	enum target other = adapter == ADAPTER_MISSING ? TARGET_NOBODY : TARGET_REAL;

	if (pass_on(call, adapter, is_chip ? (void *)UNUSED_ADDRESS : address) < 0) {
		return -1;
	}
	return fcntl(call->fd, F_SETSIG, is_chip ? TARGET_CHIP : other);
}

static bool is_for_chip(const struct i2c_msg *message)
{
	return message->addr == chip.address && !(message->flags & I2C_M_TEN);
}

/* The messages between those for the chip stay together, so without any the transfer is whole. */
static int split_transfer(const struct call *call, enum adapter adapter,
			  struct i2c_rdwr_ioctl_data *all)
{
	if (!all || !all->msgs || all->nmsgs == 0 || all->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
		return pass_on(call, adapter, all);
	}
	for (unsigned done = 0; done < all->nmsgs;) {
		struct i2c_rdwr_ioctl_data run = { &all->msgs[done], 1 };
		bool for_chip = is_for_chip(run.msgs);

		for (done++; done < all->nmsgs && is_for_chip(&all->msgs[done]) == for_chip;
		     done++) {
			run.nmsgs++;
		}
		int sent = for_chip ? emulate(TARGET_CHIP, I2C_RDWR, &run)
				    : pass_on(call, adapter, &run);

		if (sent < (int)run.nmsgs) {
			return sent < 0 ? sent : (int)(done - run.nmsgs) + sent;
		}
	}
	return (int)all->nmsgs;
}

static int control(const struct call *call, void *argument)
{
	uint32_t command = call->command; /* all that the kernel takes, and all that musl passes */

	if (!chip.address || command >> 8 != I2C_IOCTL_TYPE) {
		return pass_on(call, ADAPTER_OTHER, argument);
	}
	if (command == I2C_SMBUS && target_of(call->fd) != TARGET_REAL) {
		return emulate(target_of(call->fd), command, argument);
	}
	enum adapter adapter = adapter_of(call->fd);

	if (adapter != ADAPTER_OTHER && (command == I2C_SLAVE || command == I2C_SLAVE_FORCE)) {
		return choose_address(call, adapter, argument);
	}
	if (adapter != ADAPTER_OTHER && command == I2C_RDWR) {
		return split_transfer(call, adapter, argument);
	}
	return pass_on(call, adapter, argument);
}

static ssize_t move(int fd, bool read, const void *bytes, size_t length)
{
	struct i2c_dev dev = dev_for(target_of(fd));

	return with_errno(i2c_dev_move(&dev, read, (void *)bytes, length));
}

/* i2c-dev makes a message of each part. */
static ssize_t move_parts(int fd, bool read, const struct iovec *parts, int count)
{
	ssize_t total = 0;

	for (int i = 0; i < count; i++) {
		ssize_t moved =
			parts[i].iov_len ? move(fd, read, parts[i].iov_base, parts[i].iov_len) : 0;

		if (moved < 0) {
			return total ? total : moved;
		}
		total += moved;
		if ((size_t)moved < parts[i].iov_len) {
			break;
		}
	}
	return total;
}

#define OURS_OR(ours, ...) (target_of(fd) == TARGET_REAL ? next(fd, __VA_ARGS__) : (ours))

#define REPLACE_IOCTL(name)                                                                        \
	REPLACE(int, name, (int fd, unsigned long command, void *argument),                        \
		control(&(struct call){ fd, command, next }, argument))

/* Calls that only look a path up. */
#define REPLACE_PATH(name, type)                                                                   \
	REPLACE(int, name, (const char *path, type a), next(usable(path), a))
#define REPLACE_PATH_AT(name, type)                                                                \
	REPLACE(int, name, (int folder, const char *path, type a, int b),                          \
		next(folder, usable(path), a, b))

/* These come in two sizes of file offset. */
#define REPLACE_SIZED(size, offset_type)                                                           \
	REPLACE(int, open##size, (const char *path, int flags, mode_t mode),                       \
		next(usable(path), flags, mode))                                                   \
	REPLACE(FILE *, fopen##size, (const char *path, const char *mode),                         \
		next(usable(path), mode))                                                          \
	REPLACE_PATH_AT(openat##size, int)                                                         \
	REPLACE_PATH(stat##size, void *)                                                           \
	REPLACE_PATH(lstat##size, void *)                                                          \
	REPLACE_PATH_AT(fstatat##size, void *)                                                     \
	REPLACE(ssize_t, pread##size, (int fd, void *bytes, size_t length, offset_type at),        \
		OURS_OR(move(fd, true, bytes, length), bytes, length, at))                         \
	REPLACE(ssize_t, pwrite##size, (int fd, const void *bytes, size_t length, offset_type at), \
		OURS_OR(move(fd, false, bytes, length), bytes, length, at))

/* What _FORTIFY_SOURCE makes of them. A length beyond `room` is left for libc to catch. */
#define REPLACE_CHECKED(size, offset_type)                                                         \
	REPLACE_PATH(__open##size##_2, int)                                                        \
	REPLACE(int, __openat##size##_2, (int folder, const char *path, int flags),                \
		next(folder, usable(path), flags))                                                 \
	REPLACE(ssize_t, __pread##size##_chk,                                                      \
		(int fd, void *bytes, size_t length, offset_type at, size_t room),                 \
		length > room ? next(fd, bytes, length, at, room)                                  \
			      : OURS_OR(move(fd, true, bytes, length), bytes, length, at, room))

REPLACE_IOCTL(ioctl)
REPLACE(ssize_t, read, (int fd, void *bytes, size_t length),
	OURS_OR(move(fd, true, bytes, length), bytes, length))
REPLACE(ssize_t, write, (int fd, const void *bytes, size_t length),
	OURS_OR(move(fd, false, bytes, length), bytes, length))
REPLACE(ssize_t, readv, (int fd, const struct iovec *parts, int count),
	OURS_OR(move_parts(fd, true, parts, count), parts, count))
REPLACE(ssize_t, writev, (int fd, const struct iovec *parts, int count),
	OURS_OR(move_parts(fd, false, parts, count), parts, count))
REPLACE_PATH(access, int)
REPLACE_PATH(eaccess, int)
REPLACE_PATH(euidaccess, int)
REPLACE_PATH_AT(faccessat, int)

#ifdef __GLIBC__
REPLACE_SIZED(, long)
REPLACE_SIZED(64, int64_t)
REPLACE_CHECKED(, long)
REPLACE_CHECKED(64, int64_t)
REPLACE(ssize_t, __read_chk, (int fd, void *bytes, size_t length, size_t room),
	length > room ? next(fd, bytes, length, room)
		      : OURS_OR(move(fd, true, bytes, length), bytes, length, room))
REPLACE(int, statx, (int folder, const char *path, int flags, unsigned mask, void *status),
	next(folder, usable(path), flags, mask, status))
#if !__GLIBC_PREREQ(2, 33)
REPLACE(int, __xstat, (int abi, const char *path, void *status), next(abi, usable(path), status))
REPLACE(int, __xstat64, (int abi, const char *path, void *status), next(abi, usable(path), status))
#endif
#if __TIMESIZE == 32 /* unless a program asks for 64 bits, and then it calls these */
REPLACE_IOCTL(__ioctl_time64)
REPLACE_PATH(__stat64_time64, void *)
REPLACE_PATH(__lstat64_time64, void *)
REPLACE_PATH_AT(__fstatat64_time64, void *)
#endif

#else
REPLACE_SIZED(, off_t)
#if defined(_REDIR_TIME64) && _REDIR_TIME64 /* musl on 32 bits */
REPLACE_PATH(__stat_time64, void *)
REPLACE_PATH(__lstat_time64, void *)
REPLACE_PATH_AT(__fstatat_time64, void *)
#endif
#endif
