/* SPDX-License-Identifier: MIT */
/*
 * Writes "abcdefghijklmno" on an HD44780 at 0x27, on the common backpack, each letter by another
 * way to the kernel. It needs libc alone, so that it can be built with any size of time and offset.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#define DEVICE "/dev/i2c-77" /* which no machine has */
#define ADDRESS 0x27
#define INHERITED_FD 100

enum {
	RS = 0x01,
	E = 0x04,
	LIGHT = 0x08,
};

#define CHECK(condition) check(condition, #condition)

struct strobes {
	uint8_t bytes[4];
};

static void check(int holds, const char *condition)
{
	if (!holds) {
		perror(condition);
		exit(1);
	}
}

static struct strobes strobes_of(uint8_t byte, uint8_t rs)
{
	uint8_t high = (byte & 0xf0) | LIGHT | rs;
	uint8_t low = byte << 4 | LIGHT | rs;

	return (struct strobes){ { high | E, high, low | E, low } };
}

static void put(int fd, char letter)
{
	CHECK(write(fd, strobes_of(letter, RS).bytes, 4) == 4);
}

static int choose(int fd)
{
	CHECK(ioctl(fd, I2C_SLAVE, ADDRESS) == 0);
	return fd;
}

static void by_smbus(int fd, char letter, unsigned size)
{
	struct strobes strobes = strobes_of(letter, RS);
	union i2c_smbus_data data = { .block = { 3 } };
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, strobes.bytes[0], size, &data };

	memcpy(&data.block[1], &strobes.bytes[1], 3);
	CHECK(ioctl(fd, I2C_SMBUS, &call) == 0);
}

static void by_transfer(int fd, char letter)
{
	struct strobes strobes = strobes_of(letter, RS);
	uint8_t port = 0;
	struct i2c_msg messages[] = {
		{ ADDRESS, 0, 4, strobes.bytes },
		{ ADDRESS, I2C_M_RD, 1, &port },
	};

	CHECK(ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 2 }) == 2);
	CHECK(port == strobes.bytes[3]);
}

/* The compiler cannot know `one`, so _FORTIFY_SOURCE has libc check it. */
static void read_port(int fd, size_t one, uint8_t expected)
{
	uint8_t port[3] = { 0 };

	CHECK(read(fd, &port[0], one) == 1);
	CHECK(pread(fd, &port[1], one, 0) == 1);
	CHECK(readv(fd, &(struct iovec){ &port[2], 1 }, 1) == 1);
	CHECK(port[0] == expected && port[1] == expected && port[2] == expected);
}

static void *in_thread(void *fd)
{
	put(*(int *)fd, 'k');
	return NULL;
}

static void look_up(void)
{
	struct stat status;

	CHECK(stat(DEVICE, &status) == 0 && S_ISCHR(status.st_mode));
	CHECK(lstat(DEVICE, &status) == 0 && fstatat(AT_FDCWD, DEVICE, &status, 0) == 0);
	CHECK(access(DEVICE, W_OK) == 0 && faccessat(AT_FDCWD, DEVICE, W_OK, 0) == 0);
}

static void start(int fd)
{
	static const uint8_t commands[] = { 0x33, 0x32, 0x28, 0x0c, 0x01 };
	unsigned long functions = 0;

	CHECK(ioctl(fd, I2C_FUNCS, &functions) == 0 && (functions & I2C_FUNC_I2C));
	CHECK(ioctl(fd, I2C_SLAVE, ADDRESS + 1) == 0);
	CHECK(write(fd, "", 1) < 0 && errno == ENXIO);
	CHECK(ioctl(fd, I2C_SLAVE_FORCE, ADDRESS) == 0);
	CHECK(write(fd, (uint8_t[]){ LIGHT }, 1) == 1);
	for (size_t i = 0; i < sizeof(commands); i++) {
		CHECK(write(fd, strobes_of(commands[i], 0).bytes, 4) == 4);
	}
}

/* The arguments are a command that runs this program again, with the word "again". */
int main(int argc, char **argv)
{
	volatile int flags = O_RDWR; /* likewise */
	volatile size_t one = 1;
	struct strobes parts = strobes_of('c', RS);
	pthread_t thread;
	int status;

	CHECK(argc > 1);
	if (strcmp(argv[1], "again") == 0) {
		put(INHERITED_FD, 'o');
		return 0;
	}
	look_up();
	int fd = open(DEVICE, O_RDWR);

	start(fd);
	put(fd, 'a');
	CHECK(pwrite(fd, strobes_of('b', RS).bytes, 4, 0) == 4);
	CHECK(writev(fd, (struct iovec[]){ { parts.bytes, 1 }, { &parts.bytes[1], 3 } }, 2) == 4);
	read_port(fd, one, parts.bytes[3]);
	by_smbus(fd, 'd', I2C_SMBUS_I2C_BLOCK_DATA);
	by_smbus(fd, 'e', I2C_SMBUS_I2C_BLOCK_BROKEN);
	by_transfer(open(DEVICE, O_RDWR), 'f');
	put(choose(open(DEVICE, flags)), 'g');
	put(choose(openat(AT_FDCWD, DEVICE, O_RDWR)), 'h');
	put(choose(openat(AT_FDCWD, DEVICE, flags)), 'i');

	FILE *file = fopen(DEVICE, "r+");

	CHECK(file != NULL);
	put(choose(fileno(file)), 'j');
	fclose(file);
	CHECK(pthread_create(&thread, NULL, in_thread, &fd) == 0);
	CHECK(pthread_join(thread, NULL) == 0);
	put(dup(fd), 'l');

	/* The address that a child chooses is its parent's too. */
	CHECK(ioctl(fd, I2C_SLAVE, ADDRESS + 1) == 0);
	if (fork() == 0) {
		put(choose(fd), 'm');
		return 0;
	}
	CHECK(wait(&status) > 0 && status == 0);
	put(fd, 'n');

	/* A number that is used again is no longer the chip's. */
	CHECK(dup2(fd, INHERITED_FD) == INHERITED_FD && close(fd) == 0);
	CHECK(open("/dev/full", O_WRONLY) == fd && write(fd, "", 1) < 0 && errno == ENOSPC);
	CHECK(execvp(argv[1], &argv[1]) == 0);
}
