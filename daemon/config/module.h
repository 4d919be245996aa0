/* SPDX-License-Identifier: MIT */
/* A module and its wiring, checked and with defaults filled in: all that a driver is told. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/raster.h"
#include "driver/model.h"

#define DEVICE_NAME_SIZE 256
#define DEVICE_SIM "sim"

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

/* Those of Adafruit's plate, on its first pins. */
#define PLATE_BUTTONS 5

/* Unused bytes are zero, so that two of these compare with memcmp. */
struct module_config {
	const struct model *model;
	struct geometry geometry;
	struct capabilities capabilities;
	enum rom rom;
	bool split;     /* one row, addressed as two halves */
	bool tall_font; /* 5x10 */
	struct panel panel;
	struct raster raster; /* of a frame buffer */
	unsigned rotate;      /* degrees. This and the next two are done above the driver. */
	enum mirror mirror;
	unsigned drift_ms; /* 0: off */

	enum bus_kind bus;
	char device[DEVICE_NAME_SIZE]; /* a path, a GPIO chip's label, or "sim" */
	bool simulated;
	bool shared_adapter; /* another display is on the same I2C adapter */
	uint8_t address;     /* of the expander, or of the first controller */
	uint8_t control_address;
	unsigned i2c_hz; /* 0: ask the device tree */
	unsigned spi_hz;
	char gpio[DEVICE_NAME_SIZE]; /* beside I2C or SPI, the chip that has the pins */
	unsigned i2c_max_bytes;      /* 0: find the adapter's limit */
	struct pin pins[SIGNAL_COUNT];
	char dimmer[DEVICE_NAME_SIZE]; /* the backlight's folder in sysfs, or empty */
	unsigned buttons; /* a bit for each pin of the expander that has a button to ground */

	bool readback;
	unsigned exec_time_us;
	unsigned clear_time_us;
	unsigned refresh_ms; /* 0: off */
};
