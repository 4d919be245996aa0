/* SPDX-License-Identifier: MIT */
/*
 * A simulated module on simulated wires. It takes the place of the kernel's devices, keeps the
 * datasheet's state and timing rules, and counts each breach. It belongs to one thread.
 */
#pragma once

#include "base/frame.h"
#include "bus/devices.h"
#include "common/clock.h"
#include "common/sim/faults.h"
#include "config/module.h"

struct sim_board;
struct simulator;

/*
 * The module is wired as `config` says, but keeps its datasheet's times whatever waits are
 * configured. I2C transfers take their wire time on `clock`, at `i2c_hz` or else 400 kHz.
 */
struct simulator *simulator_new(const struct module_config *config, struct clock *clock);
void simulator_free(struct simulator *simulator);

const struct devices *simulator_devices(struct simulator *simulator);

/* The models themselves (board.h), for a test that needs a stuck line or a chosen fault. */
struct sim_board *simulator_board(struct simulator *simulator);

/*
 * What the glass shows, decoded from the model's own RAM and registers. Cells are as
 * charmap_read() gives them, and a module that is switched off shows nothing.
 */
void simulator_glass(const struct simulator *simulator, struct frame *glass);

/* The same for a board on its own. */
void sim_board_frame(const struct sim_board *board, struct frame *frame);

uint64_t simulator_breaches(const struct simulator *simulator);

/* The rule that was last broken, or "". */
const char *simulator_last_breach(const struct simulator *simulator);

void simulator_inject(struct simulator *simulator, enum sim_fault fault, uint64_t seed);

/* Calls `observer` whenever a controller has taken a byte or the backlight has changed. */
void simulator_observe(struct simulator *simulator, void (*observer)(void *data), void *data);
