/* SPDX-License-Identifier: MIT */
#include "rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config/config.h"
#include "text/font.h"

const char *const rig_setups[] = {
	"model = MT-16S2H\nbus = gpio\n",
	"model = MT-16S2H\nwiring = adafruit\ni2c_hz = 100000\n",
	MT_20S4A PCF8574_100K,
	MT_20S4A GPIO_8_BITS,
	MT_20S4A "bus = mcp23017\ni2c_hz = 100000\n",
	"model = hd44780\nsize = 16x1\nwiring = mjkdz\ni2c_hz = 100000\n",
	"model = hd44780\nsize = 20x1\nfont = 5x10\nwiring = widehk\ni2c_hz = 100000\n" READBACK,
	"model = hd44780\nsize = 8x2\nbus = gpio\n" READBACK,
	"model = hd44780\nsize = 16x4\nrom = a02\n" PCF8574_100K READBACK,
	"model = hd44780\nsize = 40x4\nbus = gpio\n",
	"model = hd44780\nsize = 40x4\nrom = melt\nbus = mcp23017\ni2c_hz = 100000\n"
	"rs = 15\ne = 13, 2\ndata = 12, 11, 1, !9\nbacklight = !6\n",
	MT_12S2,
	MT_12S2 "bus = mcp23017\ni2c_hz = 100000\n" READBACK,
	MT_12864K "i2c_hz = 100000\n",
	SSD1306 "i2c_hz = 100000\n",
	"model = ssd1309\nsize = 64x32\nbus = spi\nreset = 25\n",
	"model = sh1106\nsize = 72x40\ni2c_hz = 100000\nreset = !4\n",
	"model = st7565\n",
	"model = st7789\nsize = 135x240\nbackground = blue\n",
	"model = st7735\nsize = 80x160\nreset = 25\nspi_mode = 3\n",
	"model = ili9341\nzoom = 5\nreset = 25\n",
	NULL,
};

struct rig *rig_new(const char *format, ...)
{
	struct rig *rig = calloc(1, sizeof(*rig));
	struct config *config;
	char text[512];
	va_list args;

	assert_non_null(rig);
	va_start(args, format);
	vsnprintf(rig->setup, sizeof(rig->setup), format, args);
	va_end(args);
	snprintf(text, sizeof(text), "[display test]\ndevice = sim\n%s", rig->setup);
	if (config_parse("setup", text, strlen(text), true, &config, &rig->error) < 0) {
		fail_msg("%s", rig->error.text);
	}
	rig->config = config->displays->module;
	config_free(config);

	test_clock_init(&rig->clock);
	rig->simulator = simulator_new(&rig->config, &rig->clock.clock);
	assert_non_null(rig->simulator);
	rig->board = simulator_board(rig->simulator);
	tap_init(&rig->tap, simulator_devices(rig->simulator), &rig->clock.clock);

	rig->frame = new_frame(&rig->config.geometry);
	rig->frame.backlight = BACKLIGHT_ON;
	rig->frame.contrast = CONTRAST_DEFAULT;
	rig->frame.power = true;
	for (size_t i = 0; i < rig->frame.cell_count; i++) {
		rig->frame.cells[i].ch = ' ';
	}
	return rig;
}

void rig_discard(struct rig *rig)
{
	module_free(rig->module);
	simulator_free(rig->simulator);
	frame_finish(&rig->frame);
	free(rig);
}

static void expect_no_breach(const struct rig *rig)
{
	if (simulator_breaches(rig->simulator) > 0) {
		fail_msg("%s, with:\n%s", simulator_last_breach(rig->simulator), rig->setup);
	}
}

void rig_free(struct rig *rig)
{
	expect_no_breach(rig);
	rig_discard(rig);
}

static int expect_success(const struct rig *rig, int status)
{
	if (status < 0) {
		fail_msg("%s, with:\n%s", rig->error.text, rig->setup);
	}
	return status;
}

int rig_try_start(struct rig *rig)
{
	if (!rig->module) {
		rig->module = module_new(&rig->config, &rig->tap.devices, &rig->clock.clock);
	}
	assert_non_null(rig->module);
	return module_start(rig->module, &rig->frame, &rig->error);
}

void rig_start(struct rig *rig)
{
	module_free(rig->module);
	rig->module = NULL;
	expect_success(rig, rig_try_start(rig));
}

void rig_show(struct rig *rig)
{
	expect_success(rig, module_show(rig->module, &rig->frame, &rig->error));
}

uint64_t rig_show_clocks(struct rig *rig)
{
	uint64_t before = rig->tap.clocks;

	rig_show(rig);
	expect_frame(rig);
	return rig->tap.clocks - before;
}

bool rig_repair_step(struct rig *rig, unsigned step)
{
	return expect_success(rig, module_repair(rig->module, step, &rig->error));
}

void rig_repair(struct rig *rig)
{
	for (unsigned step = 0; rig_repair_step(rig, step); step++) {
		expect(rig, step < 1000);
	}
}

uint32_t rig_random(struct rig *rig, uint32_t bound)
{
	return random_below(&rig->seed, bound);
}

void rig_print(struct rig *rig, int x, int y, const char *text)
{
	for (int cell = y * rig->config.geometry.cols + x; *text; cell++) {
		rig->frame.cells[cell] = (struct cell){ .ch = (unsigned char)*text++ };
	}
}

static uint64_t glass_mask(const struct rig *rig)
{
	return UINT64_MAX >> (64 - rig->config.geometry.height);
}

static uint64_t random_column(struct rig *rig)
{
	uint64_t high = rig_random(rig, UINT32_MAX);

	return (high << 32 | rig_random(rig, UINT32_MAX)) & glass_mask(rig);
}

static size_t cell_count(const struct rig *rig)
{
	return rig->config.geometry.cols * rig->config.geometry.rows;
}

static void draw_noise_cells(struct rig *rig)
{
	enum rom rom = rig->config.rom;
	size_t glyph_count = rig_random(rig, rig->config.tall_font ? 5 : 9);
	struct cell glyphs[8] = { 0 };

	if (rom == ROM_MELT) {
		rom = rig_random(rig, 2) ? ROM_MELT0 : ROM_MELT1;
	}
	for (size_t i = 0; i < glyph_count; i++) {
		glyphs[i].kind = CELL_BITMAP;
		for (size_t row = 0; row < PATTERN_HEIGHT; row++) {
			glyphs[i].pattern.rows[row] = rig_random(rig, BIT(PATTERN_WIDTH));
		}
	}
	for (size_t i = 0; i < cell_count(rig); i++) {
		uint32_t ch = rom_decode(rom, ' ' + rig_random(rig, 256 - ' '));

		rig->frame.cells[i] = (struct cell){ .ch = ch ? ch : ' ' };
		if (glyph_count > 0 && rig_random(rig, 4) == 0) {
			rig->frame.cells[i] = glyphs[rig_random(rig, glyph_count)];
		}
	}
}

void rig_paint(struct rig *rig, struct area area, struct color_pair pair)
{
	uint8_t index = frame_add_pair(&rig->frame, pair);

	for (unsigned y = area.y; y < area.y + area.height; y++) {
		memset(frame_color_row(&rig->frame, y) + area.x, index, area.width);
	}
}

static uint32_t random_color(struct rig *rig)
{
	return rig_random(rig, 4) ? rig_random(rig, COLOR_WHITE + 1) : COLOR_DEFAULT;
}

static void paint_a_box(struct rig *rig)
{
	const struct bitmap *dots = &rig->frame.dots;
	struct area box = { .x = rig_random(rig, dots->width) };
	struct color_pair pair = { .ink = random_color(rig) };

	box.y = rig_random(rig, dots->height);
	box.width = 1 + rig_random(rig, dots->width - box.x);
	box.height = 1 + rig_random(rig, dots->height - box.y);
	pair.ground = random_color(rig);
	rig_paint(rig, box, pair);
}

static void draw_noise_in_color(struct rig *rig)
{
	struct frame *frame = &rig->frame;
	LOCAL_FRAME(blank, &rig->config.geometry);

	frame_copy_dots(frame, &blank);
	frame->invert = rig_random(rig, 2);
	for (int y = 0; y < frame->dots.height; y++) {
		for (int x = 0; x < frame->dots.width; x++) {
			bitmap_set(&frame->dots, x, y, rig_random(rig, 2));
		}
	}
	for (int left = rig_random(rig, 8); left > 0; left--) {
		paint_a_box(rig);
	}
}

void rig_draw_noise(struct rig *rig)
{
	if (rig->frame.colors) {
		draw_noise_in_color(rig);
		return;
	}
	if (!rig->config.geometry.dots) {
		draw_noise_cells(rig);
		return;
	}
	uint64_t columns[BITMAP_MAX_SIDE];

	for (int x = 0; x < rig->config.geometry.width; x++) {
		columns[x] = random_column(rig);
	}
	bitmap_from_columns(&rig->frame.dots, columns);
}

void rig_scroll(struct rig *rig, int dots)
{
	uint64_t mask = glass_mask(rig);
	uint64_t kept = (dots > 0 ? mask >> dots : mask << -dots) & mask;
	uint64_t columns[BITMAP_MAX_SIDE];

	bitmap_to_columns(&rig->frame.dots, columns);
	for (int x = 0; x < rig->config.geometry.width; x++) {
		uint64_t moved = dots > 0 ? columns[x] >> dots : columns[x] << -dots;

		columns[x] = (moved & kept) | (random_column(rig) & ~kept);
	}
	bitmap_from_columns(&rig->frame.dots, columns);
}

static void change_a_little(struct rig *rig)
{
	const struct geometry *geometry = &rig->config.geometry;

	for (int left = 1 + rig_random(rig, 12); left > 0; left--) {
		if (geometry->dots) {
			size_t x = rig_random(rig, geometry->width);

			flip_dot(&rig->frame.dots, x, rig_random(rig, geometry->height));
		} else {
			size_t cell = rig_random(rig, cell_count(rig));

			rig->frame.cells[cell] = (struct cell){ .ch = '0' + rig_random(rig, 10) };
		}
	}
}

static void change_settings(struct rig *rig)
{
	const struct model *model = rig->config.model;
	struct frame *frame = &rig->frame;

	frame->power = rig_random(rig, 5) > 0;
	frame->backlight = level_round(rig_random(rig, BACKLIGHT_ON + 1),
				       MAX(rig->config.capabilities.backlight_levels, 2));
	if (rig->config.capabilities.contrast_levels) {
		frame->contrast = level_round(rig_random(rig, CONTRAST_MAX + 1),
					      rig->config.capabilities.contrast_levels);
	}
	if (!model->geometry.dots) {
		frame->cursor = rig_random(rig, CURSOR_BLINK + 1);
		frame->cursor_x = rig_random(rig, rig->config.geometry.cols);
		frame->cursor_y = rig_random(rig, rig->config.geometry.rows);
	}
}

void rig_change(struct rig *rig)
{
	int height = rig->config.geometry.height;
	uint32_t kind = rig_random(rig, 8);

	if (kind == 0) {
		rig_draw_noise(rig);
	} else if (kind <= 2 && rig->frame.colors) {
		paint_a_box(rig);
	} else if (kind == 1 && rig->config.geometry.dots) {
		rig_scroll(rig, (int)rig_random(rig, 2 * height - 1) - (height - 1));
	} else {
		change_a_little(rig);
	}
	if (rig_random(rig, 4) == 0) {
		change_settings(rig);
	}
}

static bool look_alike(const struct cell *a, const struct cell *b)
{
	return memcmp(a, b, sizeof(*a)) == 0 ||
	       memcmp(a->kind == CELL_TEXT ? font_pattern(a->ch) : &a->pattern,
		      b->kind == CELL_TEXT ? font_pattern(b->ch) : &b->pattern,
		      sizeof(a->pattern)) == 0;
}

static void expect_picture(const struct rig *rig, const struct frame *glass)
{
	const struct frame *frame = &rig->frame;

	if (rig->config.geometry.dots) {
		expect(rig, same_dots(&glass->dots, &frame->dots));
		return;
	}
	for (size_t i = 0; i < cell_count(rig); i++) {
		expect(rig, look_alike(&glass->cells[i], &frame->cells[i]));
	}
	expect(rig, glass->cursor == frame->cursor);
	if (frame->cursor != CURSOR_OFF) {
		expect(rig,
		       glass->cursor_x == frame->cursor_x && glass->cursor_y == frame->cursor_y);
	}
}

/* Worked out afresh, with the dots in the middle of the glass. */
static uint32_t wanted_color(const struct rig *rig, int x, int y)
{
	const struct raster *raster = &rig->config.raster;
	const struct frame *frame = &rig->frame;
	int zoom = MAX(raster->zoom, 1);

	x -= ((int)raster->width - frame->dots.width * zoom) / 2;
	y -= ((int)raster->height - frame->dots.height * zoom) / 2;
	if (x < 0 || y < 0 || x >= frame->dots.width * zoom || y >= frame->dots.height * zoom) {
		return frame->invert ? raster->foreground : raster->background;
	}
	struct color_pair pair = raster_resolve(raster, frame_pair_at(frame, x / zoom, y / zoom));

	return bitmap_get(&frame->dots, x / zoom, y / zoom) ? pair.ink : pair.ground;
}

static void expect_pixels(const struct rig *rig)
{
	for (int y = 0; y < rig->config.panel.height; y++) {
		for (int x = 0; x < rig->config.panel.width; x++) {
			uint32_t seen = sim_tft_color(rig->board, x, y);

			/* Five bits are within 4 of eight, and six within 2. */
			expect(rig, color_distance(seen, wanted_color(rig, x, y)) <= 4 + 2 + 4);
		}
	}
}

void expect_frame(struct rig *rig)
{
	bool oled = rig->config.capabilities.oled;
	bool on = rig->frame.power && (rig->frame.backlight || !oled);
	LOCAL_FRAME(glass, &rig->config.geometry);
	LOCAL_FRAME(shadow, &rig->config.geometry);

	expect_no_breach(rig);
	simulator_glass(rig->simulator, &glass);
	expect(rig, glass.power == on);
	expect(rig, glass.backlight == (oled && !on ? BACKLIGHT_OFF : rig->frame.backlight));
	expect(rig, glass.contrast == rig->frame.contrast);
	if (on && glass.colors) {
		expect_pixels(rig);
		raster_recognize(&rig->config.raster, &glass, &rig->frame);
	}
	if (on) {
		expect_picture(rig, &glass);
	}
	module_glass(rig->module, &shadow);
	expect(rig, frame_equal(&shadow, &glass));
}

void expect_error(const struct rig *rig, const char *part)
{
	if (!strstr(rig->error.text, part)) {
		fail_msg("\"%s\" lacks \"%s\", with:\n%s", rig->error.text, part, rig->setup);
	}
}
