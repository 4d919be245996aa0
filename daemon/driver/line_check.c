/* SPDX-License-Identifier: MIT */
#include "driver/line_check.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

/* For address 0 and each power of two. No two lines have the same levels in all of them. */
static const uint8_t patterns[] = { 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0, 0x96, 0x69 };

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
		write_data(check, address == pattern_address(index) ? patterns[index++] : 0);
	}
	for (unsigned index = 0; index <= check->address_bits; index++) {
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
	return check->bus->width == 4 ? 0xf0 : 0xff;
}

/*
 * The lines that do not come back at the level of `byte`, which is all ones or all zeros. A stuck
 * line garbles commands too, so this depends on no address, mode or nibble boundary.
 */
static uint8_t lines_that_lose(const struct line_check *check, uint8_t byte)
{
	seek(check, 0);
	for (unsigned i = 0; i < check->fill_length; i++) {
		write_data(check, byte);
	}
	seek(check, 0);
	read_data(check);
	return (read_data(check) ^ byte) & wired_lines(check);
}

/* Tries each pair of lines the other way round, and returns the pair that cures the module. */
static uint8_t find_swap(const struct line_check *check)
{
	uint8_t found = 0;

	for (unsigned low = 8 - check->bus->width; low < 8 && !found; low++) {
		for (unsigned high = low + 1; high < 8 && !found; high++) {
			check->bus->swapped = BIT(low) | BIT(high);
			found = memory_works(check) ? check->bus->swapped : 0;
		}
	}
	check->bus->swapped = 0;
	return found;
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

static void diagnose(const struct line_check *check, struct error *fault)
{
	uint8_t high = lines_that_lose(check, 0x00);
	uint8_t low = lines_that_lose(check, 0xff);
	uint8_t status = parallel_read(check->bus, check->chip, PARALLEL_COMMAND, 0);
	uint8_t swapped;

	/* With D7 high no address gets through to an SED1520, so only its status tells. */
	if ((status & PARALLEL_BUSY) && (high & PARALLEL_BUSY) && status != 0xff &&
	    (high | low) == wired_lines(check)) {
		high = PARALLEL_BUSY;
		low = 0;
	}
	if ((high | low) == wired_lines(check)) {
		error_format(fault, "nothing comes back; check the module's power, E, RS and R/W");
	} else if (high | low) {
		uint8_t stuck = high ? high : low;

		error_format(fault, "%s %s stuck %s", name_lines(stuck).text,
			     stuck & (stuck - 1) ? "are" : "is", high ? "high" : "low");
	} else if ((swapped = find_swap(check))) {
		error_format(fault, "%s are swapped", name_lines(swapped).text);
	} else {
		error_format(
			fault,
			"no line is stuck; check the order of the data lines, and that no two touch");
	}
}

int line_check_run(const struct line_check *check, struct error *error)
{
	const struct module_config *config = check->bus->context->config;
	bool works = memory_works(check);
	struct error fault;
	char address[16] = "";
	int status = parallel_flush(check->bus, error);

	if (status < 0 || works) {
		return status;
	}
	diagnose(check, &fault);
	status = parallel_flush(check->bus, error);
	if (status < 0) {
		return status;
	}
	if (config->bus != BUS_GPIO) {
		snprintf(address, sizeof(address), "at 0x%02x ", config->address);
	}
	return error_set(error, -EIO, "the module %son %s fails its memory check%s: %s", address,
			 config->device, check->chip == BIT(0) ? "" : " behind the second E",
			 fault.text);
}
