/* SPDX-License-Identifier: MIT */
#include "common/sim/page_chip.h"

#include "common/sim/board.h"
#include "common/sim/noise.h"

#define LINES 64
#define MAX_I2C_HZ 400000

/* Bits of the registers. */
enum {
	COMMONS_REVERSED = 0x08,
	PINS_ALTERNATE = 0x10,
	PINS_SWAPPED = 0x20,
	PUMP_ON = 0x04,
	CONVERTER_ON = 0x01,
	ALL_CIRCUITS_ON = 0x07,
	REFERENCE_INTERNAL = 0x10,
	FADING = 0x20,
	ZOOMED = 0x01,
	STATUS_OFF = 0x40,
};

static void power_on(struct sim_board *board, uint64_t now_ns UNUSED)
{
	struct sim_page_chip *chip = &board->page_chip;

	*chip = (struct sim_page_chip){ .started = !board->wiring.pins[SIGNAL_RESET].wired };
	noise_fill((uint8_t *)chip->ram, sizeof(chip->ram), &board->seed);
	sim_page_reset(board);
}

static void garble(struct sim_board *board, unsigned index UNUSED)
{
	noise_garble((uint8_t *)board->page_chip.ram, sizeof(board->page_chip.ram), &board->seed);
}

static void hold_reset(struct sim_board *board, bool held, uint64_t now_ns)
{
	struct sim_page_chip *chip = &board->page_chip;
	uint64_t pulse_ns = (sim_page_is(board, SIM_SH1106) ? 10 : 3) * NS_PER_US;

	if (held && !chip->in_reset) {
		chip->reset_ns = now_ns;
		sim_page_reset(board);
		garble(board, 0); /* nothing promises that the RAM is kept */
		board->changes++;
	} else if (!held && chip->in_reset) {
		chip->started |= sim_require(&board->breaches, SIM_RULE_RESET_PULSE,
					     now_ns >= chip->reset_ns + pulse_ns);
	}
	chip->in_reset = held;
}

static void upset(struct sim_board *board, unsigned index UNUSED)
{
	board->page_chip.upset = true;
	board->page_chip.supply_upset = true;
	board->page_chip.started = true;
	board->page_chip.nops = 0;
}

static bool is_upset(struct sim_board *board)
{
	return board->page_chip.upset;
}

static bool i2c_start(struct sim_board *board, const struct i2c_message *message UNUSED,
		      unsigned hz)
{
	sim_require(&board->breaches, SIM_RULE_I2C_CLOCK, hz <= MAX_I2C_HZ);
	board->page_chip.control.wanted = true;
	return !board->page_chip.in_reset;
}

static bool i2c_write(struct sim_board *board, unsigned address UNUSED, uint8_t byte,
		      uint64_t now_ns UNUSED)
{
	struct sim_control_byte *control = &board->page_chip.control;

	if (!sim_control_pass(control, byte, &board->breaches)) {
		return false;
	}
	sim_page_take(board, 0, control->value & SIM_CONTROL_DATA, byte, &board->breaches);
	return true;
}

/* The low nibble is what people have read from such chips. No datasheet promises it. */
static uint8_t i2c_read(const struct sim_board *board)
{
	return (board->page_chip.registers[SIM_REG_ON] ? 0 : STATUS_OFF) |
	       (sim_page_is(board, SIM_SH1106) ? 0x08 : 0x06);
}

static bool has_supply(const struct sim_board *board)
{
	const uint8_t *registers = board->page_chip.registers;

	if (sim_page_is(board, SIM_LCDS)) {
		return registers[SIM_REG_SUPPLY] == ALL_CIRCUITS_ON;
	}
	if (sim_page_is(board, SIM_WITH_REFERENCE) &&
	    !(registers[SIM_REG_REFERENCE] & REFERENCE_INTERNAL)) {
		return false;
	}
	return sim_page_is(board, SIM_SSD1309) ||
	       (registers[SIM_REG_SUPPLY] &
		(sim_page_is(board, SIM_SH1106) ? CONVERTER_ON : PUMP_ON));
}

static bool is_on(const struct sim_board *board)
{
	const uint8_t *registers = board->page_chip.registers;

	return registers[SIM_REG_ON] && has_supply(board) && !(registers[SIM_REG_FADE] & FADING);
}

static enum backlight brightness(const struct sim_board *board)
{
	return is_on(board) ? MAX(percent_of(board->page_chip.registers[SIM_REG_LEVEL], 256), 1)
			    : BACKLIGHT_OFF;
}

/* The chip's pad that drives the nth common, counted round and round. */
static unsigned pad_of(unsigned nth, unsigned com_pins)
{
	unsigned common = nth % LINES;
	unsigned pad = com_pins & PINS_ALTERNATE ? common / 2 + common % 2 * LINES / 2 : common;

	return com_pins & PINS_SWAPPED ? pad ^ LINES / 2 : pad;
}

/* The pad that a row of the glass is bonded to. */
static unsigned pad_of_row(const struct sim_wiring *wiring, unsigned y)
{
	const struct panel *panel = &wiring->panel;
	unsigned row = wiring->mirror & MIRROR_Y ? panel->height - 1 - y : y;

	return pad_of(panel->multiplex - 1 - row + panel->row_offset, panel->com_pins);
}

/* Moves each scanned row to the row of the glass that its pad is bonded to. */
static void scan_rows(const struct sim_board *board, uint64_t *dots)
{
	const struct panel *panel = &board->wiring.panel;
	const uint8_t *registers = board->page_chip.registers;
	unsigned rows = registers[SIM_REG_MULTIPLEX] % LINES + 1;
	unsigned offset = registers[SIM_REG_OFFSET] % LINES;
	bool reversed = registers[SIM_REG_COMMON_REMAP] & COMMONS_REVERSED;
	unsigned zoom = registers[SIM_REG_ZOOM] & ZOOMED ? 2 : 1;
	uint64_t of_pad[LINES] = { 0 }; /* the bit that each shows */
	uint64_t of_row[LINES];
	bool straight = true;

	for (unsigned row = 0; row < rows; row++) {
		unsigned common = reversed ? rows - 1 - row + offset : LINES + row - offset;

		of_pad[pad_of(common, registers[SIM_REG_COM_PINS])] = UINT64_C(1) << row / zoom;
	}
	for (int y = 0; y < panel->height; y++) {
		of_row[y] = of_pad[pad_of_row(&board->wiring, y)];
		straight &= of_row[y] == UINT64_C(1) << y;
	}
	for (int x = 0; !straight && x < panel->width; x++) {
		uint64_t scanned = dots[x];

		dots[x] = 0;
		for (int y = 0; y < panel->height; y++) {
			dots[x] |= scanned & of_row[y] ? UINT64_C(1) << y : 0;
		}
	}
}

/* The usual OLED is upright with its segments reversed, and the usual LCD without. */
static bool show(const struct sim_board *board, bool powered, struct sim_view *view)
{
	const struct panel *panel = &board->wiring.panel;
	const struct sim_page_chip *chip = &board->page_chip;
	unsigned top = chip->registers[SIM_REG_START_LINE] % LINES;
	unsigned last_column = sim_page_columns(board) - 1;
	bool remapped = !sim_page_is(board, SIM_SOLOMON) && chip->registers[SIM_REG_SEGMENT_REMAP];
	bool mirrored = remapped != sim_page_is(board, SIM_OLEDS);

	if (sim_page_is(board, SIM_LCDS)) {
		view->contrast = percent_of(chip->registers[SIM_REG_LEVEL] % 64, 64);
	}
	if (!powered || !is_on(board)) {
		return false;
	}
	for (int x = 0; x < panel->width; x++) {
		unsigned column = panel->column_offset +
				  (board->wiring.mirror & MIRROR_X ? panel->width - 1 - x : x);
		uint64_t lines = chip->ram[mirrored ? last_column - column : column];

		lines = lines >> top | lines << (LINES - top) % LINES;
		lines = chip->registers[SIM_REG_INVERSE] ? ~lines : lines;
		view->dots[x] = chip->registers[SIM_REG_ALL_ON] ? UINT64_MAX : lines;
	}
	scan_rows(board, view->dots);
	for (int x = 0; x < panel->width; x++) {
		view->dots[x] &= UINT64_MAX >> (LINES - panel->height);
	}
	return true;
}

#define CHIP(chip, bit)                                                                            \
	.name = #chip, .variant = (bit), .power_on = power_on, .show = show,                       \
	.take = sim_page_take, .garble = garble, .scramble_modes = sim_page_scramble_modes,        \
	.upset = upset, .is_upset = is_upset, .hold_reset = hold_reset

#define OLED(chip, bit, hz)                                                                        \
	CHIP(chip, bit), .backlight = brightness, .i2c_start = i2c_start, .i2c_write = i2c_write,  \
			 .i2c_read = i2c_read, .max_spi_hz = (hz)

const struct sim_model sim_ssd1306_model = { OLED(ssd1306, SIM_SSD1306, 10000000) };
const struct sim_model sim_ssd1315_model = { OLED(ssd1315, SIM_SSD1315, 10000000) };
const struct sim_model sim_ssd1309_model = { OLED(ssd1309, SIM_SSD1309, 10000000) };
const struct sim_model sim_sh1106_model = { OLED(sh1106, SIM_SH1106, 4000000) };
const struct sim_model sim_st7565_model = { CHIP(st7565, SIM_ST7565) };
const struct sim_model sim_st7567_model = { CHIP(st7567, SIM_ST7567) };
const struct sim_model sim_uc1701_model = { CHIP(uc1701, SIM_UC1701) };
const struct sim_model sim_nt75451_model = { CHIP(nt75451, SIM_NT75451) };
