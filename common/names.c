/* SPDX-License-Identifier: MIT */
#include "common/names.h"

#include "common/wiring.h"

const char *const cursor_names[] = { "off", "line", "block", "blink", NULL };

const char *const parallel_bus_names[] = { "gpio", "pcf8574", "mcp23008", "mcp23017", NULL };

const char *const signal_names[] = {
	"d0", "d1", "d2", "d3", "d4",    "d5",     "d6",     "d7",     "rs",
	"rw", "e1", "e2", "dc", "reset", "light1", "light2", "light3", NULL,
};

_Static_assert(ARRAY_SIZE(signal_names) == SIGNAL_COUNT + 1, "a signal has no name");

const char *const module_keys[] = {
	"model",      "size",      "rom",      "split",  "rotate", "mirror",    "column_offset",
	"row_offset", "multiplex", "com_pins", "wiring", "bus",    "device",    "address",
	"i2c_hz",     "rs",        "rw",       "e",      "data",   "backlight", NULL,
};
