/* SPDX-License-Identifier: MIT */
/* An adapter behind i2c-dev: plain transfers where it has them, and SMBus calls where not. */
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <i2c/smbus.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus/i2c.h"
#include "bus/kernel.h"

struct kernel_adapter {
	struct i2c_adapter adapter;
	int fd;
	unsigned long functions;
	int selected;                    /* the address that SMBus calls go to, or -1 */
	bool unowned[I2C_ADDRESS_COUNT]; /* no kernel driver was there when first asked */
};

static struct kernel_adapter *kernel_of(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct kernel_adapter, adapter);
}

/* Fails with -EBUSY where a kernel driver owns the address. */
static int select_address(struct kernel_adapter *kernel, uint8_t address)
{
	if (kernel->selected != address) {
		if (ioctl(kernel->fd, I2C_SLAVE, (unsigned long)address) < 0) {
			return -errno;
		}
		kernel->selected = address;
		kernel->unowned[address] = true;
	}
	return 0;
}

static int plain_transfer(struct i2c_adapter *adapter, const struct i2c_message *messages,
			  size_t count)
{
	struct kernel_adapter *kernel = kernel_of(adapter);
	struct i2c_msg parts[I2C_RDWR_IOCTL_MAX_MSGS] = { 0 };
	struct i2c_rdwr_ioctl_data request = { .msgs = parts, .nmsgs = count };
	int done;

	/* The CP2112's driver would pass an empty message on, though the chip has none. */
	if (count > ARRAY_SIZE(parts) ||
	    (messages->length == 0 && !(kernel->functions & I2C_FUNC_SMBUS_QUICK))) {
		return -EOPNOTSUPP;
	}
	for (size_t i = 0; i < count; i++) {
		/* I2C_RDWR itself would write over a kernel driver's head. */
		uint8_t address = messages[i].address;
		int status = kernel->unowned[address] ? 0 : select_address(kernel, address);

		if (status < 0) {
			return status;
		}
		parts[i].addr = address;
		parts[i].flags = messages[i].read ? I2C_M_RD : 0;
		parts[i].len = messages[i].length;
		parts[i].buf = messages[i].bytes;
	}
	done = ioctl(kernel->fd, I2C_RDWR, &request);
	if (done < 0) {
		/* From a transfer, EBUSY speaks of the wires and not of a driver. */
		return errno == EBUSY ? -EAGAIN : -errno;
	}
	return (size_t)done == count ? 0 : -EIO;
}

/*
 * An absent chip would read as 0xff, so an empty read goes first; other adapters can hang on one.
 * An empty write would reach the chip as 0xff.
 */
static int ch341_transfer(struct i2c_adapter *adapter, const struct i2c_message *messages,
			  size_t count)
{
	const struct i2c_message knock = { .address = messages->address, .read = true };
	int status = messages[count - 1].read ? plain_transfer(adapter, &knock, 1) : 0;

	if (messages->length == 0) {
		return -EOPNOTSUPP;
	}
	return status < 0 ? status : plain_transfer(adapter, messages, count);
}

static int smbus_write(const struct kernel_adapter *kernel, const uint8_t *bytes, size_t length)
{
	if (length == 0 && (kernel->functions & I2C_FUNC_SMBUS_QUICK)) {
		return i2c_smbus_write_quick(kernel->fd, I2C_SMBUS_WRITE);
	}
	if (length == 1 && (kernel->functions & I2C_FUNC_SMBUS_WRITE_BYTE)) {
		return i2c_smbus_write_byte(kernel->fd, bytes[0]);
	}
	if (length == 2 && (kernel->functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		return i2c_smbus_write_byte_data(kernel->fd, bytes[0], bytes[1]);
	}
	/* Not an SMBus block write, whose count byte these chips would take for data. */
	if (length >= 2 && length <= kernel->adapter.max_length &&
	    (kernel->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		return i2c_smbus_write_i2c_block_data(kernel->fd, bytes[0], length - 1, bytes + 1);
	}
	return -EOPNOTSUPP;
}

static bool is_register_read(const struct i2c_message *messages, size_t count)
{
	return count == 2 && messages[0].address == messages[1].address && !messages[0].read &&
	       messages[0].length == 1 && messages[1].read && messages[1].length == 1;
}

static int smbus_transfer(struct i2c_adapter *adapter, const struct i2c_message *messages,
			  size_t count)
{
	struct kernel_adapter *kernel = kernel_of(adapter);
	const struct i2c_message *last = &messages[count - 1];
	int result = select_address(kernel, last->address);

	if (result < 0) {
		return result;
	}
	if (count == 1 && !last->read) {
		result = smbus_write(kernel, last->bytes, last->length);
	} else if (count == 1 && last->length == 1) {
		result = i2c_smbus_read_byte(kernel->fd);
	} else if (is_register_read(messages, count)) {
		result = i2c_smbus_read_byte_data(kernel->fd, messages[0].bytes[0]);
	} else {
		result = -EOPNOTSUPP;
	}
	if (result < 0) {
		return result == -EBUSY ? -EAGAIN : result;
	}
	if (last->read) {
		last->bytes[0] = result;
	}
	return 0;
}

static void close_adapter(struct i2c_adapter *adapter)
{
	close(kernel_of(adapter)->fd);
	free(kernel_of(adapter));
}

static const struct i2c_adapter_ops plain_ops = {
	.transfer = plain_transfer,
	.close = close_adapter,
};

static const struct i2c_adapter_ops ch341_ops = {
	.transfer = ch341_transfer,
	.close = close_adapter,
};

static const struct i2c_adapter_ops smbus_ops = {
	.transfer = smbus_transfer,
	.close = close_adapter,
};

/* Reads the start of one of the adapter's files in sysfs. Returns whether there was that much. */
static bool read_attribute(const char *path, const char *attribute, void *bytes, size_t size)
{
	char resolved[PATH_MAX];
	char file[PATH_MAX];
	bool whole;
	int fd;

	if (!realpath(path, resolved)) {
		return false;
	}
	snprintf(file, sizeof(file), "/sys/class/i2c-dev%.64s/%s", strrchr(resolved, '/'),
		 attribute);
	fd = open(file, O_RDONLY | O_CLOEXEC);
	if (fd < 0) {
		return false;
	}
	whole = read(fd, bytes, size) == (ssize_t)size;
	close(fd);
	return whole;
}

/* The adapter's clock-frequency property, or 0. */
static unsigned device_tree_hz(const char *path)
{
	uint32_t hz;

	return read_attribute(path, "device/of_node/clock-frequency", &hz, sizeof(hz)) ? be32toh(hz)
										       : 0;
}

/* One driver of the CH341 looks at the acknowledge only in a message with no bytes. */
static bool needs_empty_reads(const char *path)
{
	static const char prefix[] = "CH341 I2C USB";
	char name[sizeof(prefix) - 1];

	return read_attribute(path, "name", name, sizeof(name)) &&
	       memcmp(name, prefix, sizeof(name)) == 0;
}

int kernel_open_i2c(const struct devices *devices UNUSED, const char *path,
		    struct i2c_adapter **adapter, struct error *error)
{
	struct kernel_adapter *kernel;
	unsigned long functions;
	bool plain;
	int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);

	if (fd < 0) {
		return kernel_explain_open(
			path, -errno,
			"enable I2C (dtparam=i2c_arm=on on a Raspberry Pi) and load the i2c-dev module",
			error);
	}
	if (ioctl(fd, I2C_FUNCS, &functions) < 0) {
		close(fd);
		return error_set(error, -ENOTTY,
				 "%s is not an I2C adapter; name one like /dev/i2c-1", path);
	}
	kernel = malloc(sizeof(*kernel));
	if (!kernel) {
		close(fd);
		return error_no_memory(error);
	}
	plain = functions & I2C_FUNC_I2C;
	*kernel = (struct kernel_adapter){
		.adapter = { .ops = plain ? &plain_ops : &smbus_ops,
			     .hz = device_tree_hz(path),
			     .max_length = plain ? I2C_MAX_LENGTH : 1 + I2C_SMBUS_BLOCK_MAX },
		.fd = fd,
		.functions = functions,
		.selected = -1,
	};
	if (needs_empty_reads(path)) {
		kernel->adapter.ops = &ch341_ops;
	}
	*adapter = &kernel->adapter;
	return 0;
}
