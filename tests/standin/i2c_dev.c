/* SPDX-License-Identifier: MIT */
/* /dev/i2c-N, with the quirks of its adapter. */
#include <errno.h>
#include <string.h>
#include <sys/prctl.h>

#include "file.h"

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

static int transfer(const struct i2c_dev *dev, unsigned function,
		    const struct i2c_message *messages, size_t count)
{
	const struct file *file = container_of(dev, struct file, i2c);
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

/* A test may change the adapter while it is open. */
static struct i2c_dev *dev_of(struct file *file)
{
	file->i2c.functions = adapter_of(file)->functions;
	file->i2c.owned = adapter_of(file)->owned;
	file->i2c.transfer = transfer;
	return &file->i2c;
}

int adapter_ioctl(struct file *file, unsigned long command, void *argument)
{
	return i2c_dev_ioctl(dev_of(file), command, argument);
}

ssize_t adapter_move(struct file *file, bool read, void *bytes, size_t length)
{
	return i2c_dev_move(dev_of(file), read, bytes, length);
}
