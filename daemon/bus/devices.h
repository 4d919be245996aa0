/* SPDX-License-Identifier: MIT */
/*
 * The line between lcdmux and the hardware. Below it is the kernel, or the simulator; the code
 * above it cannot tell which. Levels here are electrical: inverting is done above.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "common/i2c_message.h"
#include "config/module.h"

struct i2c_adapter {
	const struct i2c_adapter_ops *ops;
	unsigned hz;       /* the clock as far as it is known, or 0 */
	size_t max_length; /* of a message, as far as it is known */
};

struct i2c_adapter_ops {
	/* Returns when the last byte is on the wire. After -EOPNOTSUPP nothing was sent. */
	int (*transfer)(struct i2c_adapter *adapter, const struct i2c_message *messages,
			size_t count);
	void (*close)(struct i2c_adapter *adapter);
};

/* For writing only, with the top bit first. */
struct spi_device {
	const struct spi_device_ops *ops;
};

struct spi_device_ops {
	/* Returns when the last byte is on the wire. */
	int (*write)(struct spi_device *device, const uint8_t *bytes, size_t count);
	void (*close)(struct spi_device *device);
};

/* Lines that are set together and share a direction. Bit n of `levels` is the nth pin. */
struct gpio_lines {
	const struct gpio_lines_ops *ops;
};

struct gpio_lines_ops {
	int (*set)(struct gpio_lines *lines, unsigned levels);
	int (*get)(struct gpio_lines *lines, unsigned *levels);
	int (*make_input)(struct gpio_lines *lines);
	int (*make_output)(struct gpio_lines *lines, unsigned levels);
	void (*release)(struct gpio_lines *lines);
};

struct fb_fix_screeninfo;
struct fb_var_screeninfo;

struct framebuffer {
	const struct framebuffer_ops *ops;
};

struct framebuffer_ops {
	int (*query)(struct framebuffer *framebuffer, struct fb_var_screeninfo *mode,
		     struct fb_fix_screeninfo *layout);
	int (*write)(struct framebuffer *framebuffer, size_t offset, const uint8_t *bytes,
		     size_t size);
	void (*blank)(struct framebuffer *framebuffer, bool blanked); /* if the driver can */
	void (*close)(struct framebuffer *framebuffer);
};

struct devices {
	int (*open_i2c)(const struct devices *devices, const char *path,
			struct i2c_adapter **adapter, struct error *error);
	int (*open_spi)(const struct devices *devices, const char *path, unsigned hz, unsigned mode,
			struct spi_device **device, struct error *error);
	/* The lines start as outputs at `levels`. */
	int (*request_gpio)(const struct devices *devices, const char *chip, const struct pin *pins,
			    size_t count, unsigned levels, struct gpio_lines **lines,
			    struct error *error);
	int (*open_framebuffer)(const struct devices *devices, const char *path,
				struct framebuffer **framebuffer, struct error *error);
	/* Sets the backlight that has this folder in sysfs. */
	int (*dim)(const struct devices *devices, const char *folder, unsigned percent,
		   struct error *error);
};

/* /dev/i2c-N, /dev/spidevB.C and /dev/gpiochipN. */
extern const struct devices kernel_devices;
