/* SPDX-License-Identifier: MIT */
#include "common/sim/board.h"

#include "common/sim/noise.h"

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
	sim_board_model(board)->upset(board, controller);
	sim_board_settle(board);
}

void sim_board_stray_byte(struct sim_board *board, unsigned controller, bool data, uint8_t byte)
{
	struct sim_breaches ignored = { 0 };

	sim_board_model(board)->take(board, controller, data, byte, &ignored);
	upset(board, controller);
}

static void stray_strobe(struct sim_board *board, unsigned controller, uint64_t now_ns)
{
	const struct sim_model *model = sim_board_model(board);
	struct sim_breaches ignored = { 0 };
	struct sim_lines lines = { .rs = noise_bit(&board->seed) };

	lines.data = noise_byte(&board->seed);
	if (!model->rise) {
		sim_board_stray_byte(board, controller, lines.rs, lines.data);
		return;
	}
	/* First so that the pulse is not lost to a busy controller, then for what it set going. */
	upset(board, controller);
	model->rise(board, controller, lines, now_ns, &ignored);
	model->fall(board, controller, lines, now_ns, &ignored);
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
	unsigned chosen;

	board->seed = seed;
	switch (fault) {
	case SIM_FAULT_GARBLE:
		for (unsigned i = 0; i < count; i++) {
			sim_board_model(board)->garble(board, i);
		}
		break;
	case SIM_FAULT_MODE:
		chosen = random_below(&board->seed, count);
		sim_board_model(board)->scramble_modes(board, chosen);
		upset(board, chosen);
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
		board->contact = bus_is_i2c(board->wiring.bus) && contact != SIM_CONTACT_BROKEN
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
