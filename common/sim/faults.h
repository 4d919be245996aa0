/* SPDX-License-Identifier: MIT */
/* The faults that a model can be made to suffer. */
#pragma once

/* What goes wrong in the field. One that a controller cannot suffer becomes its nearest kind. */
enum sim_fault {
	SIM_FAULT_GARBLE,   /* some of the picture's RAM and the glyphs change */
	SIM_FAULT_MODE,     /* mode bits, cursor, shift, ROM page, start line or register change */
	SIM_FAULT_STROBE,   /* one stray pulse on E, or one stray byte */
	SIM_FAULT_BROWNOUT, /* controller and expander go back to their power-on state */
	SIM_FAULT_UNPLUG,   /* the device stops answering, part of the way into a transfer */
	SIM_FAULT_PLUG,     /* it answers again, freshly powered */
};

/* Indexed by enum sim_fault, and NULL-terminated. */
extern const char *const sim_fault_names[];
