/* SPDX-License-Identifier: MIT */
#include "common/sim/board.h"
#include "common/sim/noise.h"

enum variant {
	ST7789,
	ST7735,
	ILI9341,
};

enum {
	NOP = 0x00,
	SWRESET = 0x01,
	SLPIN = 0x10,
	SLPOUT = 0x11,
	PTLON = 0x12,
	NORON = 0x13,
	INVOFF = 0x20,
	INVON = 0x21,
	GAMSET = 0x26,
	DISPOFF = 0x28,
	DISPON = 0x29,
	CASET = 0x2a,
	RASET = 0x2b,
	RAMWR = 0x2c,
	MADCTL = 0x36,
	IDMOFF = 0x38,
	IDMON = 0x39,
	COLMOD = 0x3a,
	FIRST_VENDOR_COMMAND = 0xb0,
	LCMCTRL = 0xc0, /* on the ST7789 */
};

/* Bits and values of the registers. */
enum {
	MY = 0x80,
	MX = 0x40,
	MV = 0x20,
	BGR = 0x08,
	FORMAT_MASK = 0x07,
	FORMAT_16_BITS = 0x05,
	FORMAT_18_BITS = 0x06,
	LCM_DEFAULT = 0x2c,
	LCM_XBGR = 0x20,
};

#define RESET_PULSE_NS (10 * NS_PER_US)
#define RESET_WAIT_NS (120 * NS_PER_MS)

static bool is(const struct sim_board *board, enum variant variant)
{
	return sim_board_model(board)->variant == variant;
}

static struct sim_tft_ram *ram_of(const struct sim_board *board)
{
	return (struct sim_tft_ram *)(board + 1);
}

struct size {
	unsigned columns;
	unsigned rows;
};

/* Pins give an ST7735 one of three sizes. It is taken to be the one that suits the glass. */
static struct size ram_size(const struct sim_board *board)
{
	const struct panel *panel = &board->wiring.panel;
	unsigned bottom = panel->row_offset + panel->height;

	if (!is(board, ST7735)) {
		return (struct size){ SIM_TFT_COLUMNS, SIM_TFT_ROWS };
	}
	if (panel->row_offset == 0 && panel->column_offset + panel->width <= 128) {
		return (struct size){ 128, 160 };
	}
	return (struct size){ 132, bottom <= 132 ? 132 : 162 };
}

static void set(struct sim_tft *chip, uint8_t *mode, uint8_t value)
{
	chip->changes += *mode != value;
	*mode = value;
}

static void garble(struct sim_board *board, unsigned index UNUSED)
{
	struct size size = ram_size(board);

	for (unsigned row = 0; row < size.rows; row++) {
		noise_garble((uint8_t *)ram_of(board)->pixels[row], size.columns * sizeof(uint16_t),
			     &board->seed);
	}
	board->tft.changes++;
}

/* A software reset keeps the format and the access, and nothing promises that RAM is kept. */
static void reset(struct sim_board *board, bool by_software)
{
	struct sim_tft *chip = &board->tft;

	*chip = (struct sim_tft){
		.access = by_software ? chip->access : 0,
		.format = by_software ? chip->format : FORMAT_18_BITS,
		.lcm_control = LCM_DEFAULT,
		.column.last = ram_size(board).columns - 1,
		.row.last = ram_size(board).rows - 1,
		.changes = chip->changes,
		.ready_ns = chip->ready_ns,
		.started = by_software,
		.upset = chip->upset,
	};
	garble(board, 0);
}

static void power_on(struct sim_board *board, uint64_t now_ns UNUSED)
{
	board->tft = (struct sim_tft){ 0 };
	reset(board, false);
}

static void hold_reset(struct sim_board *board, bool held, uint64_t now_ns)
{
	struct sim_tft *chip = &board->tft;

	if (held && !chip->in_reset) {
		reset(board, false);
		chip->reset_ns = now_ns;
		board->changes++;
	} else if (!held && chip->in_reset) {
		chip->started = sim_require(&board->breaches, SIM_RULE_RESET_PULSE,
					    now_ns >= chip->reset_ns + RESET_PULSE_NS);
		chip->ready_ns = now_ns + RESET_WAIT_NS;
	}
	chip->in_reset = held;
}

static void take_command(struct sim_board *board, uint8_t code, struct sim_breaches *breaches)
{
	struct sim_tft *chip = &board->tft;

	sim_require(breaches, SIM_RULE_UNFINISHED, chip->byte_count == 0);
	chip->command = code;
	chip->byte_count = 0;
	if (code == SWRESET) {
		reset(board, true);
	} else if (code == SLPIN || code == SLPOUT) {
		set(chip, &chip->awake, code == SLPOUT);
	} else if (code == PTLON || code == NORON) {
		set(chip, &chip->partial, code == PTLON);
	} else if (code == INVOFF || code == INVON) {
		set(chip, &chip->inverted, code == INVON);
	} else if (code == DISPOFF || code == DISPON) {
		set(chip, &chip->on, code == DISPON);
	} else if (code == IDMOFF || code == IDMON) {
		set(chip, &chip->idle, code == IDMON);
	} else if (code == RAMWR) {
		sim_require(breaches, SIM_RULE_NOT_STARTED,
			    chip->started && chip->access_set && chip->format_set);
		chip->column.at = chip->column.first;
		chip->row.at = chip->row.first;
		chip->window_full = false;
	} else if (code != NOP && code != GAMSET && code != CASET && code != RASET &&
		   code != MADCTL && code != COLMOD) {
		sim_require(breaches, SIM_RULE_COMMAND, code >= FIRST_VENDOR_COMMAND);
	}
}

/* Returns whether it came round. */
static bool advance(struct sim_tft_counter *counter)
{
	bool round = counter->at >= counter->last;

	counter->at = round ? counter->first : counter->at + 1;
	return round;
}

static void write_pixel(struct sim_board *board, uint16_t pixel, struct sim_breaches *breaches)
{
	struct sim_tft *chip = &board->tft;
	struct size size = ram_size(board);
	unsigned column = chip->access & MV ? chip->row.at : chip->column.at;
	unsigned row = chip->access & MV ? chip->column.at : chip->row.at;

	sim_require(breaches, SIM_RULE_WINDOW, !chip->window_full);
	if (sim_require(breaches, SIM_RULE_NO_RAM, column < size.columns && row < size.rows)) {
		uint16_t *line =
			ram_of(board)->pixels[chip->access & MY ? size.rows - 1 - row : row];
		uint16_t *stored = &line[chip->access & MX ? size.columns - 1 - column : column];

		chip->changes += *stored != pixel;
		*stored = pixel;
	}
	chip->window_full = advance(&chip->column) && advance(&chip->row);
}

/* Returns whether that completes a pixel. Of 18 bits, the lowest of red and of blue are lost. */
static bool take_pixel(struct sim_board *board, struct sim_breaches *breaches)
{
	const struct sim_tft *chip = &board->tft;
	const uint8_t *bytes = chip->bytes;
	unsigned format = chip->format & FORMAT_MASK;

	if (format == FORMAT_16_BITS && chip->byte_count == 2) {
		write_pixel(board, bytes[0] << 8 | bytes[1], breaches);
		return true;
	}
	if (chip->byte_count == 3 &&
	    sim_require(breaches, SIM_RULE_COMMAND, format == FORMAT_18_BITS)) {
		write_pixel(board, bytes[0] >> 3 << 11 | bytes[1] >> 2 << 5 | bytes[2] >> 3,
			    breaches);
	}
	return chip->byte_count == 3;
}

/* Returns whether the bytes so far are used up. */
static bool take_data(struct sim_board *board, struct sim_breaches *breaches)
{
	struct sim_tft *chip = &board->tft;
	const uint8_t *bytes = chip->bytes;
	struct sim_tft_counter *counter = chip->command == CASET ? &chip->column : &chip->row;

	if (chip->command == RAMWR) {
		return take_pixel(board, breaches);
	}
	if (chip->command == CASET || chip->command == RASET) {
		if (chip->byte_count < 4) {
			return false;
		}
		counter->first = bytes[0] << 8 | bytes[1];
		counter->last = bytes[2] << 8 | bytes[3];
		sim_require(breaches, SIM_RULE_WINDOW, counter->first <= counter->last);
	} else if (chip->command == MADCTL) {
		set(chip, &chip->access, bytes[0]);
		chip->access_set = true;
	} else if (chip->command == COLMOD) {
		chip->format = bytes[0];
		chip->format_set = true;
		/* A reset in the middle of a repair has taken what came before. */
		chip->upset &= !chip->access_set;
	} else if (chip->command == LCMCTRL && is(board, ST7789)) {
		set(chip, &chip->lcm_control, bytes[0]);
	} else if (chip->command >= FIRST_VENDOR_COMMAND) {
		return true;
	} else {
		sim_require(breaches, SIM_RULE_COMMAND, chip->command == GAMSET);
	}
	chip->command = NOP;
	return true;
}

static void take(struct sim_board *board, unsigned index UNUSED, bool data, uint8_t byte,
		 struct sim_breaches *breaches)
{
	struct sim_tft *chip = &board->tft;

	if (chip->in_reset) {
		return;
	}
	if (!data) {
		take_command(board, byte, breaches);
		return;
	}
	chip->bytes[chip->byte_count++] = byte;
	if (take_data(board, breaches)) {
		chip->byte_count = 0;
	}
}

/* The ST7735 keeps the times of the ST7735S, which are the longer. */
static void time_byte(struct sim_board *board, bool data, uint8_t byte, uint64_t now_ns)
{
	struct sim_tft *chip = &board->tft;
	struct sim_breaches *breaches = &board->breaches;
	bool sleep_command = !data && (byte == SLPIN || byte == SLPOUT);
	bool switches = sleep_command && (byte == SLPOUT) != chip->awake;

	sim_require(breaches, SIM_RULE_POWER_ON, !chip->in_reset && now_ns >= chip->ready_ns);
	sim_require(breaches, SIM_RULE_BUSY, now_ns >= chip->silent_until_ns);
	if (switches || (!data && byte == DISPON)) {
		sim_require(breaches, SIM_RULE_START_WAIT, now_ns >= chip->settled_ns);
	}
	if (sleep_command) {
		chip->silent_until_ns = now_ns + (is(board, ST7735) ? 120 : 5) * NS_PER_MS;
		chip->settled_ns =
			now_ns + (is(board, ILI9341) && byte == SLPOUT ? 140 : 120) * NS_PER_MS;
	} else if (!data && byte == SWRESET) {
		chip->ready_ns = now_ns + RESET_WAIT_NS;
	}
}

static void scramble_modes(struct sim_board *board, unsigned index UNUSED)
{
	struct sim_tft *chip = &board->tft;
	uint8_t *switches[] = { &chip->awake, &chip->on, &chip->inverted, &chip->idle,
				&chip->partial };

	*switches[random_below(&board->seed, ARRAY_SIZE(switches))] ^= true;
	chip->access = noise_byte(&board->seed);
	chip->format = noise_bit(&board->seed) ? FORMAT_16_BITS : FORMAT_18_BITS;
	if (is(board, ST7789)) {
		chip->lcm_control = noise_byte(&board->seed);
	}
	chip->changes++;
}

static void upset(struct sim_board *board, unsigned index UNUSED)
{
	board->tft.upset = true;
	board->tft.started = true;
}

static bool is_upset(struct sim_board *board)
{
	return board->tft.upset;
}

static bool show(const struct sim_board *board, bool powered, struct sim_view *view)
{
	const struct sim_tft *chip = &board->tft;
	bool on = powered && chip->awake && chip->on && !chip->partial;

	view->pixel_changes = on ? chip->changes : 0;
	return on;
}

static uint32_t level(unsigned pixel, unsigned shift, unsigned bits)
{
	unsigned most = BIT(bits) - 1;

	return ((pixel >> shift & most) * UINT8_MAX + most / 2) / most;
}

/* An ILI9341's glass is bonded from right to left. */
uint32_t sim_tft_color(const struct sim_board *board, unsigned x, unsigned y)
{
	const struct panel *panel = &board->wiring.panel;
	const struct sim_tft *chip = &board->tft;
	unsigned column = panel->column_offset + (is(board, ILI9341) ? panel->width - 1 - x : x);
	unsigned pixel = ram_of(board)->pixels[panel->row_offset + y][column];
	bool bgr = !(chip->access & BGR) != !((chip->lcm_control ^ LCM_DEFAULT) & LCM_XBGR);

	pixel = chip->inverted != panel->inverted ? ~pixel : pixel;
	uint32_t high = level(pixel, 11, 5);
	uint32_t low = level(pixel, 0, 5);
	uint32_t color =
		(bgr == panel->bgr ? high << 16 | low : low << 16 | high) | level(pixel, 5, 6) << 8;

	return chip->idle ? (color >> 7 & 0x010101) * UINT8_MAX : color;
}

#define TFT(chip, which, hz)                                                                       \
	.name = #chip, .variant = (which), .ram_size = sizeof(struct sim_tft_ram),                 \
	.power_on = power_on, .show = show, .take = take, .time_byte = time_byte,                  \
	.garble = garble, .scramble_modes = scramble_modes, .upset = upset, .is_upset = is_upset,  \
	.hold_reset = hold_reset, .max_spi_hz = (hz)

const struct sim_model sim_st7789_model = { TFT(st7789, ST7789, 62500000) };
const struct sim_model sim_st7735_model = { TFT(st7735, ST7735, 15000000) };
const struct sim_model sim_ili9341_model = { TFT(ili9341, ILI9341, 10000000) };
