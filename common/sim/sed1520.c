/* SPDX-License-Identifier: MIT */
#include "common/sim/sed1520.h"

#include "common/sim/board.h"
#include "common/sim/noise.h"

enum {
	SET_ADC = 0xa0, /* these four take a bit */
	SET_STATIC = 0xa4,
	SET_DUTY = 0xa8,
	SET_ON = 0xae,
	SET_PAGE = 0xb8,
	SET_START_LINE = 0xc0,
	MODIFY = 0xe0,
	RESET = 0xe2,
	END = 0xee,
	STATUS_FORWARD = 0x40,
	STATUS_ON = 0x20,
};

#define RAM_LINES 32
#define GLASS_COLUMNS 61
#define GLASS_MASK 0xffff
#define MARK_SEGMENT 60

static const struct sim_port_timing timing = {
	.cycle_ns = 1000,
	.write_pulse_ns = 80,
	.read_pulse_ns = 100,
	.address_setup_ns = 20,
	.address_hold_ns = 10,
	.data_setup_ns = 80,
	.data_hold_ns = 10,
	.access_ns = 10,
	.either_edge = true,
};

static uint8_t *addressed_byte(struct sim_sed1520 *chip, struct sim_breaches *breaches)
{
	sim_require(breaches, SIM_RULE_NOT_STARTED, chip->started);
	sim_require(breaches, SIM_RULE_UNKNOWN_ADDRESS, chip->page_known && chip->column_known);
	return chip->column < SIM_SED1520_COLUMNS ? &chip->ram[chip->page][chip->column] : NULL;
}

static uint8_t rise(struct sim_board *board, unsigned index UNUSED, struct sim_lines lines,
		    uint64_t now_ns UNUSED, struct sim_breaches *breaches)
{
	struct sim_sed1520 *chip = &board->sed1520;
	uint8_t held = chip->holder;
	const uint8_t *source;

	if (!lines.rw || !lines.rs) {
		return (chip->reversed ? 0 : STATUS_FORWARD) | (chip->on ? STATUS_ON : 0);
	}
	/* Reads run one behind, so the first is a dummy and column 79 comes out at 80. */
	source = addressed_byte(chip, breaches);
	sim_require(breaches, SIM_RULE_NO_RAM, chip->column <= SIM_SED1520_COLUMNS);
	chip->holder = source ? *source : UINT8_MAX;
	if (!chip->modifying && chip->column <= SIM_SED1520_COLUMNS) {
		chip->column++;
	}
	return held;
}

static bool *find_switch(struct sim_sed1520 *chip, uint8_t command)
{
	switch (command & ~1) {
	case SET_ADC:
		return &chip->reversed;
	case SET_STATIC:
		return &chip->static_drive;
	case SET_DUTY:
		return &chip->duty_32;
	case SET_ON:
		return &chip->on;
	default:
		return NULL;
	}
}

static void run_command(struct sim_sed1520 *chip, uint8_t command, struct sim_breaches *breaches)
{
	bool *setting = find_switch(chip, command);

	if (setting) {
		*setting = command & 1;
	} else if (command < SIM_SED1520_COLUMNS) {
		sim_require(breaches, SIM_RULE_COMMAND, !chip->modifying);
		chip->column = command;
		chip->column_known = true;
		chip->upset &= chip->modifying;
	} else if (command >= SET_PAGE && command < SET_PAGE + SIM_SED1520_PAGES) {
		chip->page = command - SET_PAGE;
		chip->page_known = true;
	} else if (command >= SET_START_LINE && command < SET_START_LINE + RAM_LINES) {
		chip->start_line = command - SET_START_LINE;
	} else if (command == MODIFY) {
		chip->modifying = true;
		chip->modify_column = chip->column;
	} else if (command == END) {
		chip->column = chip->modifying ? chip->modify_column : chip->column;
		chip->modifying = false;
	} else if (command == RESET) {
		/* MELT says page 0 and Epson says page 3. */
		chip->page = SIM_SED1520_PAGES - 1;
		chip->page_known = false;
		chip->start_line = 0;
		chip->started = true;
	} else {
		sim_breach(breaches, SIM_RULE_COMMAND);
	}
}

static void take(struct sim_board *board, unsigned index UNUSED, bool data, uint8_t byte,
		 struct sim_breaches *breaches)
{
	struct sim_sed1520 *chip = &board->sed1520;
	uint8_t *target;

	chip->holder = byte;
	if (!data) {
		run_command(chip, byte, breaches);
		return;
	}
	target = addressed_byte(chip, breaches);
	if (target) {
		*target = byte;
		chip->column++;
	} else {
		sim_breach(breaches, SIM_RULE_NO_RAM);
	}
}

static bool fall(struct sim_board *board, unsigned index, struct sim_lines lines,
		 uint64_t now_ns UNUSED, struct sim_breaches *breaches)
{
	if (!lines.rw) {
		take(board, index, lines.rs, lines.data, breaches);
	}
	return !lines.rw;
}

static void garble(struct sim_board *board, unsigned index UNUSED)
{
	for (int page = 0; page < SIM_SED1520_PAGES; page++) {
		noise_garble(board->sed1520.ram[page], SIM_SED1520_COLUMNS, &board->seed);
	}
}

static void scramble_modes(struct sim_board *board, unsigned index UNUSED)
{
	struct sim_sed1520 *chip = &board->sed1520;
	uint64_t *seed = &board->seed;

	chip->page = random_below(seed, SIM_SED1520_PAGES);
	chip->column = random_below(seed, SIM_SED1520_COLUMNS);
	chip->modify_column = chip->column;
	chip->start_line = (chip->start_line + 1 + random_below(seed, RAM_LINES - 1)) % RAM_LINES;
	chip->on = noise_bit(seed);
	chip->reversed = noise_bit(seed);
	chip->static_drive = noise_bit(seed);
	chip->duty_32 = noise_bit(seed);
	chip->modifying = noise_bit(seed);
}

static void power_on(struct sim_board *board, uint64_t now_ns UNUSED)
{
	struct sim_sed1520 *chip = &board->sed1520;

	/* The module has no reset pin, so nothing but a dark glass is taken for granted. */
	*chip = (struct sim_sed1520){ 0 };
	scramble_modes(board, 0);
	chip->on = false;
	chip->duty_32 = true;
	for (int page = 0; page < SIM_SED1520_PAGES; page++) {
		noise_fill(chip->ram[page], SIM_SED1520_COLUMNS, &board->seed);
	}
}

static void upset(struct sim_board *board, unsigned index UNUSED)
{
	struct sim_sed1520 *chip = &board->sed1520;

	chip->upset = true;
	chip->started = true;
	chip->page_known = true;
	chip->column_known = true;
}

static bool is_upset(struct sim_board *board)
{
	/* What a stream of bytes does to a reset expander's pins can look like a Set Column. */
	board->sed1520.upset |= board->mcp230xx.upset;
	return board->sed1520.upset;
}

static bool show(const struct sim_board *board, bool powered, struct sim_view *view)
{
	const struct sim_sed1520 *chip = &board->sed1520;

	if (!powered || !chip->on) {
		return false;
	}
	for (int x = 0; x < GLASS_COLUMNS; x++) {
		/* The glass has segments 59 down to 0, then the marks. */
		int segment = x == MARK_SEGMENT ? x : MARK_SEGMENT - 1 - x;
		int column = chip->reversed ? SIM_SED1520_COLUMNS - 1 - segment : segment;
		uint64_t lines = 0;

		for (int page = 0; page < SIM_SED1520_PAGES; page++) {
			lines |= (uint64_t)chip->ram[page][column] << (8 * page);
		}
		view->dots[x] = (lines | lines << RAM_LINES) >> chip->start_line & GLASS_MASK;
		/* Static drive lights every dot, and the wrong duty leaves too little contrast. */
		if (chip->static_drive || chip->duty_32) {
			view->dots[x] = chip->static_drive ? GLASS_MASK : 0;
		}
	}
	return true;
}

const struct sim_model sim_sed1520_model = {
	.name = "sed1520",
	.power_on = power_on,
	.show = show,
	.take = take,
	.garble = garble,
	.scramble_modes = scramble_modes,
	.upset = upset,
	.is_upset = is_upset,
	.timing = &timing,
	.rise = rise,
	.fall = fall,
};
