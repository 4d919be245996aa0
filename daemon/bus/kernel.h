/* SPDX-License-Identifier: MIT */
/* The parts of kernel_devices. */
#pragma once

#include "bus/devices.h"

int kernel_open_i2c(const struct devices *devices, const char *path, struct i2c_adapter **adapter,
		    struct error *error);

int kernel_open_spi(const struct devices *devices, const char *path, unsigned hz, unsigned mode,
		    struct spi_device **device, struct error *error);

int kernel_request_gpio(const struct devices *devices, const char *chip, const struct pin *pins,
			size_t count, unsigned levels, struct gpio_lines **lines,
			struct error *error);

int kernel_open_framebuffer(const struct devices *devices, const char *path,
			    struct framebuffer **framebuffer, struct error *error);

int kernel_dim(const struct devices *devices, const char *folder, unsigned percent,
	       struct error *error);

/* Says why `path` did not open, and returns `status`. `if_missing` is the remedy for ENOENT. */
int kernel_explain_open(const char *path, int status, const char *if_missing, struct error *error);
