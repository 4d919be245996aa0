/* SPDX-License-Identifier: MIT */
/* Devices that pass all on to others, while they watch the I2C traffic and play a lesser adapter.
 */
#pragma once

#include "bus/scan.h"

struct tap {
	struct devices devices;
	const struct devices *behind;
	struct clock *clock;
	struct i2c_adapter adapter;
	struct i2c_adapter *real;

	/* Limits that show only as -EOPNOTSUPP, or 0. */
	size_t max_length;
	size_t max_messages;
	bool refuses_empty;
	bool hides_clock;
	/* What an address gives in place of the real one: a negative errno, or 1 for success. */
	int answers[I2C_ADDRESS_COUNT];
	uint64_t answer_ns; /* how long that takes */

	uint64_t clocks; /* of the transfers that succeeded */
	uint64_t transfers;
	uint64_t attempts;
	uint64_t longest_clocks;
	uint64_t bytes_written[I2C_ADDRESS_COUNT];
	uint64_t reads[I2C_ADDRESS_COUNT];
	void (*after_transfer)(void *data);
	void *data;
};

void tap_init(struct tap *tap, const struct devices *behind, struct clock *clock);
