/* SPDX-License-Identifier: MIT */
/* A board driven by hand, with no driver: pin by pin, or message by message. */
#pragma once

#include "../unit.h"
#include "common/sim/board.h"
#include "sim/simulator.h"

/* On GPIO each signal is on the pin with its own number, and D0 to D7 are the low byte. */
#define DATA 0xffU
#define RS BIT(SIGNAL_RS)
#define RW BIT(SIGNAL_RW)
#define E1 BIT(SIGNAL_E1)
#define E2 BIT(SIGNAL_E2)

struct rig {
	struct sim_board board;
	uint64_t now_ns;
	struct sim_pins pins;
	unsigned e; /* the lines that are strobed */
	unsigned hz;
};

struct sim_wiring gpio_wiring(const char *controller, int data_lines);
struct sim_wiring hd44780_wiring(int cols, int rows, enum rom rom, int data_lines);

/* Power comes on, and `wait_ms` pass. */
void rig_init(struct rig *rig, struct sim_wiring wiring, unsigned wait_ms);

/* One GPIO call, after `wait_ns`. */
void rig_set(struct rig *rig, uint64_t wait_ns, unsigned mask, unsigned levels);

/* A write and a read within every rule of the port. They take 3 us. */
void rig_strobe(struct rig *rig, unsigned levels);
uint8_t rig_read(struct rig *rig, unsigned rs);

/* A whole byte, in two halves on four lines, then time enough for any command. */
void rig_write(struct rig *rig, unsigned levels);
void rig_print(struct rig *rig, const char *text);

/* Takes an HD44780 from any state to an empty glass, with this Function Set. */
void rig_start(struct rig *rig, uint8_t function);

bool rig_message(struct rig *rig, uint8_t address, bool read, uint8_t *bytes, size_t length);
uint8_t rig_receive(struct rig *rig, uint8_t address);

#define rig_send(rig, address, ...)                                                                \
	rig_message(rig, address, false, (uint8_t[]){ __VA_ARGS__ },                               \
		    sizeof((uint8_t[]){ __VA_ARGS__ }))

const struct geometry *rig_geometry(const struct rig *rig);

/* What the glass shows. Its picture is good for the next few calls. */
struct frame rig_frame(const struct rig *rig);
void expect_row(const struct rig *rig, int y, const char *ascii);

/* The names of the rules broken since the last call, in the table's order, with blanks between. */
const char *take_breaches(struct rig *rig, char *names);

#define expect_breaches(rig, names) assert_string_equal(take_breaches(rig, (char[512]){ 0 }), names)
