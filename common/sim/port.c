/* SPDX-License-Identifier: MIT */
#include "common/sim/port.h"

static void check_rise(const struct sim_port *port, const struct sim_port_timing *timing,
		       uint64_t now_ns, struct sim_breaches *breaches)
{
	sim_require(breaches, SIM_RULE_CYCLE, now_ns >= port->rose_ns + timing->cycle_ns);
	sim_require(breaches, SIM_RULE_ADDRESS_SETUP,
		    now_ns >= port->address_ns + timing->address_setup_ns);
	if (timing->either_edge && !port->lines.rw) {
		sim_require(breaches, SIM_RULE_POLARITY,
			    now_ns >= port->data_ns + timing->data_setup_ns);
	}
}

static void check_fall(const struct sim_port *port, const struct sim_port_timing *timing,
		       uint64_t now_ns, struct sim_breaches *breaches)
{
	unsigned pulse_ns = port->lines.rw ? timing->read_pulse_ns : timing->write_pulse_ns;

	sim_require(breaches, SIM_RULE_PULSE, now_ns >= port->rose_ns + pulse_ns);
	if (!port->lines.rw) {
		sim_require(breaches, SIM_RULE_DATA_SETUP,
			    now_ns >= port->data_ns + timing->data_setup_ns);
	}
}

static bool address_differs(struct sim_lines a, struct sim_lines b)
{
	return a.rs != b.rs || a.rw != b.rw;
}

static bool contends(struct sim_lines lines)
{
	return lines.e && lines.rw && lines.driven;
}

/* Checks what RS, R/W and the data are about to do, once a fall of E has been recorded. */
static void check_change(const struct sim_port *port, const struct sim_port_timing *timing,
			 struct sim_lines next, uint64_t now_ns, struct sim_breaches *breaches)
{
	bool stays_high = port->lines.e && next.e;

	if (address_differs(port->lines, next)) {
		sim_require(breaches, SIM_RULE_ADDRESS_HOLD,
			    !stays_high && now_ns >= port->fell_ns + timing->address_hold_ns);
	}
	if (port->lines.data != next.data) {
		sim_require(breaches, SIM_RULE_DATA_HOLD,
			    port->taken.rw || now_ns >= port->fell_ns + timing->data_hold_ns);
		sim_require(breaches, SIM_RULE_POLARITY,
			    !(timing->either_edge && stays_high && !next.rw));
	}
	sim_require(breaches, SIM_RULE_CONTENTION, contends(port->lines) || !contends(next));
}

enum sim_edge sim_port_set(struct sim_port *port, const struct sim_port_timing *timing,
			   struct sim_lines next, bool skewed, uint64_t now_ns,
			   struct sim_breaches *breaches)
{
	bool rises = !port->lines.e && next.e;
	bool falls = port->lines.e && !next.e;
	bool address_moves = address_differs(port->lines, next);
	bool data_moves = port->lines.data != next.data;

	if (falls) {
		port->taken = port->lines;
	}
	if (!port->inherited) {
		if (falls) {
			check_fall(port, timing, now_ns, breaches);
			port->fell_ns = now_ns;
		}
		check_change(port, timing, next, now_ns, breaches);
		if (skewed && (rises || falls)) {
			sim_require(breaches, SIM_RULE_SKEW, !address_moves && !data_moves);
		}
	}

	port->lines = next;
	port->inherited &= next.e;
	if (address_moves) {
		port->address_ns = now_ns;
	}
	if (data_moves) {
		port->data_ns = now_ns;
	}
	if (rises) {
		check_rise(port, timing, now_ns, breaches);
		port->rose_ns = now_ns;
		return SIM_EDGE_RISE;
	}
	return falls ? SIM_EDGE_FALL : SIM_EDGE_NONE;
}

uint8_t sim_port_get(const struct sim_port *port, const struct sim_port_timing *timing,
		     uint64_t now_ns, struct sim_breaches *breaches)
{
	if (!port->lines.e || !port->lines.rw) {
		return UINT8_MAX;
	}
	if (!sim_require(breaches, SIM_RULE_EARLY_READ,
			 now_ns >= port->rose_ns + timing->access_ns)) {
		return ~port->reply;
	}
	return port->reply;
}
