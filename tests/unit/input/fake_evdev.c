/* SPDX-License-Identifier: MIT */
/*
 * Makes a named pipe pass for an input device with the real libevdev. Write struct input_event to
 * it; when the last writer closes it, it is unplugged. Link this in, or preload it.
 */
#undef _FORTIFY_SOURCE /* it would define read() inline */

#include <dlfcn.h>
#include <errno.h>
#include <linux/input.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define LONG_BITS (8 * sizeof(long))

static unsigned long held[KEY_CNT / LONG_BITS];

static bool is_pipe(int fd)
{
	struct stat status;

	return fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode);
}

static void set_bit(unsigned long *bits, unsigned bit, bool value)
{
	bits[bit / LONG_BITS] &= ~(1UL << bit % LONG_BITS);
	bits[bit / LONG_BITS] |= (unsigned long)value << bit % LONG_BITS;
}

static int answer(unsigned long request, void *reply)
{
	size_t size = _IOC_SIZE(request);

	memset(reply, 0, size);
	if (request == EVIOCGBIT(0, size)) {
		set_bit(reply, EV_SYN, true);
		set_bit(reply, EV_KEY, true);
		set_bit(reply, EV_REL, true);
	} else if (request == EVIOCGBIT(EV_KEY, size)) {
		set_bit(reply, KEY_ENTER, true);
		set_bit(reply, KEY_ESC, true);
		set_bit(reply, KEY_UP, true);
		set_bit(reply, BTN_0, true);
	} else if (request == EVIOCGBIT(EV_REL, size)) {
		set_bit(reply, REL_X, true);
	} else if (request == EVIOCGKEY(size)) {
		memcpy(reply, held, size < sizeof(held) ? size : sizeof(held));
	} else if (request == EVIOCGNAME(size)) {
		snprintf(reply, size, "keypad");
	}
	return 0;
}

int ioctl(int fd, unsigned long request, ...)
{
	int (*next)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
	va_list args;

	va_start(args, request);
	void *argument = va_arg(args, void *);

	va_end(args);
	if (_IOC_TYPE(request) == 'E' && _IOC_DIR(request) == _IOC_READ && is_pipe(fd)) {
		return answer(request, argument);
	}
	return next(fd, request, argument);
}

ssize_t read(int fd, void *buffer, size_t size)
{
	ssize_t (*next)(int, void *, size_t) = dlsym(RTLD_NEXT, "read");
	ssize_t length = next(fd, buffer, size);
	const struct input_event *events = buffer;

	if (length < 0 || !is_pipe(fd)) {
		return length;
	}
	if (length == 0) {
		errno = ENODEV;
		return -1;
	}
	/* As in the kernel, a key's state follows even the events that its reader throws away. */
	for (size_t i = 0; i < length / sizeof(*events); i++) {
		if (events[i].type == EV_KEY && events[i].code < KEY_CNT) {
			set_bit(held, events[i].code, events[i].value);
		}
	}
	return length;
}
