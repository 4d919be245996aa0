/* SPDX-License-Identifier: MIT */
/* /dev/i2c-N, with the limits and errors of the kernel's i2c-dev. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/prctl.h>

#include "file.h"

#define MAX_LENGTH 8192
#define MAX_ADDRESS 0x7f

static struct adapter *adapter_of(const struct file *file)
{
	return &file->world->adapters[file->device];
}

void wait_for_wire(uint64_t end_ns)
{
	int slack_ns = prctl(PR_GET_TIMERSLACK);
	struct clock clock;

	clock_init_real(&clock);
	clock.wait_until(&clock, end_ns);
	prctl(PR_SET_TIMERSLACK, (unsigned long)slack_ns);
}

/* Makes `message` what the adapter's driver puts on the wire. Returns the errno if it objects. */
static unsigned apply_quirks(const struct adapter *adapter, struct i2c_message *message,
			     uint8_t *padding)
{
	if (message->length < adapter->min_length) {
		return adapter->short_errno;
	}
	if (message->length == 0 && !message->read && adapter->pads_empty) {
		message->bytes = padding;
		message->length = 1;
	}
	if (adapter->length_modulus) {
		message->length %= adapter->length_modulus;
	}
	if (adapter->max_length && message->length > adapter->max_length) {
		message->length = adapter->max_length;
		return adapter->long_errno;
	}
	return 0;
}

static int run_driver(const struct file *file, unsigned function, const struct i2c_message *asked,
		      size_t count)
{
	struct adapter *adapter = adapter_of(file);
	struct i2c_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
	uint8_t padding = adapter->padding;
	unsigned refusal = 0;
	int result;

	if (!(adapter->functions & function) || count > adapter->max_messages) {
		adapter->traffic.refused++;
		return -EOPNOTSUPP;
	}
	memcpy(messages, asked, count * sizeof(*asked));
	for (size_t i = 0; i < count && !refusal; i++) {
		refusal = apply_quirks(adapter, &messages[i], &padding);
	}
	adapter->traffic.refused += refusal != 0;
	if (refusal && !adapter->sends_part) {
		return -(int)refusal;
	}
	if (adapter->fail_errno) {
		adapter->free_ns = clock_monotonic_ns() + adapter->fail_ms * NS_PER_MS;
		return -(int)adapter->fail_errno;
	}
	result = world_transfer(file->world, file->device, messages, count, clock_monotonic_ns());
	if (result < 0 && asked->length >= adapter->nack_below) {
		/* Nobody pulls SDA low. */
		if (asked[count - 1].read && asked[count - 1].length > 0) {
			memset(asked[count - 1].bytes, UINT8_MAX, asked[count - 1].length);
		}
		return 0;
	}
	return result < 0 ? result : -(int)refusal;
}

static int transfer(const struct file *file, unsigned function, const struct i2c_message *messages,
		    size_t count)
{
	uint64_t cpu_ns = clock_thread_cpu_ns();
	uint64_t end_ns;
	int result;

	world_lock(file->world);
	result = run_driver(file, function, messages, count);
	end_ns = adapter_of(file)->free_ns;
	world_unlock(file->world);
	wait_for_wire(end_ns);
	world_lock(file->world);
	adapter_of(file)->traffic.cpu_ns += clock_thread_cpu_ns() - cpu_ns;
	world_unlock(file->world);
	return result;
}

ssize_t i2c_dev_move(struct file *file, bool read, void *bytes, size_t length)
{
	struct i2c_message message = { file->address, read, MIN(length, MAX_LENGTH), bytes };
	int result = transfer(file, I2C_FUNC_I2C, &message, 1);

	return result < 0 ? result : (ssize_t)message.length;
}

static int combined_transfer(const struct file *file, const struct i2c_rdwr_ioctl_data *data)
{
	struct i2c_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
	int result;

	if (data->nmsgs == 0 || data->nmsgs > ARRAY_SIZE(messages)) {
		return -EINVAL;
	}
	for (size_t i = 0; i < data->nmsgs; i++) {
		const struct i2c_msg *message = &data->msgs[i];

		if (message->len > MAX_LENGTH || message->addr > MAX_ADDRESS) {
			return -EINVAL;
		}
		if (message->flags & ~I2C_M_RD) {
			return -EOPNOTSUPP;
		}
		messages[i] = (struct i2c_message){ message->addr, message->flags & I2C_M_RD,
						    message->len, message->buf };
	}
	result = transfer(file, I2C_FUNC_I2C, messages, data->nmsgs);
	return result < 0 ? result : (int)data->nmsgs;
}

/* A command byte, then `length` bytes either way. */
static int smbus_move(const struct file *file, const struct i2c_smbus_ioctl_data *call,
		      unsigned function, uint8_t *bytes, size_t length)
{
	uint8_t out[2 + I2C_SMBUS_BLOCK_MAX] = { call->command };
	struct i2c_message messages[] = {
		{ file->address, false, 1, out },
		{ file->address, true, length, bytes },
	};

	if (call->read_write == I2C_SMBUS_READ) {
		return transfer(file, function, messages, 2);
	}
	memcpy(&out[1], bytes, length);
	messages[0].length += length;
	return transfer(file, function, messages, 1);
}

static int smbus_transfer(const struct file *file, const struct i2c_smbus_ioctl_data *call)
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
	struct i2c_message bare = { file->address, read, call->size == I2C_SMBUS_BYTE, &command };
	uint8_t *block;
	unsigned function;

	if (call->size >= ARRAY_SIZE(functions) || call->read_write > I2C_SMBUS_READ) {
		return -EINVAL;
	}
	function = functions[call->size][read];
	if (call->size == I2C_SMBUS_QUICK || (call->size == I2C_SMBUS_BYTE && !read)) {
		return transfer(file, function, &bare, 1);
	}
	if (!call->data) {
		return -EINVAL;
	}
	block = call->data->block;
	if (call->size == I2C_SMBUS_BYTE) {
		bare.bytes = block;
		return transfer(file, function, &bare, 1);
	}
	if (call->size == I2C_SMBUS_BYTE_DATA || call->size == I2C_SMBUS_WORD_DATA) {
		return smbus_move(file, call, function, block,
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
		return smbus_move(file, call, function, block, 1 + block[0]);
	}
	return smbus_move(file, call, function, &block[1], block[0]);
}

static int set_address(struct file *file, uintptr_t address, bool force)
{
	if (address > MAX_ADDRESS) {
		return -EINVAL;
	}
	if (!force && address && address == adapter_of(file)->owned) {
		return -EBUSY;
	}
	file->address = address;
	return 0;
}

int i2c_dev_ioctl(struct file *file, unsigned long command, void *argument)
{
	switch (command) {
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return set_address(file, (unsigned)(uintptr_t)argument, command == I2C_SLAVE_FORCE);
	case I2C_FUNCS:
		*(unsigned long *)argument = adapter_of(file)->functions;
		return 0;
	case I2C_RDWR:
		return combined_transfer(file, argument);
	case I2C_SMBUS:
		return smbus_transfer(file, argument);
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
