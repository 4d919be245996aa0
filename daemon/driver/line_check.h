/* SPDX-License-Identifier: MIT */
/* Writes a parallel controller's memory and reads it back, to find mistakes in the data lines. */
#pragma once

#include "bus/parallel.h"

struct line_check {
	struct parallel *bus;
	unsigned chip;
	uint64_t wait_ns;      /* after each byte: the busy flag is not to be trusted yet */
	uint8_t set_address;   /* the command, to which an address is added */
	unsigned address_bits; /* addresses run on at least as far as the highest of these */
	unsigned ring_size;    /* the counter comes round within so many bytes, or 0 if never */
	bool dummy_read;       /* the first read after an address gives nothing */
	/*
	 * Takes the controller from any state to dark and counting up. Returns false if its status
	 * shows that the commands did not arrive.
	 */
	bool (*prepare)(const struct line_check *check);
	void *data; /* for `prepare` */
};

/* The memory is left with anything in it. The error names the stuck or swapped lines. */
int line_check_run(const struct line_check *check, struct error *error);
