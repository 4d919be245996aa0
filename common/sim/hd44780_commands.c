/* SPDX-License-Identifier: MIT */
#include "common/sim/hd44780_commands.h"

#include <string.h>

#include "common/sim/board.h"
#include "common/sim/noise.h"
#include "common/util.h"

#define SECOND_LINE 0x40
#define ADDRESS_MASK 0x7f
#define FIRST_ROM_CODE 0x10
#define ROW_MASK 0x1f
#define TALL_SLOT_SIZE 16
#define TALL_SLOT_ROWS 11

static int ddram_size(const struct sim_hd44780 *chip)
{
	return 2 * chip->part.line_length;
}

void sim_hd44780_reset(struct sim_board *board, struct sim_hd44780_part part, uint64_t ready_ns)
{
	for (unsigned i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		struct sim_hd44780 *chip = &board->hd44780[i];

		*chip = (struct sim_hd44780){
			.part = part,
			.function = FUNCTION_8_BITS,
			.entry = ENTRY_UP,
			.strobe_lost = true, /* E may be high already */
			.powered_ns = ready_ns,
			.seed = board->seed,
		};
		noise_fill(chip->ddram, ddram_size(chip), &board->seed);
		noise_fill(chip->cgram, sizeof(chip->cgram), &board->seed);
	}
}

static bool two_lines(const struct sim_hd44780 *chip)
{
	return chip->function & FUNCTION_2_LINES;
}

/* Where in `ddram` an address lies, or -1. */
static int ddram_index(const struct sim_hd44780 *chip, unsigned address)
{
	if (!two_lines(chip)) {
		return (int)address < ddram_size(chip) ? (int)address : -1;
	}
	if (address % SECOND_LINE >= chip->part.line_length) {
		return -1;
	}
	return (int)(address / SECOND_LINE * chip->part.line_length + address % SECOND_LINE);
}

static uint8_t *addressed_byte(struct sim_hd44780 *chip)
{
	int index = ddram_index(chip, chip->address);

	if (chip->in_cgram) {
		return &chip->cgram[chip->address % sizeof(chip->cgram)];
	}
	return index < 0 ? NULL : &chip->ddram[index];
}

static void move_address(struct sim_hd44780 *chip, bool up)
{
	int step = up ? 1 : -1;
	int index = ddram_index(chip, chip->address);

	if (chip->in_cgram || index < 0) {
		chip->address = (chip->address + step) & ADDRESS_MASK;
		return;
	}
	index = (index + step + ddram_size(chip)) % ddram_size(chip);
	chip->address = two_lines(chip) ? index / chip->part.line_length * SECOND_LINE +
						  index % chip->part.line_length
					: index;
}

static void move_display(struct sim_hd44780 *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : ddram_size(chip) - 1)) % ddram_size(chip);
}

static void set_address(struct sim_hd44780 *chip, bool in_cgram, uint8_t address)
{
	chip->in_cgram = in_cgram;
	chip->address = address;
	chip->fetched = true;
}

static void run_command(struct sim_hd44780 *chip, uint8_t command)
{
	if (command & SET_DDRAM) {
		set_address(chip, false, command - SET_DDRAM);
	} else if (command & SET_CGRAM) {
		set_address(chip, true, command - SET_CGRAM);
	} else if (command & FUNCTION) {
		chip->function = command;
	} else if ((command & MOVE) && (command & MOVE_DISPLAY)) {
		move_display(chip, !(command & MOVE_RIGHT));
	} else if (command & MOVE) {
		move_address(chip, command & MOVE_RIGHT);
		chip->fetched = !chip->in_cgram;
	} else if (command & CONTROL) {
		chip->control = command;
	} else if (command & ENTRY) {
		chip->entry = command;
	} else if (command) {
		set_address(chip, false, 0);
		chip->fetched = false;
		chip->shift = 0;
		if (command == CLEAR) {
			memset(chip->ddram, ' ', ddram_size(chip));
			chip->entry |= ENTRY_UP;
		}
	}
}

static void write_data(struct sim_hd44780 *chip, uint8_t byte, struct sim_breaches *breaches)
{
	uint8_t *target = addressed_byte(chip);

	sim_require(breaches, SIM_RULE_NOT_STARTED, chip->started);
	/* A real module takes 0x28 for the second line's start. The rest of the gaps is a guess. */
	if (!sim_require(breaches, SIM_RULE_NO_RAM, target) && two_lines(chip)) {
		chip->address = chip->address < SECOND_LINE ? SECOND_LINE : 0;
		target = addressed_byte(chip);
	}
	if (target) {
		*target = byte;
	}
	chip->fetched = false;
	move_address(chip, chip->entry & ENTRY_UP);
	if ((chip->entry & ENTRY_SHIFT) && !chip->in_cgram) {
		move_display(chip, chip->entry & ENTRY_UP);
	}
}

void sim_hd44780_take(struct sim_board *board, unsigned index, bool data, uint8_t byte,
		      struct sim_breaches *breaches)
{
	if (data) {
		write_data(&board->hd44780[index], byte, breaches);
	} else {
		run_command(&board->hd44780[index], byte);
	}
}

uint8_t sim_hd44780_read(struct sim_hd44780 *chip, struct sim_breaches *breaches)
{
	const uint8_t *source = addressed_byte(chip);

	if (!source) {
		sim_breach(breaches, SIM_RULE_NO_RAM);
	} else if (sim_require(breaches, SIM_RULE_STALE_READ, chip->fetched)) {
		return *source;
	}
	return noise_byte(&chip->seed);
}

void sim_hd44780_end_read(struct sim_hd44780 *chip)
{
	move_address(chip, chip->entry & ENTRY_UP);
	chip->fetched = true;
}

void sim_hd44780_garble(struct sim_board *board, unsigned index)
{
	struct sim_hd44780 *chip = &board->hd44780[index];

	noise_garble(chip->ddram, ddram_size(chip), &board->seed);
	noise_garble(chip->cgram, sizeof(chip->cgram), &board->seed);
}

void sim_hd44780_scramble_modes(struct sim_board *board, unsigned index)
{
	struct sim_hd44780 *chip = &board->hd44780[index];
	uint64_t *seed = &board->seed;

	chip->function = FUNCTION | random_below(seed, FUNCTION);
	chip->control = CONTROL | random_below(seed, CONTROL);
	chip->entry = ENTRY | random_below(seed, ENTRY);
	chip->shift = 1 + random_below(seed, chip->part.line_length - 1);
	chip->in_cgram = noise_bit(seed);
	chip->address = noise_byte(seed) & ADDRESS_MASK;
	chip->half_pending = false;
}

static bool tall_font(const struct sim_hd44780 *chip)
{
	return !chip->part.melt && !two_lines(chip) && (chip->function & FUNCTION_5X10);
}

/* Returns the code as struct sim_text has it, and fills in the slot if it names one. */
static uint8_t show_code(const struct sim_hd44780 *chip, uint8_t code, struct sim_text *text)
{
	bool tall = tall_font(chip);
	unsigned slot = code % SIM_HD44780_SLOTS / (tall ? 2 : 1);
	const uint8_t *rows = &chip->cgram[slot * (tall ? TALL_SLOT_SIZE : PATTERN_HEIGHT)];

	if (code >= (chip->part.melt ? SIM_HD44780_SLOTS : FIRST_ROM_CODE)) {
		return code;
	}
	/* A tall glyph's last rows are folded into the eighth, so that noise there shows. */
	for (int row = 0; row < (tall ? TALL_SLOT_ROWS : PATTERN_HEIGHT); row++) {
		text->slots[slot].rows[MIN(row, PATTERN_HEIGHT - 1)] |= rows[row] & ROW_MASK;
	}
	return slot;
}

/* Which byte of `ddram` shows at a place along one of the two lines, or -1. */
static int shown_index(const struct sim_hd44780 *chip, int line, int place)
{
	if (two_lines(chip)) {
		return line * chip->part.line_length +
		       (place + chip->shift) % chip->part.line_length;
	}
	return line == 0 ? (place + chip->shift) % ddram_size(chip) : -1;
}

/* With `split`, the right half of the one row is the controller's second line. */
void sim_hd44780_show_text(const struct sim_board *board, unsigned index, bool lit,
			   struct sim_text *text)
{
	static const uint8_t cursors[] = {
		[CONTROL_CURSOR] = CURSOR_LINE,
		[CONTROL_BLINK] = CURSOR_BLOCK,
		[CONTROL_CURSOR | CONTROL_BLINK] = CURSOR_BLINK,
	};
	const struct sim_hd44780 *chip = &board->hd44780[index];
	int cols = board->wiring.cols;
	int rows = board->wiring.rows / (int)sim_board_controllers(board);
	uint8_t cursor = cursors[chip->control & (CONTROL_CURSOR | CONTROL_BLINK)];
	int width = board->wiring.split ? DIV_ROUND_UP(cols, 2) : cols;

	*text = (struct sim_text){ .slot_count =
					   SIM_HD44780_SLOTS / (lit && tall_font(chip) ? 2 : 1) };
	memset(text->codes, ' ', sizeof(text->codes));
	if (!lit || !(chip->control & CONTROL_ON)) {
		return;
	}
	text->on = true;
	text->rom = board->wiring.rom;
	if (chip->part.melt) {
		text->rom = chip->function & FUNCTION_PAGE ? ROM_MELT1 : ROM_MELT0;
	}
	for (int cell = 0; cell < cols * rows; cell++) {
		int row = cell / width;
		int shown = shown_index(chip, row % 2, row / 2 * width + cell % width);

		if (shown < 0) {
			continue;
		}
		text->codes[cell] = show_code(chip, chip->ddram[shown], text);
		if (cursor != CURSOR_OFF && shown == ddram_index(chip, chip->address)) {
			text->cursor = cursor;
			text->cursor_cell = cell;
		}
	}
}
