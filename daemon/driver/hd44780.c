/* SPDX-License-Identifier: MIT */
/* Character modules: one HD44780 or a relative, or two of them for the halves of a 40x4. */
#include <errno.h>

#include "driver/driver.h"
#include "driver/hd44780_chip.h"
#include "text/charmap.h"

#define MAX_CHIPS 2

enum {
	STEP_WIRING,
	STEP_RESYNC,
	STEP_FIRST_MODES, /* one for each chip; the memories follow */
};

struct font {
	size_t slot_count;
	size_t rows;
	size_t codes_per_slot; /* each of which stands for 8 bytes of CGRAM */
};

static const struct font small_font = { .slot_count = 8, .rows = 8, .codes_per_slot = 1 };
static const struct font tall_font = { .slot_count = 4, .rows = 11, .codes_per_slot = 2 };

static const uint8_t cursor_bits[] = {
	[CURSOR_OFF] = 0,
	[CURSOR_LINE] = HD44780_UNDERLINE,
	[CURSOR_BLOCK] = HD44780_BLINK,
	[CURSOR_BLINK] = HD44780_UNDERLINE | HD44780_BLINK,
};

struct hd44780 {
	struct module module;
	const struct hd44780_variant *variant;
	struct parallel *bus;
	const struct font *font;
	size_t chip_count;
	size_t cell_count; /* of each chip */
	struct hd44780_chip chips[MAX_CHIPS];
	struct charmap maps[MAX_CHIPS];
	bool backlight;
	bool power;
	enum cursor cursor;
	size_t cursor_cell; /* in the frame */
};

static struct hd44780 *lcd_of(const struct module *module)
{
	return container_of(module, struct hd44780, module);
}

/* Where a chip keeps one of its cells. Rows 2 and 3 are the rest of the lines of rows 0 and 1. */
static size_t cell_place(const struct hd44780 *lcd, size_t cell)
{
	const struct module_config *config = lcd->module.context.config;
	size_t cols =
		config->split ? DIV_ROUND_UP(config->geometry.cols, 2) : config->geometry.cols;
	size_t row = cell / cols;

	return row % 2 * HD44780_LINE_SIZE + row / 2 * cols + cell % cols;
}

static size_t glyph_place(const struct hd44780 *lcd, size_t slot, size_t row)
{
	return HD44780_CGRAM + slot * lcd->font->codes_per_slot * PATTERN_HEIGHT + row;
}

static uint8_t function_for(const struct hd44780 *lcd, enum rom page)
{
	const struct module_config *config = lcd->module.context.config;
	/* MELT's controller knows no other mode, however few rows the glass has. */
	bool melt = page == ROM_MELT0 || page == ROM_MELT1;
	bool two_lines = config->geometry.rows > 1 || config->split || (melt && !config->tall_font);

	return HD44780_FUNCTION | (lcd->bus->width == 8 ? HD44780_8_BITS : 0) |
	       (two_lines ? HD44780_TWO_LINES : 0) | (config->tall_font ? HD44780_TALL_FONT : 0) |
	       (page == ROM_MELT1 || page == ROM_WINSTAR ? HD44780_ROM_PAGE_1 : 0);
}

static void write_codes(struct hd44780 *lcd, struct hd44780_chip *chip, const struct charmap *map)
{
	for (size_t cell = 0; cell < lcd->cell_count; cell++) {
		uint8_t code = map->codes[cell];

		hd44780_store(chip, cell_place(lcd, cell),
			      code < map->slot_count ? code * lcd->font->codes_per_slot : code);
	}
	hd44780_write_stale(chip);
}

static void write_glyphs(struct hd44780 *lcd, struct hd44780_chip *chip, const struct charmap *map,
			 unsigned loaded_before)
{
	for (size_t slot = 0; slot < map->slot_count; slot++) {
		for (size_t row = 0; row < lcd->font->rows && (map->loaded & BIT(slot)); row++) {
			size_t place = glyph_place(lcd, slot, row);

			hd44780_store(chip, place,
				      row < PATTERN_HEIGHT ? map->slots[slot].rows[row] : 0);
			chip->stale[place] |= !(loaded_before & BIT(slot));
		}
	}
	hd44780_write_stale(chip);
}

static void write_cells(struct hd44780 *lcd, size_t index, const struct cell *cells)
{
	struct hd44780_chip *chip = &lcd->chips[index];
	struct charmap between;
	struct charmap next;

	charmap_plan(&lcd->maps[index], cells, &between, &next);
	write_codes(lcd, chip, &between);
	hd44780_set_function(chip, function_for(lcd, next.page));
	write_glyphs(lcd, chip, &next, lcd->maps[index].loaded);
	write_codes(lcd, chip, &next);
	lcd->maps[index] = next;
}

static bool has_cursor(const struct hd44780 *lcd, size_t index)
{
	return lcd->cursor != CURSOR_OFF && lcd->cursor_cell / lcd->cell_count == index;
}

static uint8_t control_for(const struct hd44780 *lcd, size_t index)
{
	return HD44780_CONTROL | (lcd->power ? HD44780_DISPLAY_ON : 0) |
	       (has_cursor(lcd, index) ? cursor_bits[lcd->cursor] : 0);
}

/* The cursor is wherever the address counter is, so it is put back after every write. */
static void park_cursor(struct hd44780 *lcd)
{
	for (size_t i = 0; i < lcd->chip_count; i++) {
		if (has_cursor(lcd, i)) {
			hd44780_seek(&lcd->chips[i],
				     cell_place(lcd, lcd->cursor_cell % lcd->cell_count));
		}
	}
}

static void take_settings(struct hd44780 *lcd, const struct frame *frame)
{
	const struct module_config *config = lcd->module.context.config;
	const struct geometry *geometry = &config->geometry;
	/* An OLED's glass is its light. */
	bool power = frame->power && (frame->backlight || !config->capabilities.oled);
	bool cursor_shows = power && frame->cursor < ARRAY_SIZE(cursor_bits) &&
			    frame->cursor_x < geometry->cols && frame->cursor_y < geometry->rows;

	lcd->backlight = config->capabilities.oled ? power : frame->backlight != BACKLIGHT_OFF;
	lcd->power = power;
	lcd->cursor = cursor_shows ? frame->cursor : CURSOR_OFF;
	lcd->cursor_cell = frame->cursor_y * geometry->cols + frame->cursor_x;
}

static int hd44780_show(struct module *module, const struct frame *frame, struct error *error)
{
	struct hd44780 *lcd = lcd_of(module);

	take_settings(lcd, frame);
	parallel_set_backlight(lcd->bus, lcd->backlight);
	/* What goes off does so before the cells change, and what comes on, after. */
	for (size_t i = 0; i < lcd->chip_count; i++) {
		if ((control_for(lcd, i) & ~lcd->chips[i].control) == 0) {
			hd44780_set_control(&lcd->chips[i], control_for(lcd, i));
		}
	}
	for (size_t i = 0; i < lcd->chip_count; i++) {
		write_cells(lcd, i, &frame->cells[i * lcd->cell_count]);
	}
	park_cursor(lcd);
	for (size_t i = 0; i < lcd->chip_count; i++) {
		hd44780_set_control(&lcd->chips[i], control_for(lcd, i));
	}
	return parallel_flush(lcd->bus, error);
}

/* Makes the shadow that of a module that is cleared and dark. */
static void reset_shadow(struct hd44780 *lcd)
{
	for (size_t i = 0; i < lcd->chip_count; i++) {
		charmap_init(&lcd->maps[i], lcd->module.context.config->rom, lcd->cell_count,
			     lcd->font->slot_count);
		lcd->chips[i] = (struct hd44780_chip){
			.variant = lcd->variant,
			.bus = lcd->bus,
			.select = BIT(i),
			.function = function_for(lcd, lcd->maps[i].page),
			.control = HD44780_CONTROL,
		};
	}
}

static int hd44780_start(struct module *module, const struct frame *frame, struct error *error)
{
	struct hd44780 *lcd = lcd_of(module);
	int status = parallel_open(lcd->bus, frame->backlight != BACKLIGHT_OFF, error);

	reset_shadow(lcd);
	if (status == 0) {
		bus_sleep(&module->context, lcd->variant->power_up_ns);
	}
	for (size_t i = 0; i < lcd->chip_count && status == 0; i++) {
		if (module->context.config->readback) {
			status = hd44780_check_lines(&lcd->chips[i], error);
		}
	}
	if (status < 0) {
		return status;
	}
	lcd->variant->start(lcd->chips, lcd->chip_count);
	for (size_t i = 0; i < lcd->chip_count; i++) {
		hd44780_clear(&lcd->chips[i]);
	}
	return hd44780_show(module, frame, error);
}

/* Marks the nth byte that matters to a chip as lost: first its glyphs, and then its cells. */
static void forget_byte(struct hd44780 *lcd, size_t index, size_t n)
{
	size_t slot = n / lcd->font->rows;
	bool *stale = lcd->chips[index].stale;

	if (slot >= lcd->font->slot_count) {
		stale[cell_place(lcd, n - lcd->font->slot_count * lcd->font->rows)] = true;
	} else if (lcd->maps[index].loaded & BIT(slot)) {
		stale[glyph_place(lcd, slot, n % lcd->font->rows)] = true;
	}
}

/* Returns whether any is left. */
static bool repair_memory(struct hd44780 *lcd, size_t piece)
{
	size_t chip_bytes = lcd->font->slot_count * lcd->font->rows + lcd->cell_count;
	size_t total = lcd->chip_count * chip_bytes;
	size_t size = repair_step_size(hd44780_costs(lcd->chips).byte_ns);

	for (size_t n = piece * size; n < (piece + 1) * size && n < total; n++) {
		forget_byte(lcd, n / chip_bytes, n % chip_bytes);
	}
	for (size_t i = 0; i < lcd->chip_count; i++) {
		hd44780_write_stale(&lcd->chips[i]);
	}
	return (piece + 1) * size < total;
}

/* The memories come last: any earlier step, or a frame shown before it, may have put junk there. */
static int hd44780_repair(struct module *module, unsigned step, struct error *error)
{
	struct hd44780 *lcd = lcd_of(module);
	bool more = true;
	int status;

	if (step == STEP_WIRING) {
		parallel_restore(lcd->bus);
	} else if (step == STEP_RESYNC) {
		lcd->variant->resync(lcd->chips, lcd->chip_count);
	} else if (step - STEP_FIRST_MODES < lcd->chip_count) {
		lcd->variant->restore_modes(&lcd->chips[step - STEP_FIRST_MODES]);
	} else {
		more = repair_memory(lcd, step - STEP_FIRST_MODES - lcd->chip_count);
	}
	/* The resync is the longest step, and the next one puts back a cursor that it moved. */
	if (step > STEP_RESYNC) {
		park_cursor(lcd);
	}
	status = parallel_flush(lcd->bus, error);
	return status < 0 ? status : more;
}

static void hd44780_glass(const struct module *module, struct frame *glass)
{
	const struct hd44780 *lcd = lcd_of(module);
	size_t cols = module->context.config->geometry.cols;

	for (size_t i = 0; i < lcd->chip_count; i++) {
		charmap_read(&lcd->maps[i], &glass->cells[i * lcd->cell_count]);
	}
	for (size_t i = 0; i < lcd->chip_count * lcd->cell_count && !lcd->power; i++) {
		glass->cells[i] = (struct cell){ .ch = ' ' };
	}
	glass->backlight = lcd->backlight ? BACKLIGHT_ON : BACKLIGHT_OFF;
	glass->contrast = CONTRAST_DEFAULT;
	glass->power = lcd->power;
	if (lcd->cursor != CURSOR_OFF) {
		glass->cursor = lcd->cursor;
		glass->cursor_x = lcd->cursor_cell % cols;
		glass->cursor_y = lcd->cursor_cell / cols;
	}
}

static int hd44780_init(struct module *module)
{
	const struct module_config *config = module->context.config;
	struct hd44780 *lcd = lcd_of(module);

	lcd->bus = parallel_new(&module->context);
	if (!lcd->bus) {
		return -ENOMEM;
	}
	lcd->variant = config->model->controller->data;
	lcd->font = config->tall_font ? &tall_font : &small_font;
	lcd->chip_count = config->pins[SIGNAL_E2].wired ? 2 : 1;
	lcd->cell_count = config->geometry.cols * config->geometry.rows / lcd->chip_count;
	reset_shadow(lcd);
	return 0;
}

static void hd44780_finish(struct module *module)
{
	parallel_free(lcd_of(module)->bus);
}

static int hd44780_read_buttons(struct module *module, struct error *error)
{
	return parallel_read_buttons(lcd_of(module)->bus, error);
}

static const struct driver driver = {
	.size = sizeof(struct hd44780),
	.init = hd44780_init,
	.finish = hd44780_finish,
	.start = hd44780_start,
	.show = hd44780_show,
	.repair = hd44780_repair,
	.read_buttons = hd44780_read_buttons,
	.glass = hd44780_glass,
};

const struct controller hd44780_controller = {
	.driver = &driver,
	.data = &hd44780_variant,
	.sim_model = &sim_hd44780_model,
	.buses = PARALLEL_BUSES,
	.keys = KEYS_OF_CHARACTERS,
	.max_cells = 2 * HD44780_LINE_SIZE,
};

const struct controller ws0010_controller = {
	.driver = &driver,
	.data = &ws0010_variant,
	.sim_model = &sim_ws0010_model,
	.buses = PARALLEL_BUSES,
	.keys = KEYS_OF_CHARACTERS,
	.capabilities = { .backlight_levels = 2, .glows = true, .oled = true },
	.partial_repair = true,
	.roms = BIT(ROM_A00) | BIT(ROM_WINSTAR),
	.max_cells = 2 * HD44780_LINE_SIZE,
};
