/* SPDX-License-Identifier: MIT */
/*
 * The driver of the dot controllers on I2C or SPI that take a page and two nibbles of a column for
 * an address. What sets their families apart is in a struct page_chip.
 */
#pragma once

#include "bus/serial.h"
#include "driver/driver.h"

#define PAGE_RAM_LINES 64

/* The commands that all of them have. */
enum {
	PAGE_COLUMN_LOW = 0x00,
	PAGE_COLUMN_HIGH = 0x10,
	PAGE_START_LINE = 0x40,
	PAGE_LEVEL = 0x81, /* an OLED's brightness or an LCD's contrast follows */
	PAGE_SEGMENTS_FORWARD = 0xa0,
	PAGE_SEGMENTS_REVERSED = 0xa1,
	PAGE_SHOW_RAM = 0xa4,
	PAGE_ALL_DOTS_ON = 0xa5, /* with an LCD's display off, this saves power */
	PAGE_NOT_INVERTED = 0xa6,
	PAGE_DISPLAY_OFF = 0xae,
	PAGE_DISPLAY_ON = 0xaf,
	PAGE_SET_PAGE = 0xb0,
	PAGE_COMMONS_REVERSED = 0xc8,
	PAGE_NOP = 0xe3,
};

/* The `data` of the controller's descriptor. */
struct page_chip {
	void (*power_up)(struct serial *bus); /* once, with the display off; or NULL */
	/* Restores the family's own registers, unseen on a healthy module. */
	void (*write_settings)(struct serial *bus, const struct module_config *config);
	int level_count;
	bool has_windows; /* Solomon's horizontal addressing */
};

extern const struct driver page_driver;
