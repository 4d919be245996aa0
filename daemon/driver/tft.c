/* SPDX-License-Identifier: MIT */
/*
 * The ST7789, ST7735 and ILI9341 on SPI. They keep their factory values for gamma and power, so
 * Sleep Out, which loads those afresh, changes nothing on a chip that is awake.
 */
#include "bus/serial.h"
#include "driver/driver.h"
#include "driver/pixels.h"
#include "driver/windows.h"

enum {
	NOP = 0x00,
	SOFTWARE_RESET = 0x01,
	SLEEP_IN = 0x10,
	SLEEP_OUT = 0x11,
	NORMAL_MODE = 0x13,
	INVERSION_OFF = 0x20,
	INVERSION_ON = 0x21,
	DISPLAY_OFF = 0x28,
	DISPLAY_ON = 0x29,
	SET_COLUMNS = 0x2a,
	SET_ROWS = 0x2b,
	WRITE_RAM = 0x2c,
	MEMORY_ACCESS = 0x36,
	ACCESS_FLIP_COLUMNS = 0x40,
	ACCESS_BGR = 0x08,
	IDLE_OFF = 0x38,
	PIXEL_FORMAT = 0x3a,
	FORMAT_RGB565 = 0x55,
	LCM_CONTROL = 0xc0, /* the ST7789's alone */
	LCM_DEFAULT = 0x2c, /* any other value may swap red and blue, or flip the picture */
};

#define RESET_WAIT_NS (120 * NS_PER_MS)
#define PIXEL_BYTES 2
#define RANGE_BYTES 4
#define BUFFER_SIZE 4096 /* what spidev takes in one write, unless it is told otherwise */

struct chip {
	unsigned silence_ms; /* after Sleep In or Sleep Out, before any byte */
	unsigned settle_ms;  /* after either, before the other or the rest of a start-up */
	uint8_t access;      /* for a picture that is not mirrored */
	bool has_lcm_control;
};

/* Of a repair, in order. */
enum phase {
	PHASE_SLEEP_MODE,
	PHASE_MODES,
	PHASE_RAM,
};

struct tft {
	struct module module;
	const struct chip *chip;
	struct serial bus;
	struct pixels pixels;
	bool awake;
	uint64_t silent_until_ns;
	uint64_t settled_ns;
	enum phase phase;
	unsigned repaired_lines;
};

static struct tft *tft_of(const struct module *module)
{
	return container_of(module, struct tft, module);
}

static const struct module_config *config_of(const struct tft *tft)
{
	return tft->module.context.config;
}

static void command(struct tft *tft, uint8_t code, const uint8_t *parameters, size_t count)
{
	bus_wait_until(&tft->module.context, tft->silent_until_ns);
	serial_command(&tft->bus, code);
	if (count > 0) {
		serial_data(&tft->bus, parameters, count);
	}
}

static void set_range(struct tft *tft, uint8_t code, unsigned first, unsigned length)
{
	unsigned last = first + length - 1;

	command(tft, code, (uint8_t[]){ first >> 8, first, last >> 8, last }, RANGE_BYTES);
}

static void write_area(struct tft *tft, struct area area)
{
	const struct panel *panel = &config_of(tft)->panel;
	uint8_t buffer[BUFFER_SIZE];
	struct lines lines = { buffer, area.width * PIXEL_BYTES, 0 };
	unsigned end = area.y + area.height;

	set_range(tft, SET_COLUMNS, panel->column_offset + area.x, area.width);
	set_range(tft, SET_ROWS, panel->row_offset + area.y, area.height);
	command(tft, WRITE_RAM, NULL, 0);
	for (; area.y < end; area.y += area.height) {
		area.height = MIN(end - area.y, sizeof(buffer) / lines.length);
		pixels_render(&tft->pixels, area, lines);
		serial_data(&tft->bus, buffer, area.height * lines.length);
	}
}

static void write_lines(struct tft *tft, unsigned first, unsigned count)
{
	write_area(tft, (struct area){ 0, first, config_of(tft)->raster.width, count });
}

static uint64_t pixels_cost_ns(const struct tft *tft, unsigned count)
{
	return serial_cost_ns(&tft->bus, 0, 1 + count * PIXEL_BYTES) -
	       serial_cost_ns(&tft->bus, 0, 1);
}

static void write_changes(struct tft *tft)
{
	const struct raster *raster = &config_of(tft)->raster;
	struct area dots = raster_dots_area(raster);
	unsigned zoom = raster_zoom(raster);
	uint64_t overhead_ns =
		2 * serial_cost_ns(&tft->bus, 1, RANGE_BYTES) + serial_cost_ns(&tft->bus, 1, 1);
	struct windows windows;

	windows_plan(&windows, &tft->pixels.changed,
		     overhead_ns / pixels_cost_ns(tft, zoom * zoom));
	for (size_t i = 0; i < windows.count; i++) {
		struct area window = windows.areas[i];

		write_area(tft, (struct area){ dots.x + window.x * zoom, dots.y + window.y * zoom,
					       window.width * zoom, window.height * zoom });
	}
}

static void write_modes(struct tft *tft)
{
	const struct panel *panel = &config_of(tft)->panel;
	uint8_t access = tft->chip->access | (panel->bgr ? ACCESS_BGR : 0);

	if (tft->chip->has_lcm_control) {
		command(tft, LCM_CONTROL, &(uint8_t){ LCM_DEFAULT }, 1);
	}
	command(tft, MEMORY_ACCESS, &access, 1);
	command(tft, PIXEL_FORMAT, &(uint8_t){ FORMAT_RGB565 }, 1);
	command(tft, panel->inverted ? INVERSION_ON : INVERSION_OFF, NULL, 0);
	command(tft, NORMAL_MODE, NULL, 0);
	command(tft, IDLE_OFF, NULL, 0);
}

static void write_sleep_mode(struct tft *tft)
{
	const struct bus_context *context = &tft->module.context;

	if (!tft->awake) {
		command(tft, DISPLAY_OFF, NULL, 0);
	}
	serial_send(&tft->bus);
	bus_wait_until(context, tft->settled_ns);
	command(tft, tft->awake ? SLEEP_OUT : SLEEP_IN, NULL, 0);
	serial_send(&tft->bus);
	tft->silent_until_ns = bus_now_ns(context) + tft->chip->silence_ms * NS_PER_MS;
	tft->settled_ns = bus_now_ns(context) + tft->chip->settle_ms * NS_PER_MS;
}

/* The display comes on only once its RAM is right. */
static void wake(struct tft *tft)
{
	write_sleep_mode(tft);
	bus_wait_until(&tft->module.context, tft->settled_ns);
	write_modes(tft);
	write_lines(tft, 0, config_of(tft)->raster.height);
	command(tft, DISPLAY_ON, NULL, 0);
}

/* A software reset is said to have left one ST7789 black, so the line is used if there is one. */
static void reset(struct tft *tft)
{
	const struct bus_context *context = &tft->module.context;

	/* Whoever drove the chip before may have ended on a Sleep Out. */
	bus_sleep(context, tft->chip->silence_ms * NS_PER_MS);
	/* Without chip select the clock must idle high by the reset, and a byte leaves it so. */
	if (config_of(tft)->panel.spi_mode != 0) {
		command(tft, NOP, NULL, 0);
		serial_send(&tft->bus);
	}
	if (config_of(tft)->pins[SIGNAL_RESET].wired) {
		serial_reset(&tft->bus);
	} else {
		command(tft, SOFTWARE_RESET, NULL, 0);
	}
	serial_sleep(&tft->bus, RESET_WAIT_NS);
}

static int tft_start(struct module *module, const struct frame *frame, struct error *error)
{
	struct tft *tft = tft_of(module);
	int status = serial_open(&tft->bus, &module->context, frame->backlight, error);

	if (status < 0) {
		return status;
	}
	pixels_take(&tft->pixels, frame, true);
	tft->awake = frame->power;
	reset(tft);
	if (tft->awake) {
		wake(tft);
	}
	return serial_flush(&tft->bus, error);
}

static int tft_show(struct module *module, const struct frame *frame, struct error *error)
{
	struct tft *tft = tft_of(module);
	bool margin_changed = pixels_take(&tft->pixels, frame, true);
	bool was_awake = tft->awake;

	tft->awake = frame->power;
	if (!frame->backlight) {
		serial_set_backlight(&tft->bus, false);
	}
	if (tft->awake != was_awake) {
		(tft->awake ? wake : write_sleep_mode)(tft);
	} else if (tft->awake && margin_changed) {
		write_lines(tft, 0, config_of(tft)->raster.height);
	} else if (tft->awake) {
		write_changes(tft);
	}
	/* The light comes last, to show neither the old picture nor a glass that still sleeps. */
	serial_send(&tft->bus);
	serial_set_backlight(&tft->bus, frame->backlight);
	return serial_flush(&tft->bus, error);
}

/* Returns whether lines remain. */
static bool repair_lines(struct tft *tft)
{
	const struct raster *raster = &config_of(tft)->raster;
	unsigned count = MIN(repair_step_size(pixels_cost_ns(tft, raster->width)),
			     raster->height - tft->repaired_lines);

	write_lines(tft, tft->repaired_lines, count);
	tft->repaired_lines += count;
	return tft->repaired_lines < raster->height;
}

/*
 * The chip cannot be asked whether it has reset itself, so this is the whole start-up but for the
 * reset. Its waits are cut into steps. One that sleeps gets the rest when it wakes.
 */
static int tft_repair(struct module *module, unsigned step, struct error *error)
{
	struct tft *tft = tft_of(module);
	uint64_t now_ns = bus_now_ns(&module->context);
	bool more = true;

	if (step == 0) {
		tft->phase = PHASE_SLEEP_MODE;
		tft->repaired_lines = 0;
	}
	if (now_ns < tft->settled_ns) {
		bus_wait_until(&module->context, MIN(tft->settled_ns, now_ns + REPAIR_STEP_NS));
	} else if (tft->phase == PHASE_SLEEP_MODE) {
		write_sleep_mode(tft);
		tft->phase = PHASE_MODES;
		more = tft->awake;
	} else if (!tft->awake) {
		more = false;
	} else if (tft->phase == PHASE_MODES) {
		write_modes(tft);
		tft->phase = PHASE_RAM;
	} else if (!repair_lines(tft)) {
		command(tft, DISPLAY_ON, NULL, 0);
		more = false;
	}
	int status = serial_flush(&tft->bus, error);

	return status < 0 ? status : more;
}

static void tft_glass(const struct module *module, struct frame *glass)
{
	const struct tft *tft = tft_of(module);

	glass->power = tft->awake;
	glass->backlight = tft->pixels.frame.backlight;
	glass->contrast = CONTRAST_DEFAULT;
	if (tft->awake) {
		frame_copy_dots(glass, &tft->pixels.frame);
	}
}

static int tft_init(struct module *module)
{
	static const struct pixel_format rgb565 = {
		.depth = 8 * PIXEL_BYTES,
		.high_byte_first = true,
		.red = { 11, 5 },
		.green = { 5, 6 },
		.blue = { 0, 5 },
	};
	const struct module_config *config = module->context.config;
	struct tft *tft = tft_of(module);
	int status = pixels_init(&tft->pixels, &config->raster, &config->geometry);

	tft->chip = config->model->controller->data;
	if (status == 0) {
		pixels_set_format(&tft->pixels, &rgb565);
	}
	return status;
}

static void tft_finish(struct module *module)
{
	serial_close(&tft_of(module)->bus);
	pixels_finish(&tft_of(module)->pixels);
}

static const struct driver driver = {
	.size = sizeof(struct tft),
	.init = tft_init,
	.finish = tft_finish,
	.start = tft_start,
	.show = tft_show,
	.repair = tft_repair,
	.glass = tft_glass,
};

#define TFT                                                                                        \
	.driver = &driver, .buses = BIT(BUS_OWN_SPI),                                              \
	.keys = KEYS_OF_PANELS | KEYS_OF_PIXELS | KEYS_OF_TFTS, .capabilities.glows = true

/* It is rated for 62.5 MHz, which few wires carry. */
const struct controller st7789_controller = {
	TFT,
	.data = &(const struct chip){ .silence_ms = 5, .settle_ms = 120, .has_lcm_control = true },
	.sim_model = &sim_st7789_model,
	.spi_hz = 32000000,
	.ram_columns = 240,
	.ram_rows = 320,
};

/* The long silence is the ST7735S's, which cannot be told from the ST7735R. */
const struct controller st7735_controller = {
	TFT,
	.data = &(const struct chip){ .silence_ms = 120, .settle_ms = 120 },
	.sim_model = &sim_st7735_model,
	.spi_hz = 15000000,
	.ram_columns = 132,
	.ram_rows = 162,
};

const struct controller ili9341_controller = {
	TFT,
	.data = &(const struct chip){ .silence_ms = 5,
				      .settle_ms = 140,
				      .access = ACCESS_FLIP_COLUMNS },
	.sim_model = &sim_ili9341_model,
	.spi_hz = 10000000,
	.ram_columns = 240,
	.ram_rows = 320,
};
