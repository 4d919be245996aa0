/* SPDX-License-Identifier: MIT */
#include "common/sim/board.h"

#include "common/random.h"

#define CLOCKS_PER_BYTE 9

uint64_t sim_i2c_now_ns(const struct sim_i2c_wire *wire)
{
	return wire->start_ns + DIV_ROUND_UP(wire->clocks * NS_PER_S, wire->hz);
}

bool sim_board_has_address(const struct sim_board *board, unsigned address)
{
	const struct sim_wiring *wiring = &board->wiring;
	unsigned count = wiring->bus == BUS_OWN_I2C ? sim_board_controllers(board) : 1;

	return bus_is_i2c(wiring->bus) && address &&
	       (address - wiring->address < count || address == wiring->control_address);
}

/* Returns whether the address is acknowledged. */
static bool start(struct sim_board *board, const struct i2c_message *message, unsigned hz)
{
	if (board->wiring.bus == BUS_OWN_I2C) {
		return sim_board_model(board)->i2c_start(board, message, hz);
	}
	if (board->wiring.bus == BUS_MCP23008 || board->wiring.bus == BUS_MCP23017) {
		sim_mcp230xx_start(&board->mcp230xx);
	}
	return true;
}

static void write_byte(struct sim_board *board, unsigned address, uint8_t byte, uint64_t now_ns)
{
	if (board->wiring.bus == BUS_OWN_I2C) {
		board->changes += sim_board_model(board)->i2c_write(board, address, byte, now_ns);
		sim_board_settle(board);
	} else if (board->wiring.bus == BUS_PCF8574) {
		board->pcf8574.latch = byte;
		sim_board_set_pins(board, sim_pcf8574_pins(&board->pcf8574), now_ns);
	} else {
		sim_mcp230xx_write(&board->mcp230xx, byte, &board->breaches);
		sim_board_set_pins(board, sim_mcp230xx_pins(&board->mcp230xx), now_ns);
	}
}

static uint8_t read_byte(struct sim_board *board, uint64_t now_ns)
{
	switch (board->wiring.bus) {
	case BUS_OWN_I2C:
		return sim_board_model(board)->i2c_read(board);
	case BUS_PCF8574:
		return sim_board_get_pins(board, now_ns);
	default:
		return sim_mcp230xx_read(&board->mcp230xx, sim_board_get_pins(board, now_ns),
					 &board->breaches);
	}
}

static void clock_byte(struct sim_i2c_wire *wire)
{
	wire->clocks += CLOCKS_PER_BYTE;
	wire->bytes++;
}

/* A chip samples its pins as a byte begins, and sets them as it acknowledges one. */
static size_t move_bytes(struct sim_i2c_wire *wire, struct sim_board *board,
			 const struct i2c_message *message, size_t count)
{
	size_t i;

	for (i = 0; i < count && board->contact != SIM_CONTACT_BROKEN; i++) {
		if (message->read) {
			message->bytes[i] = read_byte(board, sim_i2c_now_ns(wire));
		}
		clock_byte(wire);
		if (!message->read) {
			write_byte(board, message->address, message->bytes[i],
				   sim_i2c_now_ns(wire));
		}
		if (wire->after_byte) {
			wire->after_byte(wire, board);
		}
	}
	return i;
}

static bool deliver(struct sim_i2c_wire *wire, struct sim_board *board,
		    const struct i2c_message *message)
{
	bool failing = board->contact == SIM_CONTACT_FAILING;
	size_t count = failing ? random_below(&board->seed, message->length) : message->length;
	bool addressed = board->contact != SIM_CONTACT_BROKEN && start(board, message, wire->hz);
	size_t moved = addressed ? move_bytes(wire, board, message, count) : 0;

	if (board->contact == SIM_CONTACT_GOOD) {
		return addressed;
	}
	if (addressed && moved < message->length) {
		clock_byte(wire); /* the one that is not acknowledged */
	}
	board->contact = SIM_CONTACT_BROKEN;
	board->missed = true;
	return false;
}

bool sim_i2c_message(struct sim_i2c_wire *wire, struct sim_board *board,
		     const struct i2c_message *message)
{
	bool acknowledged;

	wire->clocks++;
	clock_byte(wire);
	acknowledged = board && deliver(wire, board, message);
	wire->clocks++;
	return acknowledged;
}
