/* SPDX-License-Identifier: MIT */
/* The parallel port that the HD44780 and the SED1520 share: the edges of E and their timing. */
#pragma once

#include "common/sim/rules.h"

struct sim_port_timing {
	unsigned cycle_ns;
	unsigned write_pulse_ns;
	unsigned read_pulse_ns;
	unsigned address_setup_ns;
	unsigned address_hold_ns;
	unsigned data_setup_ns;
	unsigned data_hold_ns;
	unsigned access_ns;
	bool either_edge; /* which edge takes the data is unknown */
};

/* Levels as the controller sees them. */
struct sim_lines {
	uint8_t data;
	uint8_t driven; /* the data lines that the host drives hard */
	bool rs;
	bool rw;
	bool e;
};

struct sim_port {
	struct sim_lines lines;
	struct sim_lines taken; /* as they were when E last fell */
	uint8_t reply;          /* what the controller drives during a read */
	bool inherited; /* whoever will lower E did not raise it, and cannot know it is high */
	uint64_t rose_ns;
	uint64_t fell_ns;
	uint64_t address_ns;
	uint64_t data_ns;
};

enum sim_edge {
	SIM_EDGE_NONE,
	SIM_EDGE_RISE,
	SIM_EDGE_FALL,
};

/* With `skewed`, lines that change together do so in no known order. */
enum sim_edge sim_port_set(struct sim_port *port, const struct sim_port_timing *timing,
			   struct sim_lines next, bool skewed, uint64_t now_ns,
			   struct sim_breaches *breaches);

/* What the controller puts on the data lines: all ones when it lets go of them. */
uint8_t sim_port_get(const struct sim_port *port, const struct sim_port_timing *timing,
		     uint64_t now_ns, struct sim_breaches *breaches);
