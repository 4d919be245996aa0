/* SPDX-License-Identifier: MIT */
#include "common/sim/mt12864k.h"

#include "common/sim/board.h"
#include "common/sim/noise.h"

/* As on a KS0108. MELT's table has on and off swapped, and the start line wrong. */
enum {
	EXTENDED_NOP = 0x00,
	EXTENDED_POWER_SAVE = 0x02, /* these three take a bit */
	SET_EXTENDED = 0x0c,
	SET_ON = 0x3e,
	SET_COLUMN = 0x40,
	SET_PAGE = 0xb8,
	SET_START_LINE = 0xc0,
};

/* The register. */
enum {
	RUNNING = 0x01,
	FULL_LIGHT = 0x02,
	HALF_LIGHT = 0x04,
	CONVERTER = 0x08,
	CONTRAST_LOW = 0x10, /* these three are active low */
	CONTRAST_HIGH = 0x20,
	CONTRAST_HIGHEST = 0x40,
};

#define RAM_LINES 64
#define MAX_HZ 400000
#define RESET_PULSE_NS (1 * NS_PER_MS)
#define RESET_DELAY_NS (10 * NS_PER_MS)

static void scramble_half(struct sim_rw1065 *chip, uint64_t *seed)
{
	chip->page = random_below(seed, SIM_RW1065_PAGES);
	chip->column = random_below(seed, SIM_RW1065_COLUMNS);
	chip->start_line = (chip->start_line + 1 + random_below(seed, RAM_LINES - 1)) % RAM_LINES;
	chip->on = noise_bit(seed);
	chip->extended = noise_bit(seed);
	chip->saving_power = noise_bit(seed);
}

/* The datasheet gives no state after reset, so nothing but a dark glass is assumed. */
static void reset_halves(struct sim_mt12864k *module, uint64_t ready_ns)
{
	for (int half = 0; half < SIM_MT12864K_HALVES; half++) {
		struct sim_rw1065 *chip = &module->halves[half];

		*chip = (struct sim_rw1065){ .ready_ns = ready_ns };
		scramble_half(chip, &module->seed);
		chip->on = false;
		chip->extended = false;
		chip->saving_power = true;
		for (int page = 0; page < SIM_RW1065_PAGES; page++) {
			noise_fill(chip->ram[page], SIM_RW1065_COLUMNS, &module->seed);
		}
	}
}

static void power_on(struct sim_board *board, uint64_t now_ns)
{
	board->mt12864k = (struct sim_mt12864k){
		.control = UINT8_MAX,
		.seed = random_below(&board->seed, UINT32_MAX),
	};
	reset_halves(&board->mt12864k, now_ns + RESET_DELAY_NS);
}

static void set_control(struct sim_mt12864k *module, uint8_t control, uint64_t now_ns,
			struct sim_breaches *breaches)
{
	unsigned contrasts = ~control & (CONTRAST_LOW | CONTRAST_HIGH | CONTRAST_HIGHEST);

	sim_require(breaches, SIM_RULE_CONTRAST, __builtin_popcount(contrasts) <= 1);
	if (module->control & ~control & RUNNING) {
		module->reset_ns = now_ns;
		reset_halves(module, UINT64_MAX);
	} else if (~module->control & control & RUNNING) {
		sim_require(breaches, SIM_RULE_RESET_PULSE,
			    now_ns >= module->reset_ns + RESET_PULSE_NS);
		reset_halves(module, now_ns + RESET_DELAY_NS);
	}
	module->control = control;
}

/* Returns whether there is such a command. Reverse and all-on are unconfirmed, so count as none. */
static bool run_command(struct sim_rw1065 *chip, uint8_t command)
{
	if ((command & ~1) == SET_EXTENDED) {
		chip->extended = command & 1;
	} else if (chip->extended) {
		if ((command & ~1) != EXTENDED_POWER_SAVE) {
			return command == EXTENDED_NOP;
		}
		chip->saving_power = command & 1;
	} else if ((command & ~1) == SET_ON) {
		chip->on = command & 1;
	} else if (command >= SET_START_LINE) {
		chip->start_line = command - SET_START_LINE;
	} else if (command >= SET_PAGE) {
		chip->page = command - SET_PAGE;
		chip->page_known = true;
	} else if (command >= SET_COLUMN && command < SET_COLUMN + SIM_RW1065_COLUMNS) {
		chip->column = command - SET_COLUMN;
		chip->column_known = true;
		chip->upset = false;
	} else {
		return false;
	}
	return true;
}

static void take(struct sim_board *board, unsigned index, bool data, uint8_t byte,
		 struct sim_breaches *breaches)
{
	struct sim_rw1065 *chip = &board->mt12864k.halves[index];

	if (!data) {
		sim_require(breaches, SIM_RULE_COMMAND, run_command(chip, byte));
		return;
	}
	sim_require(breaches, SIM_RULE_UNKNOWN_ADDRESS, chip->page_known && chip->column_known);
	if (sim_require(breaches, SIM_RULE_COMMAND, !chip->extended) &&
	    sim_require(breaches, SIM_RULE_NO_RAM, chip->column < SIM_RW1065_COLUMNS)) {
		chip->ram[chip->page][chip->column++] = byte;
	}
}

static bool i2c_start(struct sim_board *board, const struct i2c_message *message, unsigned hz)
{
	if (message->address == board->wiring.control_address) {
		return true;
	}
	sim_require(&board->breaches, SIM_RULE_I2C_CLOCK, hz <= MAX_HZ);
	board->mt12864k.halves[message->address - board->wiring.address].control.wanted = true;
	return !message->read;
}

static bool i2c_write(struct sim_board *board, unsigned address, uint8_t byte, uint64_t now_ns)
{
	struct sim_breaches *breaches = &board->breaches;
	unsigned index = address - board->wiring.address;

	if (address == board->wiring.control_address) {
		set_control(&board->mt12864k, byte, now_ns, breaches);
		return true;
	}
	struct sim_rw1065 *chip = &board->mt12864k.halves[index];

	if (!sim_control_pass(&chip->control, byte, breaches) ||
	    !sim_require(breaches, SIM_RULE_POWER_ON, now_ns >= chip->ready_ns)) {
		return false;
	}
	take(board, index, chip->control.value & SIM_CONTROL_DATA, byte, breaches);
	return true;
}

static uint8_t i2c_read(const struct sim_board *board)
{
	return board->mt12864k.control;
}

static void garble(struct sim_board *board, unsigned index)
{
	for (int page = 0; page < SIM_RW1065_PAGES; page++) {
		noise_garble(board->mt12864k.halves[index].ram[page], SIM_RW1065_COLUMNS,
			     &board->seed);
	}
}

static void scramble_modes(struct sim_board *board, unsigned index)
{
	scramble_half(&board->mt12864k.halves[index], &board->seed);
	board->mt12864k.control ^= noise_byte(&board->seed) & ~RUNNING;
}

static void upset(struct sim_board *board, unsigned index)
{
	struct sim_rw1065 *chip = &board->mt12864k.halves[index];

	chip->upset = true;
	chip->page_known = true;
	chip->column_known = true;
	/* One that is held in reset stays there. */
	chip->ready_ns = chip->ready_ns == UINT64_MAX ? UINT64_MAX : 0;
}

static bool is_upset(struct sim_board *board)
{
	return board->mt12864k.halves[0].upset || board->mt12864k.halves[1].upset;
}

static enum backlight backlight(const struct sim_board *board)
{
	if (board->mt12864k.control & FULL_LIGHT) {
		return BACKLIGHT_ON;
	}
	return board->mt12864k.control & HALF_LIGHT ? BACKLIGHT_HALF : BACKLIGHT_OFF;
}

static unsigned contrast(const struct sim_mt12864k *module)
{
	if (!(module->control & CONTRAST_HIGHEST)) {
		return 3;
	}
	if (!(module->control & CONTRAST_HIGH)) {
		return 2;
	}
	return module->control & CONTRAST_LOW ? 1 : 0;
}

static bool show_half(const struct sim_rw1065 *chip, uint64_t *dots)
{
	if (!chip->on || chip->saving_power) {
		return false;
	}
	for (int x = 0; x < SIM_RW1065_COLUMNS; x++) {
		uint64_t lines = 0;

		for (int page = 0; page < SIM_RW1065_PAGES; page++) {
			lines |= (uint64_t)chip->ram[page][x] << (8 * page);
		}
		dots[x] = lines >> chip->start_line |
			  lines << (RAM_LINES - chip->start_line) % RAM_LINES;
	}
	return true;
}

static bool show(const struct sim_board *board, bool powered, struct sim_view *view)
{
	const struct sim_mt12864k *module = &board->mt12864k;
	bool on = false;

	view->contrast = percent_of((int)contrast(module), 4);
	for (int half = 0; half < SIM_MT12864K_HALVES && powered && (module->control & CONVERTER);
	     half++) {
		on |= show_half(&module->halves[half], view->dots + half * SIM_RW1065_COLUMNS);
	}
	return on;
}

const struct sim_model sim_mt12864k_model = {
	.name = "rw1065",
	.power_on = power_on,
	.show = show,
	.take = take,
	.garble = garble,
	.scramble_modes = scramble_modes,
	.upset = upset,
	.is_upset = is_upset,
	.count = SIM_MT12864K_HALVES,
	.backlight = backlight,
	.i2c_start = i2c_start,
	.i2c_write = i2c_write,
	.i2c_read = i2c_read,
};
