/* SPDX-License-Identifier: MIT */
#include "bus/i2c.h"

#include <errno.h>
#include <string.h>

#include "base/log.h"

/* What an unknown clock is taken to lie between. */
#define STANDARD_MODE_HZ 100000
#define FAST_MODE_HZ 400000

/* The kernel gives a transfer a second, and a Raspberry Pi's clock slows when its core idles. */
#define LONGEST_TRANSFER_MS 250
#define LONGEST_SHARED_TRANSFER_MS 10

#define SCAN_INTERVAL_NS (10 * NS_PER_S)

int i2c_open(struct i2c_bus *bus, struct bus_context *context, struct error *error)
{
	const struct module_config *config = context->config;
	unsigned hz;
	int status;

	i2c_close(bus);
	bus->context = context;
	bus->queued.length = 0;
	status = context->devices->open_i2c(context->devices, config->device, &bus->adapter, error);
	if (status < 0) {
		bus->adapter = NULL;
		return status;
	}
	bus->status = 0;
	hz = config->i2c_hz ? config->i2c_hz : bus->adapter->hz;
	bus->fastest_hz = hz ? hz : FAST_MODE_HZ;
	bus->slowest_hz = hz ? hz : STANDARD_MODE_HZ;
	bus->splits_reads = false;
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
	uint64_t start_ns;
	int status;

	bus_wait_until(bus->context, bus->not_before_ns);
	start_ns = bus_now_ns(bus->context);
	status = bus->adapter->ops->transfer(bus->adapter, messages, count);
	if (status < 0) {
		bus->failed_address = messages[0].address;
		bus->failed_after_ns = bus_now_ns(bus->context) - start_ns;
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

/* The longest message that neither times out nor keeps the adapter from its other users. */
static size_t longest_in_time(const struct i2c_bus *bus)
{
	unsigned ms = bus->context->config->shared_adapter ? LONGEST_SHARED_TRANSFER_MS
							   : LONGEST_TRANSFER_MS;
	size_t bytes_with_address = MAX(bus->slowest_hz * ms / 1000 / I2C_BYTE_CLOCKS, 8U);

	return bytes_with_address - 1;
}

static size_t next_length(const struct i2c_bus *bus)
{
	size_t configured = bus->context->config->i2c_max_bytes;
	size_t length = MIN(bus->queued.length, longest_in_time(bus));

	if (bus->adapter->max_length) {
		length = MIN(length, bus->adapter->max_length);
	}
	length = configured ? MIN(length, configured)
			    : i2c_limit_next(&bus->limit, length, bus_now_ns(bus->context));
	return piece_length(&bus->queued, length);
}

/* What a failed write of `length` bytes comes to: 0 if another piece can take its place. */
static int judge_failure(struct i2c_bus *bus, size_t length, int status)
{
	const struct module_config *config = bus->context->config;
	/* The kernel gives these errnos before any I/O. */
	bool refused = status == -EOPNOTSUPP || status == -EINVAL;
	bool longest_yet = bus->limit.passed > 0 && length > bus->limit.passed;

	if (config->i2c_max_bytes) {
		return refused || (longest_yet && status == -EIO) ? -EMSGSIZE : status;
	}
	if (!i2c_limit_failed(&bus->limit, length, status, bus_now_ns(bus->context))) {
		return status;
	}
	if (bus->limit.found && bus->limit.found != bus->logged_limit) {
		bus->logged_limit = bus->limit.found;
		log_line("%s takes at most %zu bytes a message; cutting longer ones to 0x%02x.",
			 config->device, bus->limit.found, bus->failed_address);
	}
	/* Nor can anything have arrived in less time than the address takes. */
	refused |= bus->failed_after_ns < i2c_shortest_ns(bus, I2C_BYTE_CLOCKS);
	return refused ? 0 : -ERESTART;
}

void i2c_send(struct i2c_bus *bus)
{
	struct i2c_queued *queued = &bus->queued;

	while (queued->length > 0 && bus->status == 0) {
		const struct i2c_message piece = { .address = queued->address,
						   .length = next_length(bus),
						   .bytes = queued->bytes };
		int status = piece.length > 0 ? transfer(bus, &piece, 1) : -EOPNOTSUPP;

		if (status < 0) {
			bus->status = judge_failure(bus, piece.length, status);
			continue;
		}
		i2c_limit_passed(&bus->limit, piece.length);
		if (piece.length == queued->length) {
			break;
		}
		drop_piece(queued, piece.length);
	}
	queued->length = 0;
}

void i2c_begin(struct i2c_bus *bus, uint8_t address, const struct i2c_head *head)
{
	i2c_send(bus);
	bus->queued = (struct i2c_queued){
		.address = address,
		.bytes = memcpy(bus->buffer, head->bytes, head->length),
		.length = head->length,
		.head_length = head->length,
		.alternates = head->alternates,
	};
}

/* Sends a full buffer, and carries its message on in a new one. */
static void make_room(struct i2c_bus *bus)
{
	const struct i2c_queued *full = &bus->queued;
	struct i2c_head head = { .length = full->head_length % 2, .alternates = full->alternates };

	if (head.length > 0) {
		uint8_t flip = full->alternates ? (full->length - full->head_length) % 2 : 0;

		head.bytes[0] = full->bytes[full->head_length - 1] ^ flip;
	}
	i2c_begin(bus, full->address, &head);
}

void i2c_put(struct i2c_bus *bus, uint8_t byte)
{
	if (bus->queued.length == sizeof(bus->buffer)) {
		make_room(bus);
	}
	bus->buffer[bus->queued.length++] = byte;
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
	if (reg && bus->status == 0 && !bus->splits_reads) {
		int status = transfer(bus, messages, 2);

		if (status != -EOPNOTSUPP) {
			bus->status = status;
			return value;
		}
		bus->splits_reads = true;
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
		i2c_scan(bus->adapter, bus->context->clock, -1, &bus->neighbours);
		bus->next_scan_ns = now_ns + SCAN_INTERVAL_NS;
	}
	bus->context->hint(&bus->neighbours, config, hint, sizeof(hint));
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
	if (i2c_is_silence(bus->status, bus->failed_after_ns)) {
		return explain_silence(bus, error);
	}
	switch (bus->status) {
	case -EBUSY:
		return error_set(
			error, -EBUSY,
			"a kernel driver owns 0x%02x on %s; unbind it or remove its overlay",
			bus->failed_address, device);
	case -ERESTART:
		return error_set(error, -ERESTART, "a long message to 0x%02x on %s has failed",
				 bus->failed_address, device);
	case -EMSGSIZE:
		return error_set(
			error, -EMSGSIZE,
			"%s fails a long message to 0x%02x; lower i2c_max_bytes, or remove it",
			device, bus->failed_address);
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
