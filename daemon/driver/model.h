/* SPDX-License-Identifier: MIT */
/* The controllers, a descriptor each, and the models of module that are built on them. */
#pragma once

#include <stddef.h>

#include "base/frame.h"
#include "common/util.h"
#include "text/rom.h"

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
	KEYS_OF_CHARACTERS = BIT(0), /* rom, exec_time and clear_time */
	KEYS_OF_PIXELS = BIT(1),     /* zoom, foreground and background */
};

struct controller {
	const struct driver *driver;
	const struct sim_model *sim_model; /* NULL: it is on no board, but a frame buffer */
	unsigned buses;                    /* a bit for each enum bus_kind. */
	unsigned keys;
	struct capabilities capabilities; /* apart from a backlight on a pin */

	/* On a parallel bus. */
	bool needs_eight_bits;
	int max_cells; /* a larger glass has a second controller, with its own E; or 0 */

	/* On BUS_OWN_I2C. */
	struct addresses addresses;
	unsigned chip_count;                /* at one address after the other */
	struct addresses control_addresses; /* of a register beside them */
};

extern const struct controller hd44780_controller;
extern const struct controller sed1520_controller;
extern const struct controller rw1065_controller;
extern const struct controller framebuffer_controller;

struct model {
	const char *name;
	const struct controller *controller;
	struct geometry geometry; /* no cols and rows where the configuration gives the size */
	enum rom rom;
	unsigned exec_time_us;
	unsigned clear_time_us;
};

extern const struct model models[];
extern const size_t model_count;

/* A configuration with one simulated display of each MELT model. */
extern const char model_showcase[];

/* Finds a model by its name in any case, or returns NULL. */
const struct model *model_find(const char *name);
