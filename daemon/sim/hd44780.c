/* SPDX-License-Identifier: MIT */
#include "sim/hd44780.h"

#include <string.h>

#include "base/clock.h"
#include "common/util.h"
#include "sim/board.h"
#include "sim/noise.h"

/* The highest bit that is set names the command. */
enum {
	CLEAR = 0x01,
	HOME = 0x02,
	ENTRY = 0x04,
	ENTRY_UP = 0x02,
	ENTRY_SHIFT = 0x01,
	CONTROL = 0x08,
	CONTROL_ON = 0x04,
	CONTROL_CURSOR = 0x02,
	CONTROL_BLINK = 0x01,
	MOVE = 0x10,
	MOVE_DISPLAY = 0x08,
	MOVE_RIGHT = 0x04,
	FUNCTION = 0x20,
	FUNCTION_8_BITS = 0x10,
	FUNCTION_2_LINES = 0x08,
	FUNCTION_5X10 = 0x04,
	FUNCTION_PAGE = 0x02,
	SET_CGRAM = 0x40,
	SET_DDRAM = 0x80,
	STATUS_BUSY = 0x80,
};

#define SECOND_LINE 0x40
#define ADDRESS_MASK 0x7f
#define FIRST_ROM_CODE 0x10
#define ROW_MASK 0x1f
#define TALL_SLOT_SIZE 16
#define TALL_SLOT_ROWS 11

/* Hitachi's chart for initialising by instruction, at 3 V. */
#define POWER_ON_NS (40 * NS_PER_MS)
static const uint64_t start_waits_ns[] = { 0, 4100 * NS_PER_US, 100 * NS_PER_US };

/* The 3 V figures, which are the same for both makers. */
const struct sim_port_timing sim_hd44780_timing = {
	.cycle_ns = 1000,
	.write_pulse_ns = 450,
	.read_pulse_ns = 450,
	.address_setup_ns = 60,
	.address_hold_ns = 20,
	.data_setup_ns = 195,
	.data_hold_ns = 10,
	.access_ns = 360,
};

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

/* The datasheets' longest times: Hitachi's at its slowest clock, and the ST7066U's cycle. */
static void power_on(struct sim_board *board, uint64_t now_ns)
{
	const struct sim_wiring *wiring = &board->wiring;
	uint64_t scale = MAX(wiring->slowness, 1) * NS_PER_US;
	const struct sim_hd44780_part part = {
		.melt = wiring->rom == ROM_MELT || wiring->rom == ROM_MELT0 ||
			wiring->rom == ROM_MELT1,
		.line_length = 40,
		.sync_nibble = 3,
		.cycle_ns = wiring->melt_times ? 0 : 1200,
		.exec_ns = (wiring->melt_times ? 40 : 53) * scale,
		.clear_ns = (wiring->melt_times ? 1500 : 2160) * scale,
	};

	sim_hd44780_reset(board, part, now_ns + POWER_ON_NS);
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
	if (target) {
		*target = byte;
	} else {
		sim_breach(breaches, SIM_RULE_NO_RAM);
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

static uint8_t read_data(struct sim_hd44780 *chip, struct sim_breaches *breaches)
{
	const uint8_t *source = addressed_byte(chip);

	if (!source) {
		sim_breach(breaches, SIM_RULE_NO_RAM);
	} else if (sim_require(breaches, SIM_RULE_STALE_READ, chip->fetched)) {
		return *source;
	}
	return noise_byte(&chip->seed);
}

/*
 * The waits must be over when E rises. A byte is lost only if the controller is still busy when E
 * falls: luma.lcd works on real modules by waiting with E high.
 */
static void check_waits(const struct sim_hd44780 *chip, uint64_t now_ns,
			struct sim_breaches *breaches)
{
	if (sim_require(breaches, SIM_RULE_POWER_ON, now_ns >= chip->powered_ns)) {
		/* A part whose internal reset worked does without these, so they lose nothing. */
		sim_require(breaches, SIM_RULE_START_WAIT, now_ns >= chip->start_wait_ns);
		sim_require(breaches, SIM_RULE_BUSY, now_ns >= chip->busy_ns);
	}
}

static bool is_busy(const struct sim_hd44780 *chip, uint64_t now_ns)
{
	return now_ns < MAX(chip->busy_ns, chip->powered_ns);
}

uint8_t sim_hd44780_rise(struct sim_board *board, unsigned index, struct sim_lines lines,
			 uint64_t now_ns, struct sim_breaches *breaches)
{
	struct sim_hd44780 *chip = &board->hd44780[index];
	bool status = lines.rw && !lines.rs;

	/* The port has counted what is too short for any part. */
	if (now_ns + chip->part.cycle_ns >= chip->next_cycle_ns + sim_hd44780_timing.cycle_ns) {
		sim_require(breaches, SIM_RULE_CYCLE, now_ns >= chip->next_cycle_ns);
	}
	chip->next_cycle_ns = now_ns + chip->part.cycle_ns;
	chip->strobe_lost = false;
	if (!status) {
		check_waits(chip, now_ns, breaches);
	}
	if (chip->half_pending) {
		return chip->reading << 4;
	}
	if (status) {
		chip->reading = (is_busy(chip, now_ns) ? STATUS_BUSY : 0) | chip->address;
	} else if (lines.rw) {
		chip->reading = read_data(chip, breaches);
	}
	return chip->reading;
}

static bool is_sync_nibble(const struct sim_hd44780 *chip, struct sim_lines lines)
{
	return !lines.rs && !lines.rw && lines.data >> 4 == chip->part.sync_nibble;
}

/* Three nibbles 3 leave the controller on 8 bits and on a byte's boundary, whatever came before. */
static void count_threes(struct sim_hd44780 *chip, struct sim_lines lines, uint64_t now_ns)
{
	chip->threes = is_sync_nibble(chip, lines) && !chip->strobe_lost ? chip->threes + 1 : 0;
	if (chip->threes >= ARRAY_SIZE(start_waits_ns)) {
		chip->started = true;
		chip->upset = false;
	} else if (!chip->started && chip->threes > 0) {
		chip->start_wait_ns = now_ns + start_waits_ns[chip->threes];
	}
}

/* Makes `lines` the whole byte. Returns false if there is none to carry out. */
static bool join_halves(struct sim_hd44780 *chip, struct sim_lines *lines,
			struct sim_breaches *breaches)
{
	struct sim_lines first = chip->first_half;

	chip->half_pending = !chip->half_pending;
	if (chip->half_pending) {
		chip->first_half = *lines;
		chip->first_half_lost = chip->strobe_lost;
		return false;
	}
	if (first.rs != lines->rs || first.rw != lines->rw) {
		/* Start-up must risk this. Which half then decides is not documented. */
		sim_require(breaches, SIM_RULE_HALVES, is_sync_nibble(chip, *lines));
		lines->rs = noise_bit(&chip->seed) ? first.rs : lines->rs;
	}
	lines->data = (first.data & 0xf0) | lines->data >> 4;
	return !chip->first_half_lost;
}

bool sim_hd44780_strobe(struct sim_hd44780 *chip, struct sim_lines *lines, uint64_t now_ns,
			struct sim_breaches *breaches)
{
	bool slow;

	chip->strobe_lost |= is_busy(chip, now_ns);
	if (!(chip->function & FUNCTION_8_BITS) && !join_halves(chip, lines, breaches)) {
		return false;
	}
	if (chip->strobe_lost || (lines->rw && !lines->rs)) {
		return false;
	}
	/* MELT lists Return Home at 40 us, but that is unconfirmed. */
	slow = !lines->rs && lines->data >= CLEAR &&
	       lines->data < (chip->part.quick_home ? HOME : ENTRY);
	chip->busy_ns = now_ns + (slow ? chip->part.clear_ns : chip->part.exec_ns);
	if (lines->rw) {
		move_address(chip, chip->entry & ENTRY_UP);
		chip->fetched = true;
	}
	return !lines->rw;
}

static bool fall(struct sim_board *board, unsigned index, struct sim_lines lines, uint64_t now_ns,
		 struct sim_breaches *breaches)
{
	struct sim_hd44780 *chip = &board->hd44780[index];
	struct sim_lines byte = lines;
	bool written = sim_hd44780_strobe(chip, &byte, now_ns, breaches);

	count_threes(chip, lines, now_ns);
	if (written) {
		sim_hd44780_take(board, index, byte.rs, byte.data, breaches);
	}
	return written;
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

void sim_hd44780_upset(struct sim_board *board, unsigned index)
{
	struct sim_hd44780 *chip = &board->hd44780[index];

	chip->upset = true;
	chip->started = true;
	chip->threes = 0;
	chip->powered_ns = 0;
	chip->busy_ns = 0;
	chip->start_wait_ns = 0;
}

bool sim_hd44780_is_upset(struct sim_board *board)
{
	return board->hd44780[0].upset || board->hd44780[1].upset;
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

static bool show(const struct sim_board *board, bool powered, struct sim_view *view)
{
	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		sim_hd44780_show_text(board, i, powered, &view->texts[i]);
	}
	return view->texts[0].on || view->texts[1].on;
}

const struct sim_model sim_hd44780_model = {
	.name = "hd44780",
	.power_on = power_on,
	.show = show,
	.take = sim_hd44780_take,
	.garble = sim_hd44780_garble,
	.scramble_modes = sim_hd44780_scramble_modes,
	.upset = sim_hd44780_upset,
	.is_upset = sim_hd44780_is_upset,
	.timing = &sim_hd44780_timing,
	.rise = sim_hd44780_rise,
	.fall = fall,
};
