/* SPDX-License-Identifier: MIT */
#include "common/i2c_dev.h"

#include <errno.h>
#include <string.h>

#include "common/util.h"

#define MAX_ADDRESS 0x7f

ssize_t i2c_dev_move(const struct i2c_dev *dev, bool read, void *bytes, size_t length)
{
	struct i2c_message message = { dev->address, read, MIN(length, I2C_DEV_MAX_LENGTH), bytes };
	int result = dev->transfer(dev, I2C_FUNC_I2C, &message, 1);

	return result < 0 ? result : (ssize_t)message.length;
}

static int combined_transfer(const struct i2c_dev *dev, const struct i2c_rdwr_ioctl_data *data)
{
	struct i2c_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
	int result;

	if (data->nmsgs == 0 || data->nmsgs > ARRAY_SIZE(messages)) {
		return -EINVAL;
	}
	for (size_t i = 0; i < data->nmsgs; i++) {
		const struct i2c_msg *message = &data->msgs[i];

		if (message->len > I2C_DEV_MAX_LENGTH || message->addr > MAX_ADDRESS) {
			return -EINVAL;
		}
		if (message->flags & ~I2C_M_RD) {
			return -EOPNOTSUPP;
		}
		messages[i] = (struct i2c_message){ message->addr, message->flags & I2C_M_RD,
						    message->len, message->buf };
	}
	result = dev->transfer(dev, I2C_FUNC_I2C, messages, data->nmsgs);
	return result < 0 ? result : (int)data->nmsgs;
}

/* A command byte, then `length` bytes either way. */
static int smbus_move(const struct i2c_dev *dev, const struct i2c_smbus_ioctl_data *call,
		      unsigned function, uint8_t *bytes, size_t length)
{
	uint8_t out[2 + I2C_SMBUS_BLOCK_MAX] = { call->command };
	struct i2c_message messages[] = {
		{ dev->address, false, 1, out },
		{ dev->address, true, length, bytes },
	};

	if (call->read_write == I2C_SMBUS_READ) {
		return dev->transfer(dev, function, messages, 2);
	}
	memcpy(&out[1], bytes, length);
	messages[0].length += length;
	return dev->transfer(dev, function, messages, 1);
}

static int smbus_transfer(const struct i2c_dev *dev, const struct i2c_smbus_ioctl_data *call)
{
	/* For writing, and for reading. No chip here has an SMBus block to read. */
	static const unsigned functions[][2] = {
		[I2C_SMBUS_QUICK] = { I2C_FUNC_SMBUS_QUICK, I2C_FUNC_SMBUS_QUICK },
		[I2C_SMBUS_BYTE] = { I2C_FUNC_SMBUS_WRITE_BYTE, I2C_FUNC_SMBUS_READ_BYTE },
		[I2C_SMBUS_BYTE_DATA] = { I2C_FUNC_SMBUS_WRITE_BYTE_DATA,
					  I2C_FUNC_SMBUS_READ_BYTE_DATA },
		[I2C_SMBUS_WORD_DATA] = { I2C_FUNC_SMBUS_WRITE_WORD_DATA,
					  I2C_FUNC_SMBUS_READ_WORD_DATA },
		[I2C_SMBUS_BLOCK_DATA] = { I2C_FUNC_SMBUS_WRITE_BLOCK_DATA },
		[I2C_SMBUS_I2C_BLOCK_BROKEN] = { I2C_FUNC_SMBUS_WRITE_I2C_BLOCK,
						 I2C_FUNC_SMBUS_READ_I2C_BLOCK },
		[I2C_SMBUS_I2C_BLOCK_DATA] = { I2C_FUNC_SMBUS_WRITE_I2C_BLOCK,
					       I2C_FUNC_SMBUS_READ_I2C_BLOCK },
	};
	bool read = call->read_write == I2C_SMBUS_READ;
	uint8_t command = call->command;
	struct i2c_message bare = { dev->address, read, call->size == I2C_SMBUS_BYTE, &command };
	uint8_t *block;
	unsigned function;

	if (call->size >= ARRAY_SIZE(functions) || call->read_write > I2C_SMBUS_READ) {
		return -EINVAL;
	}
	function = functions[call->size][read];
	if (call->size == I2C_SMBUS_QUICK || (call->size == I2C_SMBUS_BYTE && !read)) {
		return dev->transfer(dev, function, &bare, 1);
	}
	if (!call->data) {
		return -EINVAL;
	}
	block = call->data->block;
	if (call->size == I2C_SMBUS_BYTE) {
		bare.bytes = block;
		return dev->transfer(dev, function, &bare, 1);
	}
	if (call->size == I2C_SMBUS_BYTE_DATA || call->size == I2C_SMBUS_WORD_DATA) {
		return smbus_move(dev, call, function, block,
				  call->size == I2C_SMBUS_BYTE_DATA ? 1 : 2);
	}
	if (!function) {
		return -EOPNOTSUPP;
	}
	if (call->size == I2C_SMBUS_I2C_BLOCK_BROKEN && read) {
		block[0] = I2C_SMBUS_BLOCK_MAX;
	}
	if (block[0] > I2C_SMBUS_BLOCK_MAX) {
		return -EINVAL;
	}
	if (call->size == I2C_SMBUS_BLOCK_DATA) {
		return smbus_move(dev, call, function, block, 1 + block[0]);
	}
	return smbus_move(dev, call, function, &block[1], block[0]);
}

static int set_address(struct i2c_dev *dev, uintptr_t address, bool force)
{
	if (address > MAX_ADDRESS) {
		return -EINVAL;
	}
	if (!force && address && address == dev->owned) {
		return -EBUSY;
	}
	dev->address = address;
	return 0;
}

int i2c_dev_ioctl(struct i2c_dev *dev, unsigned long command, void *argument)
{
	switch (command) {
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return set_address(dev, (unsigned)(uintptr_t)argument, command == I2C_SLAVE_FORCE);
	case I2C_FUNCS:
		*(unsigned long *)argument = dev->functions;
		return 0;
	case I2C_RDWR:
		return combined_transfer(dev, argument);
	case I2C_SMBUS:
		return smbus_transfer(dev, argument);
	case I2C_RETRIES:
	case I2C_TIMEOUT:
		return 0;
	case I2C_TENBIT:
	case I2C_PEC:
		return argument ? -EOPNOTSUPP : 0;
	default:
		return -ENOTTY;
	}
}
