/* SPDX-License-Identifier: MIT */
/* What the kernel's i2c-dev makes of the calls on /dev/i2c-N: its messages, limits and errors. */
#pragma once

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/types.h>

#include "common/i2c_message.h"

#define I2C_DEV_MAX_LENGTH 8192

/* An open /dev/i2c-N. */
struct i2c_dev {
	unsigned address;   /* from I2C_SLAVE */
	unsigned functions; /* the adapter's I2C_FUNC_* */
	unsigned owned;     /* an address that a kernel driver has, or 0 */
	/* Puts the messages on the wire, for which the adapter needs `function`. */
	int (*transfer)(const struct i2c_dev *dev, unsigned function,
			const struct i2c_message *messages, size_t count);
};

/* These return what ioctl(), and read() or write(), do; or a negative errno. */
int i2c_dev_ioctl(struct i2c_dev *dev, unsigned long command, void *argument);
ssize_t i2c_dev_move(const struct i2c_dev *dev, bool read, void *bytes, size_t length);
