/* SPDX-License-Identifier: MIT */
/* What the commands and the data do to the chips of page_chip.h. */
#include <string.h>

#include "common/sim/board.h"
#include "common/sim/noise.h"

#define PAGES 8
#define ALL (SIM_OLEDS | SIM_LCDS)
#define SCROLL_RIGHT 0x26
#define SCROLL_UP_RIGHT 0x29
#define SCROLL_UP_LEFT 0x2a
#define STEP_RIGHT 0x2c
#define STOP_SCROLLING 0x2e
#define NOP 0xe3
#define MOST_PARAMETERS 7
#define UNLOCK 0xfd
#define LOCKED 0x04
#define ADDRESSING_BITS 0x03

enum {
	HORIZONTAL,
	VERTICAL,
	BY_PAGE,
};

static unsigned addressing_of(const struct sim_page_chip *chip)
{
	return chip->registers[SIM_REG_ADDRESSING] & ADDRESSING_BITS;
}

/*
 * Each returns whether the command was allowed, in this mode and with these parameters. The
 * datasheet confines the first two to page mode, but real chips obey them in any: u8g2 relies on
 * it.
 */
static bool set_column(struct sim_board *board, const uint8_t *bytes)
{
	struct sim_page_chip *chip = &board->page_chip;
	bool by_page = addressing_of(chip) == BY_PAGE;
	uint8_t old =
		by_page && sim_page_is(board, SIM_SOLOMON) ? chip->column.first : chip->column.at;

	if (chip->registers[SIM_REG_MODIFYING]) {
		return false;
	}
	chip->column.at = bytes[0] & 0x10 ? bytes[0] << 4 | (old & 0x0f) : (old & 0xf0) | bytes[0];
	if (by_page) {
		/* At worst this is the register that a window starts at, too. */
		chip->column.first = chip->column.at;
	}
	return by_page;
}

static bool set_page(struct sim_board *board, const uint8_t *bytes)
{
	struct sim_page_chip *chip = &board->page_chip;
	bool by_page = addressing_of(chip) == BY_PAGE;

	chip->page.at = bytes[0] % PAGES;
	if (by_page) {
		chip->page.first = chip->page.at;
	}
	return by_page;
}

static bool set_window(struct sim_board *board, const uint8_t *bytes)
{
	struct sim_page_chip *chip = &board->page_chip;
	bool columns = bytes[0] & 1;
	unsigned size = columns ? sim_page_columns(board) : PAGES;

	if (addressing_of(chip) == BY_PAGE) {
		return false;
	}
	*(columns ? &chip->column : &chip->page) =
		(struct sim_counter){ bytes[1] % size, bytes[1] % size, bytes[2] % size };
	return bytes[1] <= bytes[2] && bytes[2] < size;
}

static bool check_addressing(struct sim_board *board UNUSED, const uint8_t *bytes)
{
	return bytes[1] <= BY_PAGE;
}

static bool check_multiplex(struct sim_board *board, const uint8_t *bytes)
{
	return bytes[1] < 64 && (bytes[1] >= 15 || sim_page_is(board, SIM_SH1106));
}

static bool check_level(struct sim_board *board, const uint8_t *bytes)
{
	return sim_page_is(board, SIM_LCDS) ? bytes[1] < 64
					    : bytes[1] > 0 || !sim_page_is(board, SIM_SSD1315);
}

static bool check_converter(struct sim_board *board, const uint8_t *bytes)
{
	struct sim_page_chip *chip = &board->page_chip;
	bool excused = chip->supply_upset;

	chip->supply_upset = chip->upset || bytes[1] == NOP;
	return excused || !chip->registers[SIM_REG_ON] ||
	       bytes[1] == chip->registers[SIM_REG_SUPPLY];
}

static bool set_scroll(struct sim_board *board, const uint8_t *bytes)
{
	static const uint16_t frames[] = { 5, 64, 128, 256, 3, 4, 25, 2 }; /* the SSD1306's */
	uint8_t code = bytes[0];

	board->page_chip.scroll = (struct sim_scroll){
		.right = code == SCROLL_RIGHT || code == SCROLL_UP_RIGHT || code == STEP_RIGHT,
		.first_page = bytes[2] % PAGES,
		.last_page = bytes[4] % PAGES,
		.rows = code == SCROLL_UP_RIGHT || code == SCROLL_UP_LEFT ? bytes[5] % 64 : 0,
		.frames = frames[bytes[3] % ARRAY_SIZE(frames)],
	};
	return true;
}

/* Scrolling moves what is in the RAM, whose last column is at the left of an upright glass. */
void sim_page_scroll(struct sim_board *board)
{
	struct sim_page_chip *chip = &board->page_chip;
	const struct sim_scroll *scroll = &chip->scroll;
	uint64_t moved = UINT64_MAX << 8 * scroll->first_page &
			 UINT64_MAX >> 8 * (PAGES - 1 - scroll->last_page);
	unsigned columns = sim_page_columns(board);
	uint64_t old[SIM_PAGE_COLUMNS];

	memcpy(old, chip->ram, sizeof(old));
	for (unsigned x = 0; x < columns; x++) {
		unsigned from = (x + (scroll->right ? 1 : columns - 1)) % columns;

		chip->ram[x] = (old[x] & ~moved) | (old[from] & moved);
	}
	chip->registers[SIM_REG_START_LINE] =
		(chip->registers[SIM_REG_START_LINE] + scroll->rows) % 64;
}

static bool scroll_once(struct sim_board *board, const uint8_t *bytes)
{
	set_scroll(board, bytes);
	sim_page_scroll(board);
	return true;
}

/* A model has no clock, so the first step comes at once, and one more before the end. */
static bool switch_scroll(struct sim_board *board, const uint8_t *bytes)
{
	if (bytes[0] != STOP_SCROLLING || board->page_chip.registers[SIM_REG_SCROLLING]) {
		sim_page_scroll(board);
	}
	return true;
}

static bool set_scroll_area(struct sim_board *board, const uint8_t *bytes)
{
	board->page_chip.registers[SIM_REG_SCROLLED_ROWS] = bytes[2];
	return bytes[1] + bytes[2] <= PAGES * 8;
}

static bool modify(struct sim_board *board, const uint8_t *bytes)
{
	struct sim_page_chip *chip = &board->page_chip;
	bool begins = !(bytes[0] & 0x0f);

	if (begins) {
		chip->modify_column = chip->column.at;
	} else if (chip->registers[SIM_REG_MODIFYING]) {
		chip->column.at = chip->modify_column;
	}
	chip->registers[SIM_REG_MODIFYING] = begins;
	return true;
}

static bool reset(struct sim_board *board, const uint8_t *bytes UNUSED)
{
	sim_page_reset(board);
	return true;
}

/* The register gets the first parameter, or else how far the code lies beyond `first`. */
static const struct command {
	uint8_t first;
	uint8_t last;
	uint16_t chips;
	uint8_t parameters;
	enum sim_register target;
	bool (*run)(struct sim_board *board, const uint8_t *bytes);
} commands[] = {
	{ 0x00, 0x1f, ALL, .run = set_column },
	{ 0x40, 0x7f, ALL, .target = SIM_REG_START_LINE },
	{ 0x81, 0x81, ALL, 1, SIM_REG_LEVEL, check_level },
	{ 0xa0, 0xa1, ALL, .target = SIM_REG_SEGMENT_REMAP },
	{ 0xa4, 0xa5, ALL, .target = SIM_REG_ALL_ON },
	{ 0xa6, 0xa7, ALL, .target = SIM_REG_INVERSE },
	{ 0xae, 0xaf, ALL, .target = SIM_REG_ON },
	{ 0xb0, 0xb7, ALL, .run = set_page },
	{ 0xc0, 0xcf, ALL, .target = SIM_REG_COMMON_REMAP },
	{ NOP, NOP, .chips = ALL },

	{ 0xa8, 0xa8, SIM_OLEDS, 1, SIM_REG_MULTIPLEX, check_multiplex },
	{ 0xd3, 0xd3, SIM_OLEDS, 1, .target = SIM_REG_OFFSET },
	{ 0xd5, 0xd5, SIM_OLEDS, 1, .target = SIM_REG_CLOCK },
	{ 0xd9, 0xd9, SIM_OLEDS, 1, .target = SIM_REG_PRECHARGE },
	{ 0xda, 0xda, SIM_OLEDS, 1, .target = SIM_REG_COM_PINS },
	{ 0xdb, 0xdb, SIM_OLEDS, 1, .target = SIM_REG_DESELECT },

	{ 0x20, 0x20, SIM_SOLOMON, 1, SIM_REG_ADDRESSING, check_addressing },
	{ 0x21, 0x22, SIM_SOLOMON, 2, .run = set_window },
	/* Setting a scroll up, and its area; one step of it; its end and its start. */
	{ 0x26, 0x27, SIM_SSD1306 | SIM_SSD1315, 6, .run = set_scroll },
	{ 0x26, 0x27, SIM_SSD1309, 7, .run = set_scroll },
	{ 0x29, 0x2a, SIM_SSD1306, 5, .run = set_scroll },
	{ 0x29, 0x2a, SIM_SSD1309 | SIM_SSD1315, 7, .run = set_scroll },
	{ 0xa3, 0xa3, SIM_SOLOMON, 2, SIM_REG_FIXED_ROWS, set_scroll_area },
	{ 0x2c, 0x2d, SIM_SSD1309, 7, .run = scroll_once },
	{ 0x2c, 0x2d, SIM_SSD1315, 6, .run = scroll_once },
	{ 0x2e, 0x2f, SIM_SOLOMON, 0, SIM_REG_SCROLLING, switch_scroll },
	{ 0x8d, 0x8d, SIM_SSD1306 | SIM_SSD1315, 1, .target = SIM_REG_SUPPLY },
	{ 0xad, 0xad, SIM_SSD1315 | SIM_WITH_REFERENCE, 1, .target = SIM_REG_REFERENCE },
	{ 0x23, 0x23, SIM_SSD1306 | SIM_SSD1315, 1, .target = SIM_REG_FADE },
	{ 0xd6, 0xd6, SIM_SSD1306 | SIM_SSD1315, 1, .target = SIM_REG_ZOOM },
	{ 0xdc, 0xdc, SIM_SSD1309, .parameters = 1 }, /* its GPIO pin */
	{ UNLOCK, UNLOCK, SIM_SSD1309, 1, .target = SIM_REG_LOCK },

	{ 0x30, 0x33, SIM_SH1106, .target = SIM_REG_VOLTAGE },
	{ 0xad, 0xad, SIM_SH1106, 1, SIM_REG_SUPPLY, check_converter },
	{ 0xe0, 0xe0, SIM_SH1106 | SIM_LCDS, .run = modify },
	{ 0xee, 0xee, SIM_SH1106 | SIM_LCDS, .run = modify },

	{ 0x20, 0x27, SIM_LCDS, .target = SIM_REG_VOLTAGE },
	{ 0x28, 0x2f, SIM_LCDS, .target = SIM_REG_SUPPLY },
	{ 0xa2, 0xa3, SIM_LCDS, .target = SIM_REG_BIAS },
	/* The static indicator, which these glasses lack: off, and on with a mode. */
	{ 0xac, 0xac, .chips = SIM_ST7565 | SIM_UC1701 },
	{ 0xad, 0xad, SIM_ST7565 | SIM_UC1701, .parameters = 1 },
	{ 0xe2, 0xe2, SIM_LCDS, .run = reset },
	{ 0xf8, 0xf8, SIM_LCDS & ~SIM_NT75451, 1, .target = SIM_REG_BOOSTER },
	{ 0xfa, 0xfa, SIM_UC1701, 1, .target = SIM_REG_TEMPERATURE },
};

bool sim_page_is(const struct sim_board *board, unsigned chips)
{
	unsigned variant = sim_board_model(board)->variant;
	bool with_reference =
		board->wiring.panel.internal_reference && (variant & (SIM_SSD1306 | SIM_SSD1315));

	return (variant | (with_reference ? SIM_WITH_REFERENCE : 0)) & chips;
}

/* A glass beyond Solomon's 128 columns is on a clone that has more. */
unsigned sim_page_columns(const struct sim_board *board)
{
	const struct panel *panel = &board->wiring.panel;

	return sim_page_is(board, SIM_SOLOMON) && panel->column_offset + panel->width <= 128
		       ? 128
		       : SIM_PAGE_COLUMNS;
}

void sim_page_reset(struct sim_board *board)
{
	struct sim_page_chip *chip = &board->page_chip;

	memset(chip->registers, 0, sizeof(chip->registers));
	chip->registers[SIM_REG_LEVEL] = sim_page_is(board, SIM_OLEDS) ? 0x7f : 0x20;
	chip->registers[SIM_REG_MULTIPLEX] = 63;
	chip->registers[SIM_REG_SCROLLED_ROWS] = 64;
	chip->registers[SIM_REG_COM_PINS] = 0x12;
	chip->registers[SIM_REG_ADDRESSING] = BY_PAGE;
	chip->registers[SIM_REG_SUPPLY] = sim_page_is(board, SIM_SH1106) ? 0x8b : 0;
	chip->page = (struct sim_counter){ .last = PAGES - 1 };
	chip->column = (struct sim_counter){ .last = sim_page_columns(board) - 1 };
	chip->scroll = (struct sim_scroll){ .last_page = PAGES - 1, .frames = 5 };
	chip->command_length = 0;
}

static const struct command *find_command(const struct sim_board *board, uint8_t code)
{
	for (const struct command *row = commands; row < commands + ARRAY_SIZE(commands); row++) {
		if (code >= row->first && code <= row->last && sim_page_is(board, row->chips)) {
			return row;
		}
	}
	return NULL;
}

static void take_command(struct sim_board *board, uint8_t byte, struct sim_breaches *breaches)
{
	struct sim_page_chip *chip = &board->page_chip;
	const struct command *row;
	bool allowed;

	chip->command[chip->command_length++] = byte;
	row = find_command(board, chip->command[0]);
	if (row && chip->command_length <= row->parameters) {
		return;
	}
	chip->command_length = 0;
	allowed = row && (!row->run || row->run(board, chip->command));
	/* A start-up must risk that its NOPs complete what another program left open. */
	sim_require(breaches, SIM_RULE_COMMAND, allowed || byte == NOP);
	if (row && row->target) {
		chip->registers[row->target] =
			row->parameters ? chip->command[1] : byte - row->first;
	}
}

/* Returns whether it came round. */
static bool advance(struct sim_counter *counter, unsigned size)
{
	bool at_end = counter->at == counter->last;

	counter->at = at_end ? counter->first : (counter->at + 1U) % size;
	return at_end;
}

static void take_data(struct sim_board *board, uint8_t byte, struct sim_breaches *breaches)
{
	struct sim_page_chip *chip = &board->page_chip;
	unsigned columns = sim_page_columns(board);
	unsigned addressing = addressing_of(chip);
	unsigned shift = 8 * chip->page.at;
	/* Solomon's chips turn the columns round as they store them, the others as they show them.
	 */
	bool turned = sim_page_is(board, SIM_SOLOMON) && chip->registers[SIM_REG_SEGMENT_REMAP];

	sim_require(breaches, SIM_RULE_NOT_STARTED, chip->started);
	sim_require(breaches, SIM_RULE_SCROLLING, !chip->registers[SIM_REG_SCROLLING]);
	if (!sim_require(breaches, SIM_RULE_NO_RAM, chip->column.at < columns)) {
		return;
	}
	uint64_t *lines = &chip->ram[turned ? columns - 1 - chip->column.at : chip->column.at];

	*lines = (*lines & ~(UINT64_C(0xff) << shift)) | (uint64_t)byte << shift;
	if (!sim_page_is(board, SIM_SOLOMON)) {
		chip->column.at++; /* that it comes round is unconfirmed */
	} else if (addressing == VERTICAL) {
		if (advance(&chip->page, PAGES)) {
			advance(&chip->column, columns);
		}
	} else if (advance(&chip->column, columns) && addressing == HORIZONTAL) {
		advance(&chip->page, PAGES);
	}
}

void sim_page_take(struct sim_board *board, unsigned index UNUSED, bool data, uint8_t byte,
		   struct sim_breaches *breaches)
{
	struct sim_page_chip *chip = &board->page_chip;
	bool locked = chip->registers[SIM_REG_LOCK] & LOCKED;

	if (!sim_require(breaches, SIM_RULE_POWER_ON, !chip->in_reset)) {
		return;
	}
	if (data && !locked) {
		take_data(board, byte, breaches);
	} else if (!data && (!locked || byte == UNLOCK || chip->command_length > 0)) {
		take_command(board, byte, breaches);
	}
	chip->nops = !data && byte == NOP ? MIN(chip->nops + 1, MOST_PARAMETERS) : 0;
	chip->upset &= chip->nops < MOST_PARAMETERS;
}

/* Random commands with random parameters, then another start line, and perhaps an open command. */
void sim_page_scramble_modes(struct sim_board *board, unsigned index)
{
	struct sim_page_chip *chip = &board->page_chip;
	struct sim_breaches ignored = { 0 };
	uint8_t start_line =
		(chip->registers[SIM_REG_START_LINE] + 1 + random_below(&board->seed, 63)) % 64;

	for (int left = 12; left >= 0; left--) {
		const struct command *row =
			&commands[random_below(&board->seed, ARRAY_SIZE(commands))];

		if (!sim_page_is(board, row->chips)) {
			continue;
		}
		sim_page_take(board, index, false,
			      row->first + random_below(&board->seed, row->last - row->first + 1),
			      &ignored);
		while (left > 0 && chip->command_length > 0) {
			sim_page_take(board, index, false, noise_byte(&board->seed), &ignored);
		}
	}
	chip->registers[SIM_REG_START_LINE] = start_line;
}
