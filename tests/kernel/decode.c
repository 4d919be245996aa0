/* SPDX-License-Identifier: MIT */
/*
 * decode CONFIG DISPLAY <RECORDING: plays what the kernel's drivers were given to a model of the
 * module, and prints a line of its state and then its glass.
 */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "common/sim/board.h"
#include "config/config.h"
#include "module/record.h"
#include "sim/simulator.h"

static unsigned line_offset(const struct pin *pin)
{
	for (unsigned offset = 0; offset < RECORD_LINE_COUNT; offset++) {
		char name[sizeof(pin->name)];

		snprintf(name, sizeof(name), RECORD_LINE_NAME, offset);
		if (strcmp(name, pin->name) == 0) {
			return offset;
		}
	}
	return pin->number;
}

static void play_gpio(struct sim_board *board, const struct module_config *module,
		      const struct record *record)
{
	struct sim_pins pins = { 0 };

	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (module->pins[signal].wired) {
			unsigned offset = line_offset(&module->pins[signal]);
			unsigned pin = board->wiring.pins[signal].number;

			pins.levels |= (record->levels >> offset & 1) << pin;
			pins.driven |= (record->driven >> offset & 1) << pin;
		}
	}
	sim_board_set_pins(board, pins, record->time_ns);
}

static void play_i2c(struct sim_board *board, const struct module_config *module,
		     const struct record *record, const struct i2c_message *message)
{
	struct sim_i2c_wire wire = { .hz = RECORD_I2C_HZ, .start_ns = record->time_ns };
	char device[DEVICE_NAME_SIZE];

	snprintf(device, sizeof(device), "/dev/i2c-%u", record->adapter);
	if (strcmp(device, module->device) == 0 && sim_board_has_address(board, record->address)) {
		sim_i2c_message(&wire, board, message);
	}
}

static void play_spi(struct sim_board *board, const struct module_config *module,
		     const struct record *record, const uint8_t *bytes)
{
	char device[DEVICE_NAME_SIZE];

	snprintf(device, sizeof(device), "/dev/spidev0.%u", record->address);
	for (size_t i = 0; i < record->length && strcmp(device, module->device) == 0; i++) {
		sim_board_spi(board, bytes[i], record->hz, record->mode, record->time_ns);
	}
}

/* The machine may be running still, so the last record can be incomplete. */
static void play(struct sim_board *board, const struct module_config *module)
{
	uint8_t bytes[UINT16_MAX];
	struct record record;

	while (fread(&record, sizeof(record), 1, stdin) == 1 &&
	       fread(bytes, 1, record.length, stdin) == record.length) {
		struct i2c_message message = { .address = record.address,
					       .read = record.kind == RECORD_I2C_READ,
					       .bytes = bytes,
					       .length = record.length };

		if (record.kind == RECORD_SPI) {
			play_spi(board, module, &record, bytes);
		} else if (record.kind != RECORD_GPIO) {
			play_i2c(board, module, &record, &message);
		} else if (!bus_is_i2c(module->bus)) {
			play_gpio(board, module, &record);
		}
	}
}

/* Each as six hex digits. */
static void print_pixels(const struct sim_board *board, const struct raster *raster)
{
	for (unsigned y = 0; y < raster->height; y++) {
		for (unsigned x = 0; x < raster->width; x++) {
			printf("%06x", sim_tft_color(board, x, y));
		}
		putchar('\n');
	}
}

static void print_picture(const struct frame *glass, const struct geometry *geometry)
{
	for (int y = 0; y < (geometry->dots ? geometry->height : geometry->rows); y++) {
		for (int x = 0; x < (geometry->dots ? geometry->width : geometry->cols); x++) {
			if (geometry->dots) {
				putchar(bitmap_get(&glass->dots, x, y) ? '#' : '.');
			} else {
				wint_t ch = glass->cells[y * geometry->cols + x].ch;

				printf("%lc", ch ? ch : '?');
			}
		}
		putchar('\n');
	}
}

static void print_glass(struct simulator *simulator, const struct module_config *module)
{
	struct frame glass;

	if (frame_init(&glass, &module->geometry) < 0) {
		abort();
	}
	simulator_glass(simulator, &glass);
	printf("%s %s\n", glass.backlight == BACKLIGHT_OFF || !glass.power ? "dark" : "lit",
	       simulator_last_breach(simulator));
	if (module->geometry.colors) {
		print_pixels(simulator_board(simulator), &module->raster);
	} else {
		print_picture(&glass, &module->geometry);
	}
	frame_finish(&glass);
}

static uint64_t at_boot(struct clock *clock UNUSED)
{
	return 0;
}

static int decode(const struct module_config *module)
{
	struct clock clock = { .now_ns = at_boot };
	struct simulator *simulator = simulator_new(module, &clock);

	if (!simulator) {
		return EXIT_FAILURE;
	}
	play(simulator_board(simulator), module);
	print_glass(simulator, module);
	simulator_free(simulator);
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct config *config;
	struct error error;
	int status = EXIT_FAILURE;

	if (argc != 3 || !setlocale(LC_CTYPE, "C.UTF-8")) {
		fputs("Usage: decode CONFIG DISPLAY <RECORDING\n", stderr);
		return status;
	}
	if (config_load(argv[1], false, &config, &error) < 0) {
		fprintf(stderr, "%s\n", error.text);
		return status;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		if (strcmp(config->displays[i].name, argv[2]) == 0) {
			status = decode(&config->displays[i].module);
		}
	}
	config_free(config);
	return status;
}
