/* SPDX-License-Identifier: MIT */
/* The MT-12S2: an SED1520 with 61x16 dots on the glass, out of 80x32 in its RAM. */
#include <errno.h>

#include "bus/parallel.h"
#include "driver/driver.h"
#include "driver/line_check.h"
#include "driver/page_ram.h"

#define CHIP BIT(0)
#define WIDTH 61
#define RAM_LINES 32
#define GLASS_LINES 16
#define UNKNOWN UINT8_MAX

/* With ADC_REVERSE this column is the marks at the right edge, and the picture follows it. */
#define FIRST_COLUMN 0x13

enum {
	SET_COLUMN = 0x00,
	ADC_REVERSE = 0xa1,
	STATIC_DRIVE_OFF = 0xa4,
	STATIC_DRIVE_ON = 0xa5, /* with the display off, this saves power */
	DUTY_16 = 0xa8,
	DISPLAY_OFF = 0xae,
	DISPLAY_ON = 0xaf,
	SET_PAGE = 0xb8,
	SET_START_LINE = 0xc0,
	RESET = 0xe2,
	END_READ_MODIFY_WRITE = 0xee,
};

/* The datasheet gives no time for a reset, only a status bit that is set while it lasts. */
#define RESET_NS (2 * NS_PER_MS)

enum {
	STEP_SETTINGS,
	STEP_FIRST_RAM,
};

struct sed1520 {
	struct module module;
	struct parallel *bus;
	uint64_t exec_ns;
	struct page_ram ram;
	uint8_t page;
	uint8_t column; /* from FIRST_COLUMN */
	bool power;
	bool backlight;
};

static struct sed1520 *lcd_of(const struct module *module)
{
	return container_of(module, struct sed1520, module);
}

static void command(struct sed1520 *lcd, uint8_t byte)
{
	parallel_write(lcd->bus, CHIP, PARALLEL_COMMAND, byte, lcd->exec_ns);
}

static void write_power(struct sed1520 *lcd)
{
	command(lcd, lcd->power ? STATIC_DRIVE_OFF : DISPLAY_OFF);
	command(lcd, lcd->power ? DISPLAY_ON : STATIC_DRIVE_ON);
}

static void write_settings(struct sed1520 *lcd)
{
	command(lcd, END_READ_MODIFY_WRITE);
	command(lcd, DUTY_16);
	command(lcd, SET_START_LINE | lcd->ram.start_line);
	command(lcd, ADC_REVERSE);
	lcd->page = UNKNOWN;
	lcd->column = UNKNOWN;
}

static void write_ram(struct sed1520 *lcd)
{
	struct page_run run = { 0 };

	while (page_ram_next(&lcd->ram, &run)) {
		if (lcd->page != run.page) {
			command(lcd, SET_PAGE | run.page);
		}
		if (lcd->column != run.column) {
			command(lcd, SET_COLUMN | (FIRST_COLUMN + run.column));
		}
		for (size_t x = run.column; x < run.column + run.length; x++) {
			parallel_write(lcd->bus, CHIP, PARALLEL_DATA,
				       page_ram_byte(&lcd->ram, run.page, x), lcd->exec_ns);
		}
		lcd->page = run.page;
		lcd->column = run.column + run.length;
	}
}

static void draw(struct sed1520 *lcd, const struct frame *frame)
{
	uint64_t columns[1 + WIDTH];

	bitmap_to_columns(&frame->dots, columns + 1);
	columns[0] = columns[WIDTH];
	page_ram_draw(&lcd->ram, columns);
}

static int sed1520_show(struct module *module, const struct frame *frame, struct error *error)
{
	struct sed1520 *lcd = lcd_of(module);
	unsigned old_start_line = lcd->ram.start_line;
	bool had_power = lcd->power;

	lcd->power = frame->power;
	lcd->backlight = frame->backlight != BACKLIGHT_OFF;
	parallel_set_backlight(lcd->bus, lcd->backlight);
	if (had_power && !lcd->power) {
		write_power(lcd);
	}
	draw(lcd, frame);
	write_ram(lcd);
	/* Last, since the lines that scroll in were written out of sight. */
	if (lcd->ram.start_line != old_start_line) {
		command(lcd, SET_START_LINE | lcd->ram.start_line);
	}
	if (!had_power && lcd->power) {
		write_power(lcd);
	}
	return parallel_flush(lcd->bus, error);
}

/* From any state to dark, with all settings made. */
static void reset(struct sed1520 *lcd)
{
	command(lcd, DISPLAY_OFF);
	parallel_write(lcd->bus, CHIP, PARALLEL_COMMAND, RESET, RESET_NS);
	write_settings(lcd);
}

static bool prepare_check(const struct line_check *check)
{
	struct sed1520 *lcd = check->data;

	reset(lcd);
	command(lcd, SET_PAGE);
	return !(parallel_read(lcd->bus, CHIP, PARALLEL_COMMAND, lcd->exec_ns) & PARALLEL_BUSY);
}

static int check_lines(struct sed1520 *lcd, struct error *error)
{
	const struct line_check check = {
		.bus = lcd->bus,
		.chip = CHIP,
		.wait_ns = lcd->exec_ns,
		.set_address = SET_COLUMN,
		.address_bits = 7,
		.dummy_read = true,
		.prepare = prepare_check,
		.data = lcd,
	};

	return line_check_run(&check, error);
}

static int sed1520_start(struct module *module, const struct frame *frame, struct error *error)
{
	struct sed1520 *lcd = lcd_of(module);
	struct parallel_costs costs;
	int status;

	lcd->power = frame->power;
	lcd->backlight = frame->backlight != BACKLIGHT_OFF;
	status = parallel_open(lcd->bus, lcd->backlight, error);
	if (status == 0 && module->context.config->readback) {
		status = check_lines(lcd, error);
	}
	if (status < 0) {
		return status;
	}
	costs = parallel_costs(lcd->bus, lcd->exec_ns);
	lcd->ram.costs = (struct page_costs){ .byte = costs.byte_ns,
					      .column = costs.command_ns,
					      .page = costs.byte_ns,
					      .start_line = costs.command_ns };
	page_ram_forget(&lcd->ram);
	draw(lcd, frame);

	reset(lcd);
	write_ram(lcd);
	write_power(lcd);
	return parallel_flush(lcd->bus, error);
}

static int sed1520_repair(struct module *module, unsigned step, struct error *error)
{
	struct sed1520 *lcd = lcd_of(module);
	size_t size = repair_step_size(lcd->ram.costs.byte);
	bool more = true;
	int status;

	if (step == STEP_SETTINGS) {
		parallel_restore(lcd->bus);
		write_settings(lcd);
	} else {
		more = page_ram_forget_piece(&lcd->ram, step - STEP_FIRST_RAM, size);
		write_ram(lcd);
	}
	if (!more) {
		write_power(lcd);
	}
	status = parallel_flush(lcd->bus, error);
	return status < 0 ? status : more;
}

static void sed1520_glass(const struct module *module, struct frame *glass)
{
	const struct sed1520 *lcd = lcd_of(module);
	uint64_t columns[1 + WIDTH];

	if (lcd->power) {
		page_ram_read(&lcd->ram, columns);
		columns[WIDTH] = columns[0];
		bitmap_from_columns(&glass->dots, columns + 1);
	}
	glass->backlight = lcd->backlight ? BACKLIGHT_ON : BACKLIGHT_OFF;
	glass->contrast = CONTRAST_DEFAULT;
	glass->power = lcd->power;
}

static int sed1520_init(struct module *module)
{
	struct sed1520 *lcd = lcd_of(module);

	lcd->bus = parallel_new(&module->context);
	if (!lcd->bus) {
		return -ENOMEM;
	}
	/* Which edge of E the module acts on is unconfirmed. */
	lcd->bus->steady_data = true;
	lcd->exec_ns = module->context.config->exec_time_us * NS_PER_US;
	lcd->ram = (struct page_ram){
		.width = WIDTH, .chip_width = WIDTH, .lines = RAM_LINES, .glass_lines = GLASS_LINES
	};
	return 0;
}

static void sed1520_finish(struct module *module)
{
	parallel_free(lcd_of(module)->bus);
}

static const struct driver driver = {
	.size = sizeof(struct sed1520),
	.init = sed1520_init,
	.finish = sed1520_finish,
	.start = sed1520_start,
	.show = sed1520_show,
	.repair = sed1520_repair,
	.glass = sed1520_glass,
};

const struct controller sed1520_controller = {
	.driver = &driver,
	.sim_model = &sim_sed1520_model,
	.buses = BIT(BUS_GPIO) | BIT(BUS_MCP23017),
	.needs_eight_bits = true,
};
