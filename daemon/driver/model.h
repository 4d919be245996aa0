/* SPDX-License-Identifier: MIT */
/* The controllers, a descriptor each, and the models of module that are built on them. */
#pragma once

#include <stddef.h>

#include "base/frame.h"
#include "common/text/rom.h"
#include "common/util.h"
#include "common/wiring.h"

/* Where a chip's jumpers can put it on I2C. */
struct addresses {
	struct {
		uint8_t first;
		uint8_t last;
	} ranges[2];
	const char *description;
	uint8_t usual; /* 0: there is no such chip */
};

/* The keys of a [display] section that follow from neither the bus nor the capabilities. */
enum {
	KEYS_OF_CHARACTERS = BIT(0),  /* rom, exec_time and clear_time */
	KEYS_OF_PANELS = BIT(1),      /* column_offset, row_offset, gpio and reset */
	KEYS_OF_OLEDS = BIT(2),       /* com_pins and multiplex */
	KEYS_OF_SERIAL_LCDS = BIT(3), /* bias and ratio */
	KEYS_OF_PIXELS = BIT(4),      /* zoom, foreground and background */
	KEYS_OF_REFERENCE = BIT(5),   /* reference */
	KEYS_OF_TFTS = BIT(6),        /* color_order and inverted */
};

struct controller {
	const struct driver *driver;
	const void *data;                  /* for a driver that serves several */
	const struct sim_model *sim_model; /* NULL: it is on no board, but a frame buffer */
	unsigned buses;                    /* a bit for each enum bus_kind. */
	unsigned keys;
	struct capabilities capabilities; /* apart from a backlight on a pin */
	bool partial_repair;              /* only a start restores everything */

	/* On a parallel bus. */
	unsigned roms; /* a bit for each enum rom that it can select; 0 if one is fitted */
	bool needs_eight_bits;
	int max_cells; /* a larger glass has a second controller, with its own E; or 0 */

	/* On BUS_OWN_I2C. */
	struct addresses addresses;
	unsigned chip_count;                /* at one address after the other */
	struct addresses control_addresses; /* of a register beside them */
	/* A bit for each low nibble that its status tends to have; 0 keeps it out of --probe. */
	uint16_t status_nibbles;

	unsigned spi_hz;         /* the default on BUS_OWN_SPI */
	unsigned ram_columns;    /* where that is not PANEL_MAX_COLUMNS; or 0 */
	const char *wider_model; /* a look-alike that has so many, or NULL */
	unsigned ram_rows;       /* where `row_offset` counts those; or 0 */
};

extern const struct controller hd44780_controller;
extern const struct controller ws0010_controller;
extern const struct controller sed1520_controller;
extern const struct controller rw1065_controller;
extern const struct controller framebuffer_controller;
extern const struct controller ssd1306_controller;
extern const struct controller ssd1315_controller;
extern const struct controller ssd1309_controller;
extern const struct controller sh1106_controller;
extern const struct controller st7565_controller;
extern const struct controller st7567_controller;
extern const struct controller uc1701_controller;
extern const struct controller nt75451_controller;
extern const struct controller st7789_controller;
extern const struct controller st7735_controller;
extern const struct controller ili9341_controller;

struct model {
	const char *name;
	const struct controller *controller;
	struct geometry geometry; /* no cols and rows where the configuration gives the size */
	enum rom rom;
	unsigned exec_time_us;
	unsigned clear_time_us;
	unsigned cycle_ns;          /* of E, where the usual microsecond is too short */
	const struct panel *panels; /* the usual one first, and one of no width last; or NULL */
	bool internal_reference;    /* with every panel */
	int contrast;               /* the default in percent, if it has its own */
};

extern const struct model models[];
extern const size_t model_count;

/* A configuration with one simulated display of each MELT model. */
extern const char model_showcase[];

/* Finds a model by its name in any case, or returns NULL. */
const struct model *model_find(const char *name);
