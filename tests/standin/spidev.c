/* SPDX-License-Identifier: MIT */
/* /dev/spidevB.C, as far as writing to a display needs it. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "file.h"

ssize_t spidev_write(struct file *file, const uint8_t *bytes, size_t length)
{
	struct spidev *spidev = &file->world->spidevs[file->device];
	ssize_t result = (ssize_t)length;
	uint64_t end_ns = 0;

	world_lock(file->world);
	if (length > spidev->bufsiz) {
		result = -EMSGSIZE;
	} else if (spidev->fail_errno) {
		result = -(ssize_t)spidev->fail_errno;
	} else {
		end_ns = world_spi_write(file->world, file->device, bytes, length,
					 clock_monotonic_ns());
	}
	world_unlock(file->world);
	wait_for_wire(end_ns);
	return result;
}

/* As in the kernel, the settings belong to the device and not to the descriptor. */
int spidev_ioctl(struct file *file, unsigned long command, void *argument)
{
	struct spidev *spidev = &file->world->spidevs[file->device];

	switch (command) {
	case SPI_IOC_RD_MODE:
		*(uint8_t *)argument = spidev->mode;
		return 0;
	case SPI_IOC_WR_MODE:
		spidev->mode = *(uint8_t *)argument;
		return 0;
	case SPI_IOC_RD_BITS_PER_WORD:
		*(uint8_t *)argument = 8;
		return 0;
	case SPI_IOC_WR_BITS_PER_WORD:
		return *(uint8_t *)argument == 8 || *(uint8_t *)argument == 0 ? 0 : -EINVAL;
	case SPI_IOC_RD_MAX_SPEED_HZ:
		*(uint32_t *)argument = spidev->hz;
		return 0;
	case SPI_IOC_WR_MAX_SPEED_HZ:
		if (*(uint32_t *)argument == 0) {
			return -EINVAL;
		}
		spidev->hz = *(uint32_t *)argument;
		return 0;
	default:
		return -ENOTTY;
	}
}
