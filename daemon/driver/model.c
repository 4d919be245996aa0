/* SPDX-License-Identifier: MIT */
#include "driver/model.h"

#include <strings.h>

#define CELLS(c, r)                                                                                \
	{                                                                                          \
		.cols = (c), .rows = (r), .width = (c)*PATTERN_WIDTH,                              \
		.height = (r)*PATTERN_HEIGHT, .cell_width = PATTERN_WIDTH                          \
	}

enum {
	SEQUENTIAL = 0x02,
	ALTERNATIVE = 0x12,
};

static const struct panel oleds[] = {
	{ 128, 64, .column_offset = 0, .multiplex = 64, .com_pins = ALTERNATIVE },
	{ 128, 32, .column_offset = 0, .multiplex = 32, .com_pins = SEQUENTIAL },
	{ 96, 16, .column_offset = 0, .multiplex = 16, .com_pins = SEQUENTIAL },
	{ 72, 40, .column_offset = 28, .multiplex = 40, .com_pins = ALTERNATIVE,
	  .internal_reference = true },
	{ 64, 48, .column_offset = 32, .multiplex = 48, .com_pins = ALTERNATIVE },
	{ 64, 32, .column_offset = 32, .multiplex = 32, .com_pins = ALTERNATIVE },
	{ 0 },
};

/* The 96x16 and the 64x48 are a guess: an SSD1306's, in the middle of the wider RAM. */
static const struct panel sh1106_oleds[] = {
	{ 128, 64, .column_offset = 2, .multiplex = 64, .com_pins = ALTERNATIVE },
	{ 128, 32, .column_offset = 2, .row_offset = 16, .multiplex = 32, .com_pins = ALTERNATIVE },
	{ 96, 16, .column_offset = 2, .multiplex = 16, .com_pins = SEQUENTIAL },
	{ 72, 40, .column_offset = 30, .row_offset = 12, .multiplex = 40, .com_pins = ALTERNATIVE },
	{ 64, 48, .column_offset = 34, .multiplex = 48, .com_pins = ALTERNATIVE },
	{ 64, 32, .column_offset = 32, .multiplex = 32, .com_pins = ALTERNATIVE },
	{ 0 },
};

#define LCD_PANEL 128, 64, .multiplex = 64, .com_pins = ALTERNATIVE

static const struct panel dogm128[] = { { LCD_PANEL, .bias = 9, .ratio = 7 }, { 0 } };
static const struct panel luma_st7567[] = { { LCD_PANEL, .bias = 7, .ratio = 2 }, { 0 } };
static const struct panel mini12864[] = { { LCD_PANEL, .bias = 9, .ratio = 3 }, { 0 } };

static const struct panel st7789_tfts[] = {
	{ 240, 240, .column_offset = 0, .row_offset = 0, .inverted = true },
	{ 135, 240, .column_offset = 52, .row_offset = 40, .inverted = true },
	{ 172, 320, .column_offset = 34, .row_offset = 0, .inverted = true },
	{ 240, 280, .column_offset = 0, .row_offset = 20, .inverted = true },
	{ 240, 320, .column_offset = 0, .row_offset = 0, .inverted = true },
	{ 0 },
};

/* The 128x160 is the one with a black tab on its film. */
static const struct panel st7735_tfts[] = {
	{ 128, 160, .column_offset = 0, .row_offset = 0 },
	{ 128, 128, .column_offset = 2, .row_offset = 1, .bgr = true },
	{ 80, 160, .column_offset = 26, .row_offset = 1, .bgr = true, .inverted = true },
	{ 0 },
};

static const struct panel ili9341_tfts[] = { { 240, 320, .bgr = true }, { 0 } };

const struct model models[] = {
	{
		.name = "MT-16S2H",
		.controller = &hd44780_controller,
		.geometry = CELLS(16, 2),
		.rom = ROM_MELT,
		.exec_time_us = 40,
		.clear_time_us = 5000,
	},
	{
		.name = "MT-20S4A",
		.controller = &hd44780_controller,
		.geometry = CELLS(20, 4),
		.rom = ROM_MELT,
		.exec_time_us = 40,
		.clear_time_us = 5000,
	},
	{
		.name = "MT-12S2",
		.controller = &sed1520_controller,
		.geometry = { .dots = true,
			      .cols = 12,
			      .rows = 2,
			      .width = 61,
			      .height = 16,
			      .cell_width = 5,
			      .mark_width = 1 },
	},
	{
		.name = "MT-12864K",
		.controller = &rw1065_controller,
		.geometry = { .dots = true,
			      .cols = 21,
			      .rows = 8,
			      .width = 128,
			      .height = 64,
			      .cell_width = 6 },
	},
	{ "ssd1306", &ssd1306_controller, .panels = oleds },
	{ "ssd1315", &ssd1315_controller, .panels = oleds, .internal_reference = true },
	{ "ssd1309", &ssd1309_controller, .panels = oleds },
	{ "sh1106", &sh1106_controller, .panels = sh1106_oleds },
	{ "st7565", &st7565_controller, .panels = dogm128, .contrast = 35 },
	{ "st7567", &st7567_controller, .panels = luma_st7567, .contrast = 90 },
	{ "uc1701", &uc1701_controller, .panels = mini12864, .contrast = 63 },
	{ "MT-12864B", &nt75451_controller, .panels = dogm128, .contrast = 76 },
	{ "st7789", &st7789_controller, .panels = st7789_tfts },
	{ "st7735", &st7735_controller, .panels = st7735_tfts },
	{ "ili9341", &ili9341_controller, .panels = ili9341_tfts },
	{
		/* Hitachi's part takes 53 us a byte at its slowest clock. The cycle is the
		   ST7066U's. */
		.name = "hd44780",
		.controller = &hd44780_controller,
		.geometry = CELLS(0, 0),
		.rom = ROM_A00,
		.exec_time_us = 60,
		.clear_time_us = 5000,
		.cycle_ns = 1200,
	},
	{
		/* Clear takes 6.2 ms at its usual clock. The datasheet gives the rest no time. */
		.name = "ws0010",
		.controller = &ws0010_controller,
		.geometry = CELLS(0, 0),
		.rom = ROM_A00,
		.exec_time_us = 50,
		.clear_time_us = 8000,
	},
	{ .name = "framebuffer", .controller = &framebuffer_controller, .geometry.dots = true },
};

const size_t model_count = ARRAY_SIZE(models);

const char model_showcase[] = "[display 20x4]\nmodel = MT-20S4A\ndevice = sim\n"
			      "[display 16x2]\nmodel = MT-16S2H\ndevice = sim\n"
			      "[display 12x2]\nmodel = MT-12S2\ndevice = sim\n"
			      "[display 128x64]\nmodel = MT-12864K\ndevice = sim\n";

const struct model *model_find(const char *name)
{
	for (size_t i = 0; i < model_count; i++) {
		if (strcasecmp(name, models[i].name) == 0) {
			return &models[i];
		}
	}
	return NULL;
}
