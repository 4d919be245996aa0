/* SPDX-License-Identifier: MIT */
#include "test_card.h"

#include <string.h>

/* Tooth N is N dots long, so a picture that is N dots off loses N teeth on one side. */
#define TEETH 5

#define OFFSET_ADVICE                                                                                   \
	"  Teeth missing on one side, and a stripe at the other: change \"column_offset\" by their\n"   \
	"    number. Raise it if that side is the left one without rotate and mirror, else lower it.\n" \
	"  The upper and lower halves exchanged, with a diamond for the cross: \"row_offset\" = 32.\n"  \
	"  Too low or too high: raising \"row_offset\" moves it up, and 63 is one row down.\n"
#define PLACEMENT_ADVICE                                                                           \
	"  The F is backwards, however you turn the glass: set \"mirror\" to x, or to y if the\n"  \
	"    filled corner is at the bottom left.\n"                                               \
	"  The F is an F, but the filled corner is not at the top left: set \"rotate\".\n"         \
	"  One side of the border comes and goes: that is \"drift\", and no defect."
#define OLED_ADVICE                                                                                        \
	"  Only the middle of the picture: \"size\" is too large.\n"                                       \
	"  Dotted diagonals, and teeth run together: \"size\" is too tall; try 128x32.\n"                  \
	"  Every other line dark: \"size\" is too short; try 128x64.\n"                                    \
	"  Two pictures through each other: give \"com_pins\" the other of 0x02 and 0x12.\n" OFFSET_ADVICE \
		PLACEMENT_ADVICE
#define CELLS_ADVICE                                                                               \
	"  Rows shifted, missing or run together: \"size\" is wrong.\n"                            \
	"  Half of a single row blank: change \"split\".\n"                                        \
	"  Other characters: data lines are swapped, or \"exec_time\" is too short."

static const char ssd1306_advice[] =
	"  Noise with patches of the picture, or two teeth missing: set \"model\" to sh1106.\n"
	"  Nothing at all: check the supply and \"reset\", and on SPI \"dc\". An ssd1306 stays\n"
	"    dark if \"model\" is ssd1309.\n"
	"  An ssd1306 or ssd1315 that is very dim: set \"reference\" to internal.\n" OLED_ADVICE;

static const char sh1106_advice[] =
	"  Nothing at all, or two teeth missing: set \"model\" to ssd1306. If it stays dark,\n"
	"    check the supply and \"reset\", and on SPI \"dc\".\n" OLED_ADVICE;

static const char st7565_advice[] =
	"  Blank or all dark: try \"lcdctl set contrast=40%\" and other levels, and the other\n"
	"    values of \"model\": st7565, st7567, uc1701. Then check \"dc\" and \"reset\".\n"
	"  Only a part of the picture: \"size\" is wrong.\n"
	"  Noise: lower \"spi_hz\".\n" OFFSET_ADVICE PLACEMENT_ADVICE;

static const char framebuffer_advice[] =
	"  Nothing, or a console's text: \"device\" is another screen, or the console draws on it.\n"
	"  Too fine, too coarse, or with a wide margin: change \"zoom\".\n"
	"  Teeth missing on one side: the kernel's driver has the wrong size or offset.\n" PLACEMENT_ADVICE;

static const char tft_advice[] =
	"  Black or white all over: check \"dc\", \"reset\" and \"backlight\". A board without a CS\n"
	"    pin needs \"spi_mode\" = 3.\n"
	"  Only a part of the picture, or much noise beside it: \"size\" or \"model\" is wrong.\n"
	"  Specks, or lines that slip: lower \"spi_hz\".\n"
	"  Teeth missing on one side: change \"column_offset\" or \"row_offset\", as the colours' page\n"
	"    tells. A tooth is \"zoom\" pixels.\n" PLACEMENT_ADVICE;

static const char tft_colors_advice[] =
	"  RED is blue, and BLACK is black: give \"color_order\" the other of rgb and bgr.\n"
	"  RED is cyan, and BLACK is white: give \"inverted\" the other of yes and no.\n"
	"  RED is yellow: change both.\n"
	"  The border is missing on one side, with a stripe of noise at the other. Without rotate\n"
	"    and mirror, if it is missing on the left raise \"column_offset\" by the stripe's\n"
	"    pixels, and on the right lower it; at the top raise \"row_offset\", and at the bottom\n"
	"    lower it.";

static const char framebuffer_colors_advice[] =
	"  RED is blue: the kernel's driver has the wrong order of colours.\n"
	"  RED is cyan, and BLACK is white: it has the wrong inversion.\n"
	"  The border is missing on one side: it has the wrong size or offset.";

static const char halves_advice[] =
	"  Nothing at all: check the contrast, the power, the wiring and \"model\".\n"
	"  One half blank: that half's controller is not reached; check \"address\".\n"
	"  Noise: a data line is loose or swapped, or \"e\" needs inverting.";

static const char lcd_advice[] =
	"  Nothing at all: turn the contrast trimmer. An OLED needs \"model\" ws0010.\n"
	"  Rows of blocks: the module has power but no commands; check the wiring.\n" CELLS_ADVICE;

static const char ws0010_advice[] =
	"  Nothing at all: check the supply and the wiring. An LCD needs \"model\" hd44780.\n" CELLS_ADVICE;

const char *test_card_advice(const struct display *display)
{
	static const struct {
		const char *prefix; /* of the model's name */
		const char *advice;
	} models[] = {
		{ "ssd13", ssd1306_advice },    { "sh1106", sh1106_advice },
		{ "st75", st7565_advice },      { "uc1701", st7565_advice },
		{ "MT-12864B", st7565_advice }, { "framebuffer", framebuffer_advice },
		{ "ws0010", ws0010_advice },    { "st77", tft_advice },
		{ "ili", tft_advice },
	};

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		if (strncmp(display->model, models[i].prefix, strlen(models[i].prefix)) == 0) {
			return models[i].advice;
		}
	}
	return display->dots ? halves_advice : lcd_advice;
}

const char *test_colors_advice(const struct display *display)
{
	return test_card_advice(display) == tft_advice ? tft_colors_advice
						       : framebuffer_colors_advice;
}

/* Whether a dot is lit that lies `depth` inside a side of this `length`, and `along` it. */
static bool is_on_side(int depth, int along, int length)
{
	int in_comb = along - (length / 2 - TEETH - 1);

	if (in_comb < 0 || in_comb > 2 * TEETH) {
		return depth == 0;
	}
	return in_comb % 2 == 1 && depth <= in_comb / 2;
}

/* No turn makes its mirror image an F. It stands between the diagonals, beside a comb. */
static void draw_letter(struct bitmap *bitmap)
{
	static const char letter[5][4] = { "###", "#..", "##.", "#..", "#.." };
	int scale = MAX(MIN(bitmap->width, bitmap->height) / 32, 1);
	int width = 3 * scale;
	int height = 5 * scale;
	bool wide = bitmap->width >= bitmap->height;
	int left = wide ? TEETH + 2 : (bitmap->width - width) / 2;
	int top = wide ? (bitmap->height - height) / 2 : bitmap->height - TEETH - 2 - height;

	for (int y = MAX(top, 0); y < MIN(top + height, bitmap->height); y++) {
		for (int x = MAX(left, 0); x < MIN(left + width, bitmap->width); x++) {
			bitmap_set(bitmap, x, y,
				   letter[(y - top) / scale][(x - left) / scale] == '#');
		}
	}
}

void test_card_draw(struct bitmap *bitmap)
{
	int right = bitmap->width - 1;
	int bottom = bitmap->height - 1;
	int steps = MAX(MAX(right, bottom), 1);

	for (int y = 0; y <= bottom; y++) {
		for (int x = 0; x <= right; x++) {
			bitmap_set(bitmap, x, y,
				   is_on_side(MIN(x, right - x), y, bitmap->height) ||
					   is_on_side(MIN(y, bottom - y), x, bitmap->width));
		}
	}
	for (int step = 0; step <= steps; step++) {
		int x = (step * right + steps / 2) / steps;
		int y = (step * bottom + steps / 2) / steps;

		bitmap_set(bitmap, x, y, true);
		bitmap_set(bitmap, right - x, y, true);
	}
	for (int y = 0; y < MIN(right, bottom) / 4; y++) {
		for (int x = 0; x + y < MIN(right, bottom) / 4; x++) {
			bitmap_set(bitmap, x, y, true);
		}
	}
	draw_letter(bitmap);
}
