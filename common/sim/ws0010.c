/* SPDX-License-Identifier: MIT */
#include "common/clock.h"
#include "common/sim/board.h"
#include "common/sim/hd44780_commands.h"
#include "common/sim/noise.h"
#include "common/util.h"

enum {
	HOME_WITH_TEST_BIT = 0x03,
	MODE = 0x13,
	MODE_MASK = 0xf3,
	MODE_GRAPHICS = 0x08,
	MODE_CONVERTER = 0x04,
	FUNCTION_MASK = 0xe0,
	FUNCTION_TABLE = 0x03,
	FUNCTION_WESTERN = 0x01,
	SET_PAGE = 0x40,
	SET_COLUMN = 0x80,
};

#define POWER_ON_NS (500 * NS_PER_MS)
#define SYNC_ZEROS 5

static void power_on(struct sim_board *board, uint64_t now_ns)
{
	/* The datasheet gives all but Clear no time at all. */
	const struct sim_hd44780_part part = {
		.line_length = 64,
		.sync_nibble = 0,
		.exec_ns = 10 * NS_PER_US,
		.clear_ns = 6200 * NS_PER_US,
		.quick_home = true,
	};

	sim_hd44780_reset(board, part, now_ns + POWER_ON_NS);
	for (unsigned i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		board->ws0010[i] = (struct sim_ws0010){ 0 };
		noise_fill(&board->ws0010[i].gdram[0][0], sizeof(board->ws0010[i].gdram),
			   &board->seed);
	}
}

static void check_function(struct sim_hd44780 *chip, const struct sim_ws0010 *oled, uint8_t command,
			   struct sim_breaches *breaches)
{
	/* The synchronisation cannot know the state, and on four lines its 2 has no lower half. */
	bool partial = oled->sync_bytes > 1;

	sim_require(breaches, SIM_RULE_DISPLAY_ON,
		    oled->sync_bytes || !(chip->control & CONTROL_ON));
	sim_require(breaches, SIM_RULE_COMMAND,
		    partial || (command & FUNCTION_8_BITS) || !(command & FUNCTION_WESTERN));
	chip->started |= !partial;
}

/* Returns whether the byte was one that only graphics mode knows. */
static bool take_graphics(struct sim_ws0010 *oled, bool data, uint8_t byte,
			  struct sim_breaches *breaches)
{
	if (data) {
		if (sim_require(breaches, SIM_RULE_NO_RAM, oled->column < SIM_WS0010_COLUMNS)) {
			oled->gdram[oled->page][oled->column++] = byte;
		}
	} else if (byte & SET_COLUMN) {
		oled->column = byte - SET_COLUMN;
	} else if (byte & SET_PAGE) {
		oled->page = byte % SIM_WS0010_PAGES;
	}
	return data || byte >= SET_PAGE;
}

static void take(struct sim_board *board, unsigned index, bool data, uint8_t byte,
		 struct sim_breaches *breaches)
{
	struct sim_ws0010 *oled = &board->ws0010[index];

	if (!data && (byte & FUNCTION_MASK) == FUNCTION) {
		check_function(&board->hd44780[index], oled, byte, breaches);
	}
	sim_require(breaches, SIM_RULE_COMMAND, data || byte != HOME_WITH_TEST_BIT);
	oled->sync_bytes -= oled->sync_bytes > 0;
	if (!data && (byte & MODE_MASK) == MODE) {
		oled->graphics = byte & MODE_GRAPHICS;
		oled->converter = byte & MODE_CONVERTER;
	} else if (!oled->graphics || !take_graphics(oled, data, byte, breaches)) {
		sim_hd44780_take(board, index, data, byte, breaches);
	}
}

/*
 * After five zero commands the next nibble is a lower half. Some modules are reported to count
 * zeros in data too. Others do not, or luma.oled could draw no blank, so that is only a breach.
 */
static void count_zeros(struct sim_hd44780 *chip, struct sim_ws0010 *oled, struct sim_lines lines,
			struct sim_breaches *breaches)
{
	bool zero = !lines.rw && lines.data >> 4 == 0 && !chip->strobe_lost;
	bool four_lines = !(chip->function & FUNCTION_8_BITS);

	oled->zeros = zero ? oled->zeros + 1 : 0;
	oled->command_zeros = zero && !lines.rs ? oled->command_zeros + 1 : 0;
	sim_require(breaches, SIM_RULE_ZEROS, !four_lines || !lines.rs || oled->zeros < SYNC_ZEROS);
	if (oled->command_zeros >= SYNC_ZEROS) {
		chip->half_pending = four_lines;
		chip->first_half = (struct sim_lines){ 0 };
		chip->first_half_lost = false;
		chip->upset = false;
		oled->sync_bytes = 2;
	}
}

static bool fall(struct sim_board *board, unsigned index, struct sim_lines lines, uint64_t now_ns,
		 struct sim_breaches *breaches)
{
	struct sim_hd44780 *chip = &board->hd44780[index];
	struct sim_lines byte = lines;
	bool written = sim_hd44780_strobe(chip, &byte, now_ns, breaches);

	if (written) {
		take(board, index, byte.rs, byte.data, breaches);
	}
	count_zeros(chip, &board->ws0010[index], lines, breaches);
	return written;
}

static void scramble_modes(struct sim_board *board, unsigned index)
{
	sim_hd44780_scramble_modes(board, index);
	board->ws0010[index].graphics = noise_bit(&board->seed);
	board->ws0010[index].converter = noise_bit(&board->seed);
}

static void upset(struct sim_board *board, unsigned index)
{
	sim_hd44780_upset(board, index);
	board->ws0010[index].command_zeros = 0;
}

/* Cells cannot hold a picture, so in graphics mode they are blank. */
static bool show(const struct sim_board *board, bool powered, struct sim_view *view)
{
	/* There is no chart of the two Western tables here, and A02 only stands in for them. */
	static const uint8_t tables[] = { ROM_A00, ROM_A02, ROM_WINSTAR, ROM_A02 };

	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		const struct sim_ws0010 *oled = &board->ws0010[i];
		bool lit = powered && oled->converter && !oled->graphics;

		sim_hd44780_show_text(board, i, lit, &view->texts[i]);
		if (view->texts[i].on) {
			view->texts[i].rom = tables[board->hd44780[i].function & FUNCTION_TABLE];
		}
	}
	return view->texts[0].on || view->texts[1].on;
}

static enum backlight backlight(const struct sim_board *board)
{
	return board->ws0010->converter && (board->hd44780->control & CONTROL_ON) ? BACKLIGHT_ON
										  : BACKLIGHT_OFF;
}

const struct sim_model sim_ws0010_model = {
	.name = "ws0010",
	.power_on = power_on,
	.show = show,
	.backlight = backlight,
	.take = take,
	.garble = sim_hd44780_garble,
	.scramble_modes = scramble_modes,
	.upset = upset,
	.is_upset = sim_hd44780_is_upset,
	.timing = &sim_hd44780_timing,
	.rise = sim_hd44780_rise,
	.fall = fall,
};
