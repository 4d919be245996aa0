/* SPDX-License-Identifier: MIT */
#include "bus/i2c.h"

#include <errno.h>
#include <string.h>

/* What an unknown clock is taken to lie between. */
#define STANDARD_MODE_HZ 100000
#define FAST_MODE_HZ 400000

#define SHARED_TRANSFERS_PER_S 100
#define SCAN_INTERVAL_NS (10 * NS_PER_S)

int i2c_open(struct i2c_bus *bus, struct bus_context *context, struct error *error)
{
	const struct module_config *config = context->config;
	unsigned hz;
	int status;

	i2c_close(bus);
	bus->context = context;
	bus->queued = 0;
	bus->used = 0;
	status = context->devices->open_i2c(context->devices, config->device, &bus->adapter, error);
	if (status < 0) {
		bus->adapter = NULL;
		return status;
	}
	bus->status = 0;
	hz = config->i2c_hz ? config->i2c_hz : bus->adapter->hz;
	bus->fastest_hz = hz ? hz : FAST_MODE_HZ;
	bus->slowest_hz = hz ? hz : STANDARD_MODE_HZ;
	bus->max_length = bus->adapter->max_length ? bus->adapter->max_length : I2C_MAX_LENGTH;
	bus->max_messages = I2C_MAX_MESSAGES;
	return 0;
}

void i2c_close(struct i2c_bus *bus)
{
	if (bus->adapter) {
		bus->adapter->ops->close(bus->adapter);
		bus->adapter = NULL;
	}
}

uint64_t i2c_shortest_ns(const struct i2c_bus *bus, uint64_t clocks)
{
	return clocks * NS_PER_S / bus->fastest_hz;
}

uint64_t i2c_longest_ns(const struct i2c_bus *bus, uint64_t clocks)
{
	return clocks * NS_PER_S / bus->slowest_hz;
}

static int transfer(struct i2c_bus *bus, const struct i2c_message *messages, size_t count)
{
	struct bus_counters *counters = &bus->context->counters;
	int status;

	bus_wait_until(bus->context, bus->not_before_ns);
	status = bus->adapter->ops->transfer(bus->adapter, messages, count);
	if (status < 0) {
		bus->failed_address = messages[0].address;
		return status;
	}
	counters->transfers++;
	for (size_t i = 0; i < count; i++) {
		counters->bytes += 1 + messages[i].length;
		counters->clocks += I2C_MESSAGE_CLOCKS + I2C_BYTE_CLOCKS * messages[i].length;
	}
	return 0;
}

/* How much of `message` can go as a message of at most `limit` bytes. */
static size_t piece_length(const struct i2c_queued *message, size_t limit)
{
	if (message->length <= limit) {
		return message->length;
	}
	if (limit > message->head_length) {
		return limit;
	}
	return limit - limit % 2;
}

/* Makes what is left after the first `sent` bytes a message of its own, in place. */
static void drop_piece(struct i2c_queued *message, size_t sent)
{
	if (sent < message->head_length) {
		message->head_length -= sent;
	} else if (message->head_length % 2) {
		uint8_t flip = message->alternates ? (sent - message->head_length) % 2 : 0;

		sent--;
		message->bytes[sent] = message->bytes[message->head_length - 1] ^ flip;
		message->head_length = 1;
	} else {
		message->head_length = 0;
	}
	message->bytes += sent;
	message->length -= sent;
}

/* The bytes, addresses included, that one transfer may hold. */
static size_t transfer_budget(const struct i2c_bus *bus)
{
	if (!bus->context->config->shared_adapter) {
		return SIZE_MAX;
	}
	return MAX(bus->slowest_hz / SHARED_TRANSFERS_PER_S / I2C_BYTE_CLOCKS, 8U);
}

/* Fills one transfer from `first` on. Only its first message is ever cut, and then goes alone. */
static size_t fill_transfer(const struct i2c_bus *bus, size_t first, struct i2c_message *messages)
{
	size_t budget = transfer_budget(bus);
	size_t count = 0;

	while (first + count < bus->queued && count < bus->max_messages && budget > 0) {
		const struct i2c_queued *next = &bus->queue[first + count];
		size_t length = piece_length(next, MIN(bus->max_length, budget - 1));

		if (length < next->length && (count > 0 || length == 0)) {
			break;
		}
		messages[count++] = (struct i2c_message){ .address = next->address,
							  .length = length,
							  .bytes = next->bytes };
		budget = length < next->length ? 0 : budget - 1 - length;
	}
	return count;
}

/* An adapter tells of its limits only by refusing, so ask for less until it agrees. */
static void lower_limits(struct i2c_bus *bus, const struct i2c_message *refused, size_t count)
{
	if (count > 1) {
		bus->max_messages = 1;
		return;
	}
	bus->max_length = I2C_MAX_LENGTH;
	while (bus->max_length >= refused->length && bus->max_length > 0) {
		bus->max_length /= 2;
	}
}

void i2c_send(struct i2c_bus *bus)
{
	size_t first = 0;

	while (first < bus->queued && bus->status == 0) {
		struct i2c_message messages[I2C_MAX_MESSAGES];
		size_t count = fill_transfer(bus, first, messages);
		int status = count > 0 ? transfer(bus, messages, count) : -EOPNOTSUPP;

		if (status == -EOPNOTSUPP && count > 0) {
			lower_limits(bus, messages, count);
		} else if (status < 0) {
			bus->status = status;
		} else if (messages[0].length < bus->queue[first].length) {
			drop_piece(&bus->queue[first], messages[0].length);
		} else {
			first += count;
		}
	}
	bus->queued = 0;
	bus->used = 0;
}

void i2c_begin(struct i2c_bus *bus, uint8_t address, const struct i2c_head *head)
{
	if (bus->queued == I2C_MAX_MESSAGES || bus->used + head->length >= sizeof(bus->buffer)) {
		i2c_send(bus);
	}
	bus->queue[bus->queued++] = (struct i2c_queued){
		.address = address,
		.bytes = memcpy(bus->buffer + bus->used, head->bytes, head->length),
		.length = head->length,
		.head_length = head->length,
		.alternates = head->alternates,
	};
	bus->used += head->length;
}

/* Sends a full buffer, and carries its last message on in a new one. */
static void make_room(struct i2c_bus *bus)
{
	struct i2c_queued last = bus->queue[bus->queued - 1];
	struct i2c_head head = { .length = last.head_length % 2, .alternates = last.alternates };

	if (head.length > 0) {
		uint8_t flip = last.alternates ? (last.length - last.head_length) % 2 : 0;

		head.bytes[0] = last.bytes[last.head_length - 1] ^ flip;
	}
	i2c_send(bus);
	i2c_begin(bus, last.address, &head);
}

void i2c_put(struct i2c_bus *bus, uint8_t byte)
{
	if (bus->used == sizeof(bus->buffer)) {
		make_room(bus);
	}
	bus->buffer[bus->used++] = byte;
	bus->queue[bus->queued - 1].length++;
}

uint8_t i2c_read(struct i2c_bus *bus, uint8_t address, const uint8_t *reg)
{
	uint8_t pointer = reg ? *reg : 0;
	uint8_t value = 0;
	const struct i2c_message messages[] = {
		{ .address = address, .length = 1, .bytes = &pointer },
		{ .address = address, .read = true, .length = 1, .bytes = &value },
	};

	i2c_send(bus);
	if (reg && bus->status == 0 && bus->max_messages > 1) {
		int status = transfer(bus, messages, 2);

		if (status != -EOPNOTSUPP) {
			bus->status = status;
			return value;
		}
		bus->max_messages = 1;
	}
	if (reg && bus->status == 0) {
		bus->status = transfer(bus, &messages[0], 1);
	}
	if (bus->status == 0) {
		bus->status = transfer(bus, &messages[1], 1);
	}
	return value;
}

static int explain_silence(struct i2c_bus *bus, struct error *error)
{
	const struct module_config *config = bus->context->config;
	uint64_t now_ns = bus_now_ns(bus->context);
	char hint[256];

	if (now_ns >= bus->next_scan_ns) {
		i2c_scan(bus->adapter, &bus->neighbours);
		bus->next_scan_ns = now_ns + SCAN_INTERVAL_NS;
	}
	i2c_scan_hint(&bus->neighbours, config, hint, sizeof(hint));
	return error_set(error, bus->status, "no answer from 0x%02x on %s; %s", bus->failed_address,
			 config->device, hint);
}

int i2c_flush(struct i2c_bus *bus, struct error *error)
{
	const char *device = bus->context->config->device;

	i2c_send(bus);
	if (bus->status == 0) {
		bus->next_scan_ns = 0;
		return 0;
	}
	if (i2c_is_silence(bus->status)) {
		return explain_silence(bus, error);
	}
	switch (bus->status) {
	case -EBUSY:
		return error_set(
			error, -EBUSY,
			"a kernel driver owns 0x%02x on %s; unbind it or remove its overlay",
			bus->failed_address, device);
	case -EOPNOTSUPP:
		return error_set(
			error, -EOPNOTSUPP,
			"%s refuses even the shortest transfers that 0x%02x needs; use another adapter",
			device, bus->failed_address);
	default:
		return error_set(
			error, bus->status,
			"cannot reach 0x%02x on %s: %s; check the power, SDA, SCL and their pull-ups",
			bus->failed_address, device, strerror(-bus->status));
	}
}
