/* SPDX-License-Identifier: MIT */
#include "sim/board.h"

#include "sim/noise.h"

const char *const sim_fault_names[] = {
	[SIM_FAULT_GARBLE] = "garble",
	[SIM_FAULT_MODE] = "mode",
	[SIM_FAULT_STROBE] = "strobe",
	[SIM_FAULT_BROWNOUT] = "brownout",
	[SIM_FAULT_UNPLUG] = "unplug",
	[SIM_FAULT_PLUG] = "plug",
	NULL,
};

/* Breaches are not the driver's from now until it has had the chance to set this one right. */
static void upset(struct sim_board *board, unsigned controller)
{
	switch (board->wiring.controller) {
	case CONTROLLER_HD44780:
		sim_hd44780_upset(&board->hd44780[controller]);
		break;
	case CONTROLLER_SED1520:
		sim_sed1520_upset(&board->sed1520);
		break;
	case CONTROLLER_RW1065:
		sim_rw1065_upset(&board->mt12864k.halves[controller]);
		break;
	}
	sim_board_settle(board);
}

static void garble(struct sim_board *board, unsigned controller)
{
	switch (board->wiring.controller) {
	case CONTROLLER_HD44780:
		sim_hd44780_garble(&board->hd44780[controller], &board->seed);
		break;
	case CONTROLLER_SED1520:
		sim_sed1520_garble(&board->sed1520, &board->seed);
		break;
	case CONTROLLER_RW1065:
		sim_rw1065_garble(&board->mt12864k.halves[controller], &board->seed);
		break;
	}
}

static void scramble_modes(struct sim_board *board, unsigned controller)
{
	switch (board->wiring.controller) {
	case CONTROLLER_HD44780:
		sim_hd44780_scramble_modes(&board->hd44780[controller], &board->seed);
		break;
	case CONTROLLER_SED1520:
		sim_sed1520_scramble_modes(&board->sed1520, &board->seed);
		break;
	case CONTROLLER_RW1065:
		sim_rw1065_scramble_modes(&board->mt12864k.halves[controller], &board->seed);
		sim_mt12864k_scramble_control(&board->mt12864k, &board->seed);
		break;
	}
	upset(board, controller);
}

void sim_board_stray_byte(struct sim_board *board, unsigned controller, bool data, uint8_t byte)
{
	struct sim_breaches ignored = { 0 };

	switch (board->wiring.controller) {
	case CONTROLLER_HD44780:
		sim_hd44780_take(&board->hd44780[controller], data, byte, &ignored);
		break;
	case CONTROLLER_SED1520:
		sim_sed1520_write(&board->sed1520, data, byte, &ignored);
		break;
	case CONTROLLER_RW1065:
		sim_rw1065_take(&board->mt12864k.halves[controller], data, byte, &ignored);
		break;
	}
	upset(board, controller);
}

static void stray_strobe(struct sim_board *board, unsigned controller, uint64_t now_ns)
{
	struct sim_breaches ignored = { 0 };
	struct sim_lines lines = { .rs = noise_bit(&board->seed) };

	lines.data = noise_byte(&board->seed);
	if (board->wiring.controller != CONTROLLER_HD44780) {
		sim_board_stray_byte(board, controller, lines.rs, lines.data);
		return;
	}
	/* First so that the pulse is not lost to a busy controller, then for what it set going. */
	upset(board, controller);
	sim_hd44780_rise(&board->hd44780[controller], lines, now_ns, &ignored);
	sim_hd44780_fall(&board->hd44780[controller], lines, now_ns, &ignored);
	upset(board, controller);
}

static void brown_out(struct sim_board *board, uint64_t now_ns)
{
	sim_board_power_on(board, now_ns);
	board->mcp230xx.upset = board->wiring.bus == BUS_MCP23017;
	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		upset(board, i);
	}
}

void sim_board_inject(struct sim_board *board, enum sim_fault fault, uint64_t seed, uint64_t now_ns)
{
	enum sim_contact contact = board->contact;
	bool missed = board->missed;
	unsigned count = sim_board_controllers(board);

	board->seed = seed;
	switch (fault) {
	case SIM_FAULT_GARBLE:
		for (unsigned i = 0; i < count; i++) {
			garble(board, i);
		}
		break;
	case SIM_FAULT_MODE:
		scramble_modes(board, random_below(&board->seed, count));
		break;
	case SIM_FAULT_STROBE:
		stray_strobe(board, random_below(&board->seed, count), now_ns);
		break;
	case SIM_FAULT_BROWNOUT:
		brown_out(board, now_ns);
		board->contact = contact;
		board->missed = missed;
		break;
	case SIM_FAULT_UNPLUG:
		board->contact = board->wiring.bus != BUS_GPIO && contact != SIM_CONTACT_BROKEN
					 ? SIM_CONTACT_FAILING
					 : SIM_CONTACT_BROKEN;
		break;
	case SIM_FAULT_PLUG:
		/* Only a driver that saw the module go can know to wait for its power. */
		if (missed) {
			sim_board_power_on(board, now_ns);
		} else {
			brown_out(board, now_ns);
		}
		break;
	}
}

void sim_board_reconnect(struct sim_board *board)
{
	/* Unnoticed, the gap has cost the controller an unknown number of strobes. */
	for (unsigned i = 0; i < sim_board_controllers(board) && !board->missed; i++) {
		upset(board, i);
	}
	board->contact = SIM_CONTACT_GOOD;
	board->missed = false;
	sim_board_abandon(board);
}
