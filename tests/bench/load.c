/* SPDX-License-Identifier: MIT */
/*
 * load SOCKET DEPTH COUNT [PAUSE_US]: sends COUNT requests that each change all cells of a 20x4,
 * DEPTH at a time. Prints the median round trip in microseconds, the requests a second, and
 * when the last was sent on CLOCK_MONOTONIC. The last fills the glass with '!'.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/parse.h"
#include "common/util.h"

#define MAX_DEPTH 500
#define REQUEST_SIZE 128

static size_t write_request(char *out, char letter)
{
	char row[21] = { 0 };

	memset(row, letter, sizeof(row) - 1);
	return snprintf(out, REQUEST_SIZE, "text t \"%s\\n%s\\n%s\\n%s\"\n", row, row, row, row);
}

static void exchange(int fd, const char *requests, size_t size, size_t count)
{
	char replies[MAX_DEPTH * 3];
	ssize_t expected = (ssize_t)count * 3;

	if (write(fd, requests, size) != (ssize_t)size ||
	    recv(fd, replies, expected, MSG_WAITALL) != expected) {
		err(EXIT_FAILURE, "the daemon went away");
	}
	for (size_t i = 0; i < count; i++) {
		if (memcmp(replies + 3 * i, "ok\n", 3) != 0) {
			errx(EXIT_FAILURE, "a request was refused");
		}
	}
}

static int compare_times(const void *a, const void *b)
{
	return COMPARE(*(const uint64_t *)a, *(const uint64_t *)b);
}

int main(int argc, char **argv)
{
	static char requests[MAX_DEPTH * REQUEST_SIZE];
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int64_t depth;
	int64_t count;
	int64_t pause_us = 0;

	if (argc < 4 || parse_int(argv[2], 1, MAX_DEPTH, &depth) < 0 ||
	    parse_int(argv[3], depth, INT32_MAX, &count) < 0 ||
	    (argc > 4 && parse_int(argv[4], 0, 999999, &pause_us) < 0)) {
		errx(2, "usage: load SOCKET DEPTH COUNT [PAUSE_US]");
	}
	size_t rounds = count / depth;
	uint64_t *times_ns = calloc(rounds, sizeof(*times_ns));
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", argv[1]);
	if (!times_ns || connect(fd, (struct sockaddr *)&address, sizeof(address)) < 0) {
		err(EXIT_FAILURE, "%s", argv[1]);
	}
	exchange(fd, "keep load\n", strlen("keep load\n"), 1);
	uint64_t start_ns = clock_monotonic_ns();
	uint64_t sent_ns = start_ns;

	for (size_t round = 0, serial = 0; round < rounds; round++) {
		size_t size = 0;

		for (int64_t i = 0; i < depth; i++, serial++) {
			size += write_request(requests + size, serial + 1 == rounds * depth
								       ? '!'
								       : 'A' + serial % 23);
		}
		if (pause_us) {
			usleep(pause_us);
		}
		sent_ns = clock_monotonic_ns();
		exchange(fd, requests, size, depth);
		times_ns[round] = clock_monotonic_ns() - sent_ns;
	}
	double seconds = (double)(clock_monotonic_ns() - start_ns) / NS_PER_S;
	size_t middle = rounds / 2;

	qsort(times_ns, rounds, sizeof(*times_ns), compare_times);
	printf("%.1f %.0f %llu\n", (double)times_ns[middle] / NS_PER_US,
	       (double)(rounds * depth) / seconds, (unsigned long long)sent_ns);
	free(times_ns);
	return EXIT_SUCCESS;
}
