/* SPDX-License-Identifier: MIT */
/* /dev/spidevB.C, for writing. */
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus/kernel.h"

struct kernel_spi {
	struct spi_device device;
	int fd;
	size_t max_length; /* spidev's `bufsiz`, as far as it is known */
};

static int spi_write(struct spi_device *device, const uint8_t *bytes, size_t count)
{
	struct kernel_spi *spi = container_of(device, struct kernel_spi, device);

	while (count > 0) {
		size_t length = MIN(count, spi->max_length);
		ssize_t written = write(spi->fd, bytes, length);

		if (written > 0) {
			bytes += written;
			count -= written;
		} else if (written < 0 && errno == EMSGSIZE && length > 1) {
			spi->max_length = length / 2;
		} else {
			return written < 0 ? -errno : -EIO;
		}
	}
	return 0;
}

static void spi_close(struct spi_device *device)
{
	struct kernel_spi *spi = container_of(device, struct kernel_spi, device);

	close(spi->fd);
	free(spi);
}

static const struct spi_device_ops spi_ops = { .write = spi_write, .close = spi_close };

/* The mode outlasts the program that set it, so nothing is taken for granted. */
static int configure(int fd, const char *path, uint32_t hz, uint8_t mode, struct error *error)
{
	uint8_t bits = 8;
	int status;

	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) == 0 &&
	    ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &bits) == 0 &&
	    ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &hz) == 0) {
		return 0;
	}
	status = -errno;
	if (status == -ENOTTY) {
		return error_set(error, status,
				 "%s is no SPI device; name one such as /dev/spidev0.0", path);
	}
	return error_set(error, status, "cannot set %s to mode %u at %u Hz: %s; try another spi_hz",
			 path, mode, hz, strerror(-status));
}

int kernel_open_spi(const struct devices *devices UNUSED, const char *path, unsigned hz,
		    unsigned mode, struct spi_device **device, struct error *error)
{
	int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	struct kernel_spi *spi;
	int status;

	if (fd < 0) {
		return kernel_explain_open(
			path, -errno, "enable SPI, on a Raspberry Pi with dtparam=spi=on", error);
	}
	spi = malloc(sizeof(*spi));
	status = spi ? configure(fd, path, hz, mode, error) : error_no_memory(error);
	if (status < 0) {
		free(spi);
		close(fd);
		return status;
	}
	*spi = (struct kernel_spi){ .device.ops = &spi_ops, .fd = fd, .max_length = SIZE_MAX };
	*device = &spi->device;
	return 0;
}
