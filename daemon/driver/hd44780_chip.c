/* SPDX-License-Identifier: MIT */
#include "driver/hd44780_chip.h"

#include <string.h>

#include "driver/line_check.h"

/* The waits of the datasheet's initialisation by instruction, the first rounded up. */
#define FIRST_SYNC_NS (5 * NS_PER_MS)
#define SECOND_SYNC_NS (100 * NS_PER_US)

#define SLOW_CLONE_NS (200 * NS_PER_US)

/* The address counter has seven bits. */
#define COUNTER_STATES 128

uint64_t hd44780_exec_ns(const struct hd44780_chip *chip)
{
	return chip->bus->context->config->exec_time_us * NS_PER_US;
}

uint64_t hd44780_clear_ns(const struct hd44780_chip *chip)
{
	return chip->bus->context->config->clear_time_us * NS_PER_US;
}

/* For where the busy flag cannot be asked: with `readback`, enough for a clone that relies on it.
 */
static uint64_t blind_ns(const struct hd44780_chip *chip)
{
	return MAX(chip->bus->context->config->readback ? SLOW_CLONE_NS : 0, hd44780_exec_ns(chip));
}

static void command(const struct hd44780_chip *chip, uint8_t byte, uint64_t wait_ns)
{
	parallel_write(chip->bus, chip->select, PARALLEL_COMMAND, byte, wait_ns);
}

void hd44780_command(const struct hd44780_chip *chip, uint8_t byte)
{
	command(chip, byte, hd44780_exec_ns(chip));
}

unsigned hd44780_select_all(const struct hd44780_chip *chips, size_t count)
{
	unsigned all = 0;

	for (size_t i = 0; i < count; i++) {
		all |= chips[i].select;
	}
	return all;
}

static void resync(struct hd44780_chip *chips, size_t count)
{
	struct parallel *bus = chips->bus;
	uint8_t wide = chips->function | HD44780_8_BITS;
	unsigned all = hd44780_select_all(chips, count);

	parallel_use_busy_flag(bus, false);
	/* Out of step, the last thing sent may have been taken for a Clear. */
	parallel_hold(bus, hd44780_clear_ns(chips));
	/* With half a byte pending, this nibble can complete a Return Home. */
	parallel_write_once(bus, all, wide, MAX(FIRST_SYNC_NS, hd44780_clear_ns(chips)));

	/* A healthy 4-bit module is in one-line mode from here on, so no wait below has a margin.
	 */
	parallel_write_once(bus, all, wide, MAX(SECOND_SYNC_NS, blind_ns(chips)));
	parallel_write_once(bus, all, wide, blind_ns(chips));
	if (bus->width == 4) {
		parallel_write_once(bus, all, HD44780_FUNCTION, blind_ns(chips));
	}
	for (size_t i = 0; i < count; i++) {
		command(&chips[i], chips[i].function, blind_ns(chips));
		chips[i].counter = HD44780_NOWHERE;
	}
	parallel_use_busy_flag(bus, true);
}

/* Nothing but Clear and Home undoes a display shift. */
static void set_modes(struct hd44780_chip *chip, uint8_t clear_or_home)
{
	hd44780_command(chip, chip->control);
	command(chip, clear_or_home, hd44780_clear_ns(chip));
	hd44780_command(chip, HD44780_ENTRY_MODE | HD44780_INCREMENT);
	chip->counter = 0;
}

static void restore_modes(struct hd44780_chip *chip)
{
	set_modes(chip, HD44780_HOME);
}

const struct hd44780_variant hd44780_variant = {
	.start = resync,
	.resync = resync,
	.restore_modes = restore_modes,
};

void hd44780_clear(struct hd44780_chip *chip)
{
	set_modes(chip, HD44780_CLEAR);
	memset(chip->memory, ' ', HD44780_DDRAM_SIZE);
	memset(chip->stale, false, sizeof(chip->stale));
}

void hd44780_set_function(struct hd44780_chip *chip, uint8_t function)
{
	if (chip->function != function) {
		chip->function = function;
		hd44780_command(chip, function);
	}
}

void hd44780_set_control(struct hd44780_chip *chip, uint8_t control)
{
	if (chip->control != control) {
		chip->control = control;
		hd44780_command(chip, control);
	}
}

void hd44780_store(struct hd44780_chip *chip, size_t place, uint8_t byte)
{
	chip->stale[place] |= chip->memory[place] != byte;
	chip->memory[place] = byte;
}

static uint8_t address_command(const struct hd44780_chip *chip, size_t place)
{
	if (place >= HD44780_CGRAM) {
		return HD44780_SET_CGRAM | (place - HD44780_CGRAM);
	}
	if (place >= HD44780_LINE_SIZE && (chip->function & HD44780_TWO_LINES)) {
		return HD44780_SET_DDRAM | HD44780_SECOND_LINE | (place - HD44780_LINE_SIZE);
	}
	return HD44780_SET_DDRAM | place;
}

void hd44780_seek(struct hd44780_chip *chip, size_t place)
{
	if (chip->counter != place) {
		hd44780_command(chip, address_command(chip, place));
		chip->counter = place;
	}
}

/* The counter runs round DDRAM. What follows the end of CGRAM is not relied on. */
static size_t place_after(const struct hd44780_chip *chip, size_t place)
{
	if (chip->variant->long_lines && place < HD44780_CGRAM &&
	    (place + 1) % HD44780_LINE_SIZE == 0) {
		return HD44780_NOWHERE;
	}
	/* The address that then follows keeps the run of zeros short. */
	if (chip->variant->counts_zeros && place < HD44780_PLACES && chip->memory[place] == 0) {
		return HD44780_NOWHERE;
	}
	if (place == HD44780_DDRAM_SIZE - 1) {
		return 0;
	}
	return MIN(place + 1, HD44780_NOWHERE);
}

static void write_at_counter(struct hd44780_chip *chip)
{
	parallel_write(chip->bus, chip->select, PARALLEL_DATA, chip->memory[chip->counter],
		       hd44780_exec_ns(chip));
	chip->stale[chip->counter] = false;
	chip->counter = place_after(chip, chip->counter);
}

struct parallel_costs hd44780_costs(const struct hd44780_chip *chip)
{
	return parallel_costs(chip->bus, hd44780_exec_ns(chip));
}

/* Whether writing on from the counter gets to `place` sooner than an address would. */
static bool within_reach(const struct hd44780_chip *chip, size_t place)
{
	struct parallel_costs costs = hd44780_costs(chip);
	size_t reached = chip->counter;

	for (uint64_t cost_ns = 0; cost_ns < costs.command_ns; cost_ns += costs.byte_ns) {
		if (reached == place) {
			return true;
		}
		reached = place_after(chip, reached);
	}
	return false;
}

void hd44780_write_stale(struct hd44780_chip *chip)
{
	/* Starting at the counter may save an address, unless that cuts a run in two. */
	size_t first = chip->counter == 0 || chip->stale[chip->counter - 1] ? 0 : chip->counter;

	for (size_t i = 0; i < HD44780_PLACES; i++) {
		size_t place = (first + i) % HD44780_PLACES;

		if (chip->stale[place] && !within_reach(chip, place)) {
			hd44780_seek(chip, place);
		}
		while (chip->stale[place]) {
			write_at_counter(chip);
		}
	}
}

static bool prepare_check(const struct line_check *check)
{
	struct hd44780_chip *chip = check->data;

	chip->variant->start(chip, 1);
	parallel_use_busy_flag(chip->bus, false);
	command(chip, HD44780_CONTROL, check->wait_ns);
	command(chip, HD44780_ENTRY_MODE | HD44780_INCREMENT, check->wait_ns);
	/* With D6 and D7 swapped the patterns would pass, in CGRAM. This address would not. */
	command(chip, HD44780_SET_DDRAM | HD44780_SECOND_LINE, check->wait_ns);
	return parallel_read(chip->bus, chip->select, PARALLEL_COMMAND, 0) == HD44780_SECOND_LINE;
}

int hd44780_check_lines(struct hd44780_chip *chip, struct error *error)
{
	const struct line_check check = {
		.bus = chip->bus,
		.chip = chip->select,
		.wait_ns = blind_ns(chip),
		.set_address = HD44780_SET_DDRAM,
		.address_bits = 6,
		.ring_size = COUNTER_STATES,
		.prepare = prepare_check,
		.data = chip,
	};

	return line_check_run(&check, error);
}
