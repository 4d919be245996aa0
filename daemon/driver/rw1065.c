/* SPDX-License-Identifier: MIT */
/* The MT-12864K: an RW1065 for each half of the glass and a control register, all on I2C. */
#include "bus/i2c.h"
#include "driver/driver.h"
#include "driver/page_ram.h"

#define HALVES 2
#define HALF_WIDTH 64
#define LINES 64
#define UNKNOWN UINT8_MAX

/* The datasheet's table has on and off reversed, and a wrong code for the start line. */
enum {
	NORMAL_SET = 0x0c,
	EXTENDED_SET = 0x0d,
	POWER_SAVE_OFF = 0x02, /* these two are in the extended set */
	POWER_SAVE_ON = 0x03,
	DISPLAY_OFF = 0x3e,
	DISPLAY_ON = 0x3f,
	SET_COLUMN = 0x40,
	SET_PAGE = 0xb8,
	SET_START_LINE = 0xc0,
};

enum {
	REGISTER_RUN = 0x01, /* low holds both controllers in reset */
	REGISTER_FULL_LIGHT = 0x02,
	REGISTER_HALF_LIGHT = 0x04,
	REGISTER_CONVERTER = 0x08,
	REGISTER_SPARE = 0x80,
};

static const uint8_t backlight_bits[] = { 0, REGISTER_HALF_LIGHT, REGISTER_FULL_LIGHT };

static const uint8_t contrast_bits[] = { 0x60, 0x70, 0x50, 0x30 };

#define RESET_PULSE_NS NS_PER_MS
#define RESET_RECOVERY_NS (10 * NS_PER_MS)

enum {
	STEP_REGISTER,
	STEP_SETTINGS,
	STEP_FIRST_RAM,
};

/* In I2C clocks. A run is a message: the column behind its control byte, and one for the data. */
static const struct page_costs costs = {
	.byte = I2C_BYTE_CLOCKS,
	.column = I2C_MESSAGE_CLOCKS + 3 * I2C_BYTE_CLOCKS,
	.page = 2 * I2C_BYTE_CLOCKS,
	.start_line = HALVES * (I2C_MESSAGE_CLOCKS + 2 * I2C_BYTE_CLOCKS),
};

struct pointer {
	uint8_t page;
	uint8_t column;
};

struct rw1065 {
	struct module module;
	struct page_ram ram;
	struct pointer pointers[HALVES];
	uint8_t backlight;
	uint8_t contrast;
	bool awake;
	struct i2c_bus i2c;
};

static struct rw1065 *lcd_of(const struct module *module)
{
	return container_of(module, struct rw1065, module);
}

static uint8_t register_value(const struct rw1065 *lcd)
{
	return REGISTER_SPARE | REGISTER_RUN |
	       backlight_bits[level_of(lcd->backlight, ARRAY_SIZE(backlight_bits))] |
	       contrast_bits[level_of(lcd->contrast, ARRAY_SIZE(contrast_bits))] |
	       (lcd->awake ? REGISTER_CONVERTER : 0);
}

static void write_register(struct rw1065 *lcd, uint8_t value)
{
	i2c_begin(&lcd->i2c, lcd->module.context.config->control_address, &(struct i2c_head){ 0 });
	i2c_put(&lcd->i2c, value);
}

static void command_half(struct rw1065 *lcd, size_t half, const uint8_t *commands, size_t count)
{
	static const struct i2c_head head = { .bytes = { CONTROL_COMMANDS }, .length = 1 };

	i2c_begin(&lcd->i2c, lcd->module.context.config->address + half, &head);
	for (size_t i = 0; i < count; i++) {
		i2c_put(&lcd->i2c, commands[i]);
	}
}

static void command(struct rw1065 *lcd, uint8_t byte)
{
	for (size_t half = 0; half < HALVES; half++) {
		command_half(lcd, half, &byte, 1);
	}
}

/* All that a controller holds, but for its RAM and switching the display on. */
static void write_settings(struct rw1065 *lcd)
{
	const uint8_t awake[] = { EXTENDED_SET, POWER_SAVE_OFF, NORMAL_SET,
				  SET_START_LINE | lcd->ram.start_line };
	const uint8_t asleep[] = { NORMAL_SET, DISPLAY_OFF, EXTENDED_SET, POWER_SAVE_ON,
				   NORMAL_SET };

	for (size_t half = 0; half < HALVES; half++) {
		command_half(lcd, half, lcd->awake ? awake : asleep,
			     lcd->awake ? sizeof(awake) : sizeof(asleep));
		lcd->pointers[half] = (struct pointer){ UNKNOWN, UNKNOWN };
	}
}

static void add_command(struct i2c_head *head, uint8_t byte)
{
	head->bytes[head->length++] = CONTROL_ONE_COMMAND;
	head->bytes[head->length++] = byte;
}

static void write_run(struct rw1065 *lcd, const struct page_run *run)
{
	size_t half = run->column / HALF_WIDTH;
	uint8_t column = run->column % HALF_WIDTH;
	struct pointer *pointer = &lcd->pointers[half];
	struct i2c_head head = { 0 };

	if (pointer->page != run->page) {
		add_command(&head, SET_PAGE | run->page);
	}
	if (pointer->column != column) {
		add_command(&head, SET_COLUMN | column);
	}
	head.bytes[head.length++] = CONTROL_DATA;
	i2c_begin(&lcd->i2c, lcd->module.context.config->address + half, &head);
	for (size_t i = 0; i < run->length; i++) {
		i2c_put(&lcd->i2c, page_ram_byte(&lcd->ram, run->page, run->column + i));
	}
	/* Nothing says what follows column 63, and 64 matches no column. */
	*pointer = (struct pointer){ .page = run->page, .column = column + run->length };
}

/* Nothing says that a sleeping controller takes data, so that waits until it wakes. */
static void write_ram(struct rw1065 *lcd)
{
	struct page_run run = { 0 };

	while (lcd->awake && page_ram_next(&lcd->ram, &run)) {
		write_run(lcd, &run);
	}
}

static void take_settings(struct rw1065 *lcd, const struct frame *frame)
{
	lcd->backlight = MIN(frame->backlight, BACKLIGHT_ON);
	lcd->contrast = MIN(frame->contrast, CONTRAST_MAX);
	lcd->awake = frame->power;
}

static void draw(struct rw1065 *lcd, const struct frame *frame)
{
	uint64_t columns[PAGE_RAM_MAX_WIDTH];

	bitmap_to_columns(&frame->dots, columns);
	page_ram_draw(&lcd->ram, columns);
}

/* From sleep or reset. The display comes on only once its RAM is right. */
static void wake(struct rw1065 *lcd)
{
	write_settings(lcd);
	write_ram(lcd);
	command(lcd, DISPLAY_ON);
}

static int rw1065_show(struct module *module, const struct frame *frame, struct error *error)
{
	struct rw1065 *lcd = lcd_of(module);
	uint8_t old_register = register_value(lcd);
	unsigned old_start_line = lcd->ram.start_line;
	bool was_awake = lcd->awake;

	take_settings(lcd, frame);
	if (was_awake && !lcd->awake) {
		write_settings(lcd);
	}
	if (register_value(lcd) != old_register) {
		write_register(lcd, register_value(lcd));
	}
	if (!lcd->awake) {
		return i2c_flush(&lcd->i2c, error);
	}

	draw(lcd, frame);
	if (!was_awake) {
		wake(lcd);
	} else if (lcd->ram.start_line != old_start_line) {
		/* First, so that what is written lands where it is to stay. */
		command(lcd, SET_START_LINE | lcd->ram.start_line);
	}
	write_ram(lcd);
	return i2c_flush(&lcd->i2c, error);
}

static int rw1065_start(struct module *module, const struct frame *frame, struct error *error)
{
	struct rw1065 *lcd = lcd_of(module);
	int status = i2c_open(&lcd->i2c, &module->context, error);

	if (status < 0) {
		return status;
	}
	take_settings(lcd, frame);
	write_register(lcd, register_value(lcd) & ~REGISTER_RUN);
	i2c_send(&lcd->i2c);
	bus_sleep(&module->context, RESET_PULSE_NS);
	write_register(lcd, register_value(lcd));
	i2c_send(&lcd->i2c);
	bus_sleep(&module->context, RESET_RECOVERY_NS);

	page_ram_forget(&lcd->ram);
	if (lcd->awake) {
		draw(lcd, frame);
		wake(lcd);
	} else {
		write_settings(lcd);
	}
	return i2c_flush(&lcd->i2c, error);
}

static int rw1065_repair(struct module *module, unsigned step, struct error *error)
{
	struct rw1065 *lcd = lcd_of(module);
	uint64_t row_clocks = costs.page + costs.column + HALF_WIDTH * costs.byte;
	size_t size = HALF_WIDTH * repair_step_size(i2c_longest_ns(&lcd->i2c, row_clocks));
	bool more = true;
	int status;

	if (step == STEP_REGISTER) {
		/* This may be what ends a reset. */
		write_register(lcd, register_value(lcd));
		i2c_send(&lcd->i2c);
		bus_sleep(&module->context, RESET_RECOVERY_NS);
	} else if (step == STEP_SETTINGS) {
		write_settings(lcd);
	} else {
		more = page_ram_forget_piece(&lcd->ram, step - STEP_FIRST_RAM, size);
		write_ram(lcd);
	}
	if (!more && lcd->awake) {
		command(lcd, DISPLAY_ON);
	}
	status = i2c_flush(&lcd->i2c, error);
	return status < 0 ? status : more;
}

static void rw1065_glass(const struct module *module, struct frame *glass)
{
	const struct rw1065 *lcd = lcd_of(module);
	uint64_t columns[PAGE_RAM_MAX_WIDTH];

	if (lcd->awake) {
		page_ram_read(&lcd->ram, columns);
		bitmap_from_columns(&glass->dots, columns);
	}
	glass->backlight = lcd->backlight;
	glass->contrast = lcd->contrast;
	glass->power = lcd->awake;
}

static int rw1065_init(struct module *module)
{
	lcd_of(module)->ram = (struct page_ram){
		.width = HALVES * HALF_WIDTH,
		.chip_width = HALF_WIDTH,
		.lines = LINES,
		.glass_lines = LINES,
		.costs = costs,
	};
	return 0;
}

static void rw1065_finish(struct module *module)
{
	i2c_close(&lcd_of(module)->i2c);
}

static const struct driver driver = {
	.size = sizeof(struct rw1065),
	.init = rw1065_init,
	.finish = rw1065_finish,
	.start = rw1065_start,
	.show = rw1065_show,
	.repair = rw1065_repair,
	.glass = rw1065_glass,
};

const struct controller rw1065_controller = {
	.driver = &driver,
	.sim_model = &sim_mt12864k_model,
	.buses = BIT(BUS_OWN_I2C),
	.capabilities = { .backlight_levels = ARRAY_SIZE(backlight_bits),
			  .contrast_levels = ARRAY_SIZE(contrast_bits) },
	.addresses = { { { 0x3c, 0x3c }, { 0x3e, 0x3e } }, "the left half's, 0x3c or 0x3e", 0x3c },
	.chip_count = HALVES,
	.control_addresses = { { { 0x3b, 0x3b }, { 0x3a, 0x3a } }, "0x3b or 0x3a", 0x3b },
};
