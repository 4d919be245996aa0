/* SPDX-License-Identifier: MIT */
/* A module and its wiring, checked and with defaults filled in: all that a driver is told. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/raster.h"
#include "driver/model.h"

#define DEVICE_NAME_SIZE 256
#define DEVICE_SIM "sim"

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
