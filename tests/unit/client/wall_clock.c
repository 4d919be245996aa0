/* SPDX-License-Identifier: MIT */
/* Preloaded, this stops the time of day at the second in the file $WALL_CLOCK, or else fails. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *now)
{
	const char *path = getenv("WALL_CLOCK");
	char line[32] = "";

	if (!path || clock != CLOCK_REALTIME) {
		return (int)syscall(SYS_clock_gettime, clock, now);
	}
	FILE *file = fopen(path, "re");
	const char *second = file ? fgets(line, sizeof(line), file) : NULL;

	if (file) {
		fclose(file);
	}
	*now = (struct timespec){ .tv_sec = (time_t)strtoll(line, NULL, 10) };
	errno = EOVERFLOW;
	return second ? 0 : -1;
}
