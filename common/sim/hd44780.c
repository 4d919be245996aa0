/* SPDX-License-Identifier: MIT */
#include "common/sim/hd44780.h"

#include "common/clock.h"
#include "common/sim/board.h"
#include "common/sim/hd44780_commands.h"
#include "common/sim/noise.h"
#include "common/util.h"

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
		chip->reading = sim_hd44780_read(chip, breaches);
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
		sim_hd44780_end_read(chip);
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
