/* SPDX-License-Identifier: MIT */
/* Plugs in an input device named "keypad", and taps its Enter key until it is killed. */
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define PAUSE_US 200000

int main(void)
{
	const struct uinput_setup setup = { .id.bustype = BUS_VIRTUAL, .name = "keypad" };
	const struct input_event tap[] = {
		{ .type = EV_KEY, .code = KEY_ENTER, .value = 1 },
		{ .type = EV_SYN, .code = SYN_REPORT },
		{ .type = EV_KEY, .code = KEY_ENTER, .value = 0 },
		{ .type = EV_SYN, .code = SYN_REPORT },
	};
	int fd = open("/dev/uinput", O_WRONLY | O_CLOEXEC);

	if (fd >= 0 && ioctl(fd, UI_SET_EVBIT, EV_KEY) == 0 &&
	    ioctl(fd, UI_SET_KEYBIT, KEY_ENTER) == 0 && ioctl(fd, UI_DEV_SETUP, &setup) == 0 &&
	    ioctl(fd, UI_DEV_CREATE) == 0) {
		while (write(fd, tap, sizeof(tap)) == sizeof(tap)) {
			usleep(PAUSE_US);
		}
	}
	perror("/dev/uinput");
	return EXIT_FAILURE;
}
