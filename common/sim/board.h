/* SPDX-License-Identifier: MIT */
/*
 * A module with its backpack and wiring. It is a plain value with no pointer and no clock: each
 * event brings its time, so a board can live in shared memory or be fed a recording.
 */
#pragma once

#include "common/clock.h"
#include "common/i2c_message.h"
#include "common/sim/faults.h"
#include "common/sim/hd44780.h"
#include "common/sim/mcp230xx.h"
#include "common/sim/model.h"
#include "common/sim/mt12864k.h"
#include "common/sim/page_chip.h"
#include "common/sim/pcf8574.h"
#include "common/sim/sed1520.h"
#include "common/sim/tft.h"
#include "common/sim/ws0010.h"
#include "common/text/rom.h"
#include "common/wiring.h"

#define SIM_MAX_PINS 64
#define SIM_MAX_CONTROLLERS 2
#define SIM_MAX_COLUMNS 128

struct sim_wiring {
	unsigned model; /* in sim_models */
	enum bus_kind bus;
	uint8_t address;
	uint8_t control_address;
	struct pin pins[SIGNAL_COUNT]; /* numbered below SIM_MAX_PINS; `inverted` is an inverter */
	unsigned buttons; /* an expander's pins that have a button to ground, and no resistor */

	/* For an HD44780. */
	int cols;
	int rows;
	bool split;
	enum rom rom;
	bool melt_times;
	unsigned slowness; /* a clone's times as a multiple of the datasheet's, or 0 */

	struct panel panel; /* for a controller that takes many */
	enum mirror mirror; /* how that shows a picture which is upright on the usual one */

	uint8_t stuck_low; /* data lines, D0 in bit 0 */
	uint8_t stuck_high;
};

enum sim_contact {
	SIM_CONTACT_GOOD,
	SIM_CONTACT_FAILING, /* it breaks during the next I2C message */
	SIM_CONTACT_BROKEN,
};

struct sim_board {
	struct sim_wiring wiring;
	struct sim_breaches breaches;
	uint64_t changes; /* bytes that a controller took, and changes of the backlight */
	uint64_t strobes;
	uint64_t seed;
	enum sim_contact contact;
	bool missed; /* the host has been refused since the contact broke */

	struct sim_pins pins; /* of the host or the expander */
	unsigned pressed;     /* of the wiring's buttons */
	enum backlight backlight;
	struct sim_port ports[SIM_MAX_CONTROLLERS];
	struct sim_pcf8574 pcf8574;
	struct sim_mcp230xx mcp230xx;
	union {
		struct {
			struct sim_hd44780 hd44780[SIM_MAX_CONTROLLERS];
			struct sim_ws0010 ws0010[SIM_MAX_CONTROLLERS];
		};
		struct sim_sed1520 sed1520;
		struct sim_mt12864k mt12864k;
		struct sim_page_chip page_chip;
		struct sim_tft tft;
	};
};

/* What shows, in the controller's terms. It has no padding, so two compare with memcmp. */
struct sim_view {
	uint64_t dots[SIM_MAX_COLUMNS];
	uint64_t pixel_changes; /* in place of those on a TFT that is on; never 0 there */
	struct sim_text texts[SIM_MAX_CONTROLLERS];
	uint8_t power;
	uint8_t backlight;
	uint32_t contrast;
};

static inline const struct sim_model *sim_board_model(const struct sim_board *board)
{
	return sim_models[board->wiring.model];
}

static inline unsigned sim_board_controllers(const struct sim_board *board)
{
	return board->wiring.pins[SIGNAL_E2].wired ? 2 : MAX(sim_board_model(board)->count, 1);
}

/* board.c: power, the glass, the lines and SPI. */

void sim_board_init(struct sim_board *board, const struct sim_wiring *wiring, uint64_t now_ns);
void sim_board_power_on(struct sim_board *board, uint64_t now_ns);
void sim_board_view(const struct sim_board *board, struct sim_view *view);

/* One GPIO call, or one byte to the expander, has left all the pins like this. */
void sim_board_set_pins(struct sim_board *board, struct sim_pins pins, uint64_t now_ns);

/* The levels of all the pins, with what the module drives. */
uint64_t sim_board_get_pins(struct sim_board *board, uint64_t now_ns);

/* A byte on SPI, which the level of D/C makes a command or data. */
void sim_board_spi(struct sim_board *board, uint8_t byte, unsigned hz, unsigned mode,
		   uint64_t now_ns);

/* The driver has gone or lost track, perhaps with E high. The next one cannot know. */
void sim_board_abandon(struct sim_board *board);

/* Brings `backlight` and the excuse for breaches up to date with the chips. */
void sim_board_settle(struct sim_board *board);

/* i2c.c: messages. */

struct sim_i2c_wire {
	unsigned hz;
	uint64_t start_ns;
	uint64_t clocks; /* since `start_ns`: 9 a byte, the address included, and 2 a message */
	uint64_t bytes;
	void (*after_byte)(struct sim_i2c_wire *wire, struct sim_board *board); /* or NULL */
};

uint64_t sim_i2c_now_ns(const struct sim_i2c_wire *wire);

bool sim_board_has_address(const struct sim_board *board, unsigned address);

/* Returns whether every byte was acknowledged. `board` is NULL if none has the address. */
bool sim_i2c_message(struct sim_i2c_wire *wire, struct sim_board *board,
		     const struct i2c_message *message);

/* faults.c */

void sim_board_inject(struct sim_board *board, enum sim_fault fault, uint64_t seed,
		      uint64_t now_ns);

/* A chosen fault: a controller carries out a byte that nobody sent. */
void sim_board_stray_byte(struct sim_board *board, unsigned controller, bool data, uint8_t byte);

/* Ends SIM_FAULT_UNPLUG for a module that kept its power. */
void sim_board_reconnect(struct sim_board *board);
