/* SPDX-License-Identifier: MIT */
#include "driver/line_check.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

/* For address 0 and each power of two. No two lines have the same levels in all of them. */
static const uint8_t patterns[] = { 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0, 0x96, 0x69 };

/* The first read gives an old byte, and off the nibble boundary so does half of the second. */
#define SETTLING_READS 3

#define UPPER_LINES 0xf0

struct line_names {
	char text[sizeof("D0, ") * 8];
};

static unsigned pattern_address(unsigned index)
{
	return BIT(index) / 2;
}

static void seek(const struct line_check *check, unsigned address)
{
	parallel_write(check->bus, check->chip, PARALLEL_COMMAND, check->set_address | address,
		       check->wait_ns);
}

static void write_data(const struct line_check *check, uint8_t byte)
{
	parallel_write(check->bus, check->chip, PARALLEL_DATA, byte, check->wait_ns);
}

static uint8_t read_data(const struct line_check *check)
{
	return parallel_read(check->bus, check->chip, PARALLEL_DATA, check->wait_ns);
}

/*
 * Swapped lines undo their own damage to data on the way back. So the controller's counter places
 * the patterns, and addresses that cross the lines fetch them.
 */
static bool memory_works(const struct line_check *check)
{
	if (!check->prepare(check)) {
		return false;
	}
	seek(check, 0);
	for (unsigned address = 0, index = 0; index <= check->address_bits; address++) {
		write_data(check, address == pattern_address(index) ? patterns[index++] : ' ');
	}
	/* Downwards, so that the counter never gets there by itself when an address is lost. */
	for (unsigned index = check->address_bits + 1; index-- > 0;) {
		seek(check, pattern_address(index));
		if (check->dummy_read) {
			read_data(check);
		}
		if (read_data(check) != patterns[index]) {
			return false;
		}
	}
	return true;
}

static uint8_t wired_lines(const struct line_check *check)
{
	return check->bus->width == 4 ? UPPER_LINES : 0xff;
}

/*
 * What comes back for `byte`, which is all ones or all zeros. A faulty line garbles commands too,
 * so this depends on no address, mode or nibble boundary.
 */
static uint8_t echo(const struct line_check *check, uint8_t byte)
{
	uint8_t back = 0;

	check->bus->nibble_wait_ns = check->wait_ns;
	seek(check, 0);
	/* Twice round, for a controller that takes two strobes for a byte. */
	for (unsigned i = 0; i < 2 * check->ring_size + SETTLING_READS; i++) {
		write_data(check, byte);
	}
	if (check->ring_size == 0) {
		seek(check, 0);
	}
	for (unsigned i = 0; i < SETTLING_READS; i++) {
		back = read_data(check);
	}
	check->bus->nibble_wait_ns = 0;
	return back & wired_lines(check);
}

static bool works_with(const struct line_check *check, const uint8_t *partners)
{
	bool works;

	check->bus->partners = partners;
	works = memory_works(check);
	check->bus->partners = NULL;
	return works;
}

static bool is_reversed(const struct line_check *check)
{
	static const uint8_t four[] = { 0, 1, 2, 3, 7, 6, 5, 4 };
	static const uint8_t eight[] = { 7, 6, 5, 4, 3, 2, 1, 0 };

	return works_with(check, check->bus->width == 4 ? four : eight);
}

/* Tries each pair of lines the other way round, and returns the pair that cures the module. */
static uint8_t find_swap(const struct line_check *check)
{
	for (unsigned low = 8 - check->bus->width; low < 8; low++) {
		for (unsigned high = low + 1; high < 8; high++) {
			uint8_t partners[] = { 0, 1, 2, 3, 4, 5, 6, 7 };

			partners[low] = high;
			partners[high] = low;
			if (works_with(check, partners)) {
				return BIT(low) | BIT(high);
			}
		}
	}
	return 0;
}

static struct line_names name_lines(uint8_t lines)
{
	struct line_names names = { "" };

	for (unsigned line = 0; line < 8; line++) {
		size_t length = strlen(names.text);
		const char *joint = lines >> line == 1 ? " and " : ", ";

		if (lines & BIT(line)) {
			snprintf(names.text + length, sizeof(names.text) - length, "%sD%u",
				 length ? joint : "", line);
		}
	}
	return names;
}

/* For a module that answers, with no one line to blame for all. `stuck` did not follow. */
static void diagnose_order(const struct line_check *check, uint8_t stuck, struct error *problem)
{
	uint8_t swapped;

	if (is_reversed(check)) {
		error_format(problem, "the order of the data lines is reversed; list D%u first",
			     8 - check->bus->width);
		return;
	}
	swapped = find_swap(check);
	if (swapped) {
		error_format(problem, "%s are swapped", name_lines(swapped).text);
	} else if (stuck) {
		error_format(problem, "%s do not follow what is written", name_lines(stuck).text);
	} else {
		error_format(
			problem,
			"no line is stuck; check the order of the data lines, and that no two touch");
	}
}

static void diagnose(const struct line_check *check, struct error *problem)
{
	uint8_t all = wired_lines(check);
	uint8_t high = echo(check, 0x00);
	uint8_t low = echo(check, 0xff) ^ all;
	uint8_t stuck = high | low;
	uint8_t status = parallel_read(check->bus, check->chip, PARALLEL_COMMAND, 0);

	/* With D4 low an HD44780 goes over to four lines, and the other four tell nothing. */
	if ((stuck & UPPER_LINES) == BIT(4) && (low & BIT(4))) {
		error_format(problem, "D4 is stuck low");
	} else if (__builtin_popcount(stuck) == 1) {
		error_format(problem, "%s is stuck %s", name_lines(stuck).text,
			     high ? "high" : "low");
	} else if ((high == all && status == 0xff) || (low == all && status == 0)) {
		error_format(problem,
			     "nothing comes back; check the module's power, E, RS and R/W");
	} else if (high & status & PARALLEL_BUSY) {
		/* No address gets through to an SED1520 then, but it has long been idle. */
		error_format(problem, "D7 is stuck high");
	} else {
		diagnose_order(check, stuck, problem);
	}
}

int line_check_run(const struct line_check *check, struct error *error)
{
	const struct module_config *config = check->bus->context->config;
	bool works = memory_works(check);
	struct error problem;
	char address[16] = "";
	int status = parallel_flush(check->bus, error);

	if (status < 0 || works) {
		return status;
	}
	diagnose(check, &problem);
	status = parallel_flush(check->bus, error);
	if (status < 0) {
		return status;
	}
	if (config->bus != BUS_GPIO) {
		snprintf(address, sizeof(address), "at 0x%02x ", config->address);
	}
	return error_set(error, -EIO, "the module %son %s fails its memory check%s: %s", address,
			 config->device, check->chip == BIT(0) ? "" : " behind the second E",
			 problem.text);
}
