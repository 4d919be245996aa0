/* SPDX-License-Identifier: MIT */
/* The OLED controllers: Solomon's SSD1306, SSD1315 and SSD1309, and Sino Wealth's SH1106. */
#include "driver/page_driver.h"

/* Each of these is followed by one parameter. */
enum {
	SET_FADE = 0x23,
	SET_PUMP = 0x8d,
	SET_MULTIPLEX = 0xa8,
	SET_REFERENCE = 0xad,
	SET_CONVERTER = 0xad, /* what an SH1106 takes that code for */
	SET_OFFSET = 0xd3,
	SET_CLOCK = 0xd5,
	SET_ZOOM = 0xd6,
	SET_PRECHARGE = 0xd9,
	SET_COM_PINS = 0xda,
	SET_DESELECT_LEVEL = 0xdb,
	SET_LOCK = 0xfd,
};

enum {
	OFF = 0x00,
	PUMP_ON = 0x14,
	CONVERTER_ON = 0x8b,
	REFERENCE_EXTERNAL = 0x00,
	REFERENCE_INTERNAL = 0x30,
	UNLOCKED = 0x12,
};

enum {
	STOP_SCROLLING = 0x2e,
	SET_SCROLL_AREA = 0xa3, /* the fixed rows follow, and then the others */
	CONVERTER_8_VOLTS = 0x32,
	END_READ_MODIFY_WRITE = 0xee,
};

static void write_glass(struct serial *bus, const struct panel *panel)
{
	serial_command(bus, SET_MULTIPLEX, panel->multiplex - 1, SET_OFFSET, panel->row_offset,
		       SET_COM_PINS, panel->com_pins, PAGE_SEGMENTS_REVERSED);
}

/* The area bounds the start line even when nothing scrolls. A reset makes it the whole RAM. */
static void end_scrolling(struct serial *bus)
{
	serial_command(bus, STOP_SCROLLING, SET_SCROLL_AREA, 0, PAGE_RAM_LINES);
}

/* Fading and zoom are in its datasheet from revision 1.2 on. */
static void write_ssd1306(struct serial *bus, const struct module_config *config)
{
	end_scrolling(bus);
	serial_command(bus, SET_FADE, OFF, SET_ZOOM, OFF, SET_PUMP, PUMP_ON);
	serial_command(bus, SET_CLOCK, 0x80, SET_PRECHARGE, 0xf1, SET_DESELECT_LEVEL, 0x20);
	/* Only the SSD1315's datasheet has this, but a 72x40 stays dark without it. */
	if (config->panel.internal_reference) {
		serial_command(bus, SET_REFERENCE, REFERENCE_INTERNAL);
	}
	write_glass(bus, &config->panel);
}

static void write_ssd1315(struct serial *bus, const struct module_config *config)
{
	write_ssd1306(bus, config);
	if (!config->panel.internal_reference) {
		serial_command(bus, SET_REFERENCE, REFERENCE_EXTERNAL);
	}
}

/* It has no pump: the board supplies the glass. */
static void write_ssd1309(struct serial *bus, const struct module_config *config)
{
	serial_command(bus, SET_LOCK, UNLOCKED);
	end_scrolling(bus);
	serial_command(bus, SET_CLOCK, 0xa0, SET_PRECHARGE, 0xf1, SET_DESELECT_LEVEL, 0x34);
	write_glass(bus, &config->panel);
}

/* The converter is to be switched in the dark, but on a healthy module this switches nothing. */
static void write_sh1106(struct serial *bus, const struct module_config *config)
{
	serial_command(bus, END_READ_MODIFY_WRITE, SET_CONVERTER, CONVERTER_ON, CONVERTER_8_VOLTS);
	serial_command(bus, SET_CLOCK, 0x80, SET_PRECHARGE, 0x22, SET_DESELECT_LEVEL, 0x35);
	write_glass(bus, &config->panel);
}

#define OLED(chip, windows, more_keys)                                                             \
	.driver = &page_driver,                                                                    \
	.data = &(const struct page_chip){ .write_settings = write_##chip,                         \
					   .level_count = 256,                                     \
					   .has_windows = (windows) },                             \
	.sim_model = &sim_##chip##_model, .buses = BIT(BUS_OWN_I2C) | BIT(BUS_OWN_SPI),            \
	.keys = KEYS_OF_PANELS | KEYS_OF_OLEDS | (more_keys),                                      \
	.capabilities = { .backlight_levels = BACKLIGHT_ON + 1, .glows = true, .oled = true },     \
	.addresses = { { { 0x3c, 0x3d } }, "0x3c or 0x3d", 0x3c }, .chip_count = 1

/* Solomon allows 10 MHz, and Sino Wealth 4. */
const struct controller ssd1306_controller = {
	OLED(ssd1306, true, KEYS_OF_REFERENCE),
	.status_nibbles = BIT(3) | BIT(4) | BIT(5) | BIT(6) | BIT(7),
	.spi_hz = 8000000,
	.ram_columns = 128,
	.wider_model = "sh1106",
};
const struct controller ssd1315_controller = {
	OLED(ssd1315, true, KEYS_OF_REFERENCE),
	.spi_hz = 8000000,
	.ram_columns = 128,
	.wider_model = "sh1106",
};
const struct controller ssd1309_controller = {
	OLED(ssd1309, true, 0),
	.spi_hz = 8000000,
};
const struct controller sh1106_controller = {
	OLED(sh1106, false, 0),
	.status_nibbles = BIT(0) | BIT(8),
	.spi_hz = 4000000,
};
