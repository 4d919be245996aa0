/* SPDX-License-Identifier: MIT */
/* What the recorder module writes for each thing that happens on its wires. */
#pragma once

#include <linux/types.h>

#define RECORD_LINE_COUNT 64
#define RECORD_LINE_NAME "GPIO%u"
#define RECORD_I2C_HZ 400000

enum record_kind {
	RECORD_GPIO,
	RECORD_I2C_WRITE,
	RECORD_I2C_READ,
	RECORD_SPI,
};

/* `length` bytes follow it. */
struct record {
	__u64 time_ns;
	__u64 levels; /* GPIO: of all lines, after one call */
	__u64 driven;
	__u32 hz; /* SPI */
	__u32 mode;
	__u16 kind;
	__u16 adapter;
	__u16 address; /* on SPI, the chip select */
	__u16 length;
};
