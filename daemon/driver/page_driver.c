/* SPDX-License-Identifier: MIT */
#include "driver/page_driver.h"

#include "driver/page_ram.h"

#define WINDOW_MAX_COLUMNS 128
#define UNKNOWN UINT8_MAX

/* Only where there are windows. Each way of addressing has commands of its own. */
enum {
	SET_ADDRESSING = 0x20,
	BY_WINDOW = 0x00,
	BY_PAGE = 0x02,
	WINDOW_COLUMNS = 0x21,
	WINDOW_PAGES = 0x22,
};

/* How many bytes these take. */
enum {
	ADDRESSING_BYTES = 2,
	COLUMN_BYTES = 2,
	POINTER_BYTES = 1 + COLUMN_BYTES,
	WINDOW_BYTES = 6,
	MOST_PARAMETERS = 7,
};

enum {
	STEP_SETTINGS,
	STEP_FIRST_RAM,
};

struct page_module {
	struct module module;
	const struct page_chip *chip;
	bool writes_windows;
	/*
	 * On SPI a longer address costs next to nothing, so all is written by window. On I2C each
	 * update ends in page addressing, with the window around the glass.
	 */
	bool stays_by_window;
	struct page_ram ram;
	uint8_t page;
	uint8_t column; /* from the glass's first */
	uint8_t backlight;
	uint8_t contrast;
	bool awake;
	struct serial bus;
};

static struct page_module *lcd_of(const struct module *module)
{
	return container_of(module, struct page_module, module);
}

static bool is_oled(const struct page_module *lcd)
{
	return lcd->module.context.config->capabilities.oled;
}

static uint8_t ram_column(const struct page_module *lcd, size_t column)
{
	return lcd->module.context.config->panel.column_offset + column;
}

/* An SSD1315 has no brightness 0. */
static uint8_t level(const struct page_module *lcd)
{
	return level_of(is_oled(lcd) ? MAX(lcd->backlight, 1) : lcd->contrast,
			lcd->chip->level_count);
}

static void set_pointer(struct page_module *lcd, unsigned page, size_t column)
{
	uint8_t address = ram_column(lcd, column);

	if (lcd->page != page) {
		serial_command(&lcd->bus, PAGE_SET_PAGE | page);
	}
	/* Solomon does not say that the column outlasts a new page, or one nibble the other. */
	if (lcd->page != page || lcd->column != column) {
		serial_command(&lcd->bus, PAGE_COLUMN_HIGH | address >> 4,
			       PAGE_COLUMN_LOW | (address & 0xf));
	}
}

static void set_window(struct page_module *lcd, struct page_run window)
{
	serial_command(&lcd->bus, WINDOW_COLUMNS, ram_column(lcd, window.column),
		       ram_column(lcd, window.column + window.length - 1), WINDOW_PAGES,
		       window.page, window.page + window.pages - 1);
}

static void write_bytes(struct page_module *lcd, const struct page_run *run)
{
	uint8_t bytes[PAGE_RAM_LINES / PAGE_LINES * PAGE_RAM_MAX_WIDTH];
	size_t count = 0;

	for (unsigned page = run->page; page < run->page + run->pages; page++) {
		for (size_t x = run->column; x < run->column + run->length; x++) {
			bytes[count++] = page_ram_byte(&lcd->ram, page, x);
		}
	}
	serial_data(&lcd->bus, bytes, count);
}

/*
 * Page addressing may share its registers with the window, so it is put back to the glass's corner
 * before the window is used again. A window that is filled comes round to that corner too.
 */
static void write_window(struct page_module *lcd, const struct page_run *window)
{
	struct page_run glass = page_ram_glass(&lcd->ram);

	if (window->page == 0 && window->pages == glass.pages && window->length == glass.length) {
		set_pointer(lcd, 0, 0);
		serial_command(&lcd->bus, SET_ADDRESSING, BY_WINDOW);
		write_bytes(lcd, window);
	} else {
		serial_command(&lcd->bus, SET_ADDRESSING, BY_WINDOW);
		set_window(lcd, *window);
		write_bytes(lcd, window);
		set_window(lcd, glass);
	}
	serial_command(&lcd->bus, SET_ADDRESSING, BY_PAGE);
	lcd->page = 0;
	lcd->column = 0;
}

static void write_run(struct page_module *lcd, const struct page_run *run)
{
	if (lcd->stays_by_window) {
		set_window(lcd, *run);
		write_bytes(lcd, run);
	} else if (run->pages > 1) {
		write_window(lcd, run);
	} else {
		set_pointer(lcd, run->page, run->column);
		write_bytes(lcd, run);
		/* What follows the last column differs, and the glass's width matches no column. */
		lcd->page = run->page;
		lcd->column = run->column + run->length;
	}
}

/* Of the commands that lead to some data, and of those after it. */
static uint64_t overhead_ns(const struct page_module *lcd, size_t before, size_t after)
{
	return serial_cost_ns(&lcd->bus, before, 1) - lcd->ram.costs.byte +
	       serial_cost_ns(&lcd->bus, after, 0);
}

/* Each is the most that write_run() can spend, from where the pointer now is. */
static void update_costs(struct page_module *lcd)
{
	struct page_costs *costs = &lcd->ram.costs;
	size_t to_corner = lcd->page == 0 && lcd->column == 0 ? 0 : POINTER_BYTES;

	costs->byte = serial_cost_ns(&lcd->bus, 0, 2) - serial_cost_ns(&lcd->bus, 0, 1);
	costs->start_line = serial_cost_ns(&lcd->bus, 1, 0);
	if (lcd->stays_by_window) {
		costs->column = costs->window = costs->glass = overhead_ns(lcd, WINDOW_BYTES, 0);
		return;
	}
	costs->column = overhead_ns(lcd, COLUMN_BYTES, 0);
	costs->page = overhead_ns(lcd, POINTER_BYTES, 0) - costs->column;
	if (lcd->writes_windows) {
		costs->window = overhead_ns(lcd, ADDRESSING_BYTES + WINDOW_BYTES,
					    WINDOW_BYTES + ADDRESSING_BYTES);
		costs->glass = overhead_ns(lcd, to_corner + ADDRESSING_BYTES, ADDRESSING_BYTES);
	}
}

/* A dark module is sent no picture until it wakes. */
static void write_ram(struct page_module *lcd)
{
	struct page_run run;

	while (lcd->awake && page_ram_next_window(&lcd->ram, &run)) {
		write_run(lcd, &run);
	}
	run = (struct page_run){ 0 };
	while (lcd->awake && page_ram_next(&lcd->ram, &run)) {
		write_run(lcd, &run);
	}
}

/* An LCD has no register for its row offset, but it scans all lines, so the start line does. */
static void write_start_line(struct page_module *lcd)
{
	unsigned offset = is_oled(lcd) ? 0 : lcd->module.context.config->panel.row_offset;

	serial_command(&lcd->bus,
		       PAGE_START_LINE | (lcd->ram.start_line + offset) % PAGE_RAM_LINES);
}

static void write_power(struct page_module *lcd)
{
	serial_command(&lcd->bus, lcd->awake ? PAGE_DISPLAY_ON : PAGE_DISPLAY_OFF);
	if (!lcd->awake && !is_oled(lcd)) {
		serial_command(&lcd->bus, PAGE_ALL_DOTS_ON);
	}
}

/* A command that noise left open takes these for its parameters, so all settings must follow. */
static void end_open_command(struct page_module *lcd)
{
	for (int i = 0; i < MOST_PARAMETERS; i++) {
		serial_command(&lcd->bus, PAGE_NOP);
	}
}

/* All that the controller holds, but for its RAM and whether the display is on. */
static void write_settings(struct page_module *lcd)
{
	lcd->chip->write_settings(&lcd->bus, lcd->module.context.config);
	if (lcd->chip->has_windows) {
		serial_command(&lcd->bus, SET_ADDRESSING, BY_WINDOW);
		set_window(lcd, page_ram_glass(&lcd->ram));
		serial_command(&lcd->bus, SET_ADDRESSING,
			       lcd->stays_by_window ? BY_WINDOW : BY_PAGE);
	}
	serial_command(&lcd->bus, PAGE_COMMONS_REVERSED, PAGE_NOT_INVERTED, PAGE_SHOW_RAM,
		       PAGE_LEVEL, level(lcd));
	write_start_line(lcd);
	lcd->page = UNKNOWN;
}

static void take_frame(struct page_module *lcd, const struct frame *frame)
{
	uint64_t columns[PAGE_RAM_MAX_WIDTH];

	lcd->backlight = frame->backlight;
	lcd->contrast = frame->contrast;
	lcd->awake = frame->power && (frame->backlight || !is_oled(lcd));
	if (lcd->awake) {
		update_costs(lcd);
		bitmap_to_columns(&frame->dots, columns);
		page_ram_draw(&lcd->ram, columns);
	}
}

/* From sleep or reset. The display comes on only once its RAM is right. */
static void write_all(struct page_module *lcd)
{
	write_settings(lcd);
	write_ram(lcd);
	write_power(lcd);
}

/* The start line moves last if the new lines are written out of sight, and otherwise first. */
static void write_changes(struct page_module *lcd, bool scrolls)
{
	bool has_hidden_lines = lcd->ram.glass_lines < PAGE_RAM_LINES;

	if (scrolls && !has_hidden_lines) {
		write_start_line(lcd);
	}
	write_ram(lcd);
	if (scrolls && has_hidden_lines) {
		write_start_line(lcd);
	}
}

static int page_show(struct module *module, const struct frame *frame, struct error *error)
{
	struct page_module *lcd = lcd_of(module);
	unsigned old_start_line = lcd->ram.start_line;
	uint8_t old_level = level(lcd);
	bool was_awake = lcd->awake;

	take_frame(lcd, frame);
	serial_set_backlight(&lcd->bus, frame->backlight);
	if (level(lcd) != old_level && (lcd->awake || !is_oled(lcd))) {
		serial_command(&lcd->bus, PAGE_LEVEL, level(lcd));
	}
	if (lcd->awake && !was_awake) {
		write_all(lcd);
	} else if (lcd->awake) {
		write_changes(lcd, lcd->ram.start_line != old_start_line);
	} else if (was_awake) {
		write_power(lcd);
	}
	return serial_flush(&lcd->bus, error);
}

static int page_start(struct module *module, const struct frame *frame, struct error *error)
{
	struct page_module *lcd = lcd_of(module);
	int status = serial_open(&lcd->bus, &module->context, frame->backlight, error);

	if (status < 0) {
		return status;
	}
	page_ram_forget(&lcd->ram);
	take_frame(lcd, frame);
	serial_reset(&lcd->bus);
	end_open_command(lcd);
	serial_command(&lcd->bus, PAGE_DISPLAY_OFF);
	if (lcd->chip->power_up) {
		lcd->chip->power_up(&lcd->bus);
	}
	write_all(lcd);
	return serial_flush(&lcd->bus, error);
}

static int page_repair(struct module *module, unsigned step, struct error *error)
{
	struct page_module *lcd = lcd_of(module);
	uint64_t page_ns = serial_cost_ns(&lcd->bus, POINTER_BYTES, lcd->ram.width);
	size_t size = lcd->ram.width * MIN(repair_step_size(page_ns), PAGE_RAM_LINES / PAGE_LINES);
	bool more = true;
	int status;

	if (step == STEP_SETTINGS) {
		end_open_command(lcd);
		write_settings(lcd);
	} else {
		more = page_ram_forget_piece(&lcd->ram, step - STEP_FIRST_RAM, size);
		write_ram(lcd);
	}
	if (!more) {
		write_power(lcd);
	}
	status = serial_flush(&lcd->bus, error);
	return status < 0 ? status : more;
}

static void page_glass(const struct module *module, struct frame *glass)
{
	const struct page_module *lcd = lcd_of(module);
	uint64_t columns[PAGE_RAM_MAX_WIDTH];

	if (lcd->awake) {
		page_ram_read(&lcd->ram, columns);
		bitmap_from_columns(&glass->dots, columns);
	}
	glass->backlight = lcd->awake || !is_oled(lcd) ? lcd->backlight : BACKLIGHT_OFF;
	glass->contrast = lcd->contrast;
	glass->power = lcd->awake;
}

static int page_init(struct module *module)
{
	const struct module_config *config = module->context.config;
	struct page_module *lcd = lcd_of(module);

	lcd->chip = config->model->controller->data;
	/* Some boards that are sold as an SSD1309 have a wider RAM, and so some other chip. */
	lcd->writes_windows =
		lcd->chip->has_windows &&
		config->panel.column_offset + config->panel.width <= WINDOW_MAX_COLUMNS;
	lcd->stays_by_window = lcd->writes_windows && config->bus == BUS_OWN_SPI;
	lcd->ram = (struct page_ram){
		.width = config->panel.width,
		.chip_width = config->panel.width,
		.lines = PAGE_RAM_LINES,
		.glass_lines = config->panel.height,
		/* Or a row of text could come to lie on two pages, and cost double for good. */
		.scrolls_by_pages = true,
	};
	return 0;
}

static void page_finish(struct module *module)
{
	serial_close(&lcd_of(module)->bus);
}

const struct driver page_driver = {
	.size = sizeof(struct page_module),
	.init = page_init,
	.finish = page_finish,
	.start = page_start,
	.show = page_show,
	.repair = page_repair,
	.glass = page_glass,
};
