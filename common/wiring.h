/* SPDX-License-Identifier: MIT */
/* How a module is wired: its bus, its pins, and how its glass is bonded. */
#pragma once

#include <stdbool.h>

#include "common/util.h"

enum bus_kind {
	BUS_GPIO,
	BUS_PCF8574,
	BUS_MCP23008,
	BUS_MCP23017,
	BUS_OWN_I2C, /* the controller speaks I2C itself */
	BUS_OWN_SPI,
	BUS_FRAMEBUFFER,
};

#define PARALLEL_BUSES (BIT(BUS_GPIO) | BIT(BUS_PCF8574) | BIT(BUS_MCP23008) | BIT(BUS_MCP23017))

static inline bool bus_is_parallel(enum bus_kind bus)
{
	return PARALLEL_BUSES & BIT(bus);
}

static inline bool bus_is_expander(enum bus_kind bus)
{
	return bus_is_parallel(bus) && bus != BUS_GPIO;
}

/* Whether the device is an I2C adapter. */
static inline bool bus_is_i2c(enum bus_kind bus)
{
	return bus >= BUS_PCF8574 && bus <= BUS_OWN_I2C;
}

/* Along which axes of the glass, before any turning. */
enum mirror {
	MIRROR_X = BIT(0), /* left and right are exchanged */
	MIRROR_Y = BIT(1),
};

/* The pins of a module. Four data lines are D4 to D7. */
enum signal {
	SIGNAL_D0,
	SIGNAL_D4 = 4,
	SIGNAL_D7 = 7,
	SIGNAL_RS,
	SIGNAL_RW,
	SIGNAL_E1,
	SIGNAL_E2,
	SIGNAL_DC, /* these two are for a controller on I2C or SPI */
	SIGNAL_RESET,
	SIGNAL_BACKLIGHT,
	SIGNAL_LAST_BACKLIGHT = SIGNAL_BACKLIGHT + 2, /* for red, green and blue, say */
	SIGNAL_COUNT,
};

#define BACKLIGHT_PINS (SIGNAL_LAST_BACKLIGHT - SIGNAL_BACKLIGHT + 1)

struct pin {
	bool wired;
	bool inverted;
	unsigned number; /* a GPIO offset or an expander bit (port B is 8 to 15), unless named */
	char name[32];   /* a GPIO line's name, or empty */
};

#define PANEL_MAX_COLUMNS 132 /* of the RAM */

/* How a glass is bonded to a controller that takes many, and what it needs of it. */
struct panel {
	int width;
	int height;
	unsigned column_offset;  /* the first column of the RAM that it shows */
	unsigned row_offset;     /* likewise, or by how many commons its rows are moved round */
	unsigned multiplex;      /* how many rows are scanned */
	unsigned com_pins;       /* as an OLED controller's command takes it */
	bool internal_reference; /* an OLED's board has no resistor for the current */
	unsigned bias;           /* an LCD's: 1/7 or 1/9 */
	unsigned ratio;          /* of its regulator */
	bool bgr;                /* a TFT has blue where its controller would put red */
	bool inverted;           /* a TFT needs its controller's inversion on */
	unsigned spi_mode;       /* 3 on a board without chip select, and otherwise 0 */
};
