/* SPDX-License-Identifier: MIT */
/*
 * standin-control FOLDER: makes a world there, then answers each line of standard input with one
 * of JSON. It is the other half of tests/system/standin.py, and ends at the first bad word.
 */
#include <err.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "report.h"

#define MAX_RECORDED_LENGTH 8192

struct command {
	struct world *world;
	char *rest;
};

static const char *next_word(struct command *command)
{
	const char *word = strsep(&command->rest, "\t");

	if (!word) {
		errx(EXIT_FAILURE, "a word is missing");
	}
	return word;
}

static uint64_t number_below(const char *word, uint64_t limit)
{
	char *end;
	uint64_t number = strtoull(word, &end, 10);

	if (end == word || *end || number >= limit) {
		errx(EXIT_FAILURE, "\"%s\" is not a number in range", word);
	}
	return number;
}

static uint64_t next_number(struct command *command, uint64_t limit)
{
	return number_below(next_word(command), limit);
}

static int next_choice(struct command *command, const char *const *names)
{
	const char *word = next_word(command);
	int choice = parse_choice(word, names);
	char list[256];

	if (choice < 0) {
		errx(EXIT_FAILURE, "\"%s\" is not %s", word,
		     list_choices(names, list, sizeof(list)));
	}
	return choice;
}

static void next_name(struct command *command, char *name)
{
	snprintf(name, GPIO_MAX_NAME_SIZE, "%s", next_word(command));
}

static struct module *next_module(struct command *command)
{
	return &command->world->modules[next_number(command, command->world->module_count)];
}

static unsigned next_model(struct command *command)
{
	const char *name = next_word(command);
	int number = sim_model_number(name);

	if (number < 0) {
		errx(EXIT_FAILURE, "there is no model of a \"%s\"", name);
	}
	return number;
}

/* A number, "!" and a number, or nothing. */
static struct pin next_pin(struct command *command)
{
	const char *word = next_word(command);
	struct pin pin = { .wired = word[0], .inverted = word[0] == '!' };

	pin.number = pin.wired ? number_below(word + pin.inverted, SIM_MAX_PINS) : 0;
	return pin;
}

static struct panel next_panel(struct command *command, bool tft)
{
	struct panel panel = { 0 };

	panel.width = next_number(command, (tft ? SIM_TFT_COLUMNS : SIM_MAX_COLUMNS) + 1);
	panel.height = next_number(command, (tft ? SIM_TFT_ROWS : 64) + 1);
	panel.column_offset =
		next_number(command, (tft ? SIM_TFT_COLUMNS : SIM_PAGE_COLUMNS) - panel.width + 1);
	panel.row_offset = next_number(command, tft ? SIM_TFT_ROWS - panel.height + 1 : 64);
	panel.multiplex = next_number(command, 64 + 1);
	panel.com_pins = next_number(command, 0x100);
	panel.internal_reference = next_number(command, 2);
	return panel;
}

/* Sets the fields that are given, and reports on the device. */
static void set_spidev(struct command *command)
{
	struct spidev *spidev = &command->world->spidevs[next_number(command, WORLD_SPIDEVS)];
	unsigned *fields[] = { &spidev->fail_errno, &spidev->bufsiz, &spidev->hz, &spidev->mode };

	for (size_t i = 0; command->rest && i < ARRAY_SIZE(fields); i++) {
		*fields[i] = next_number(command, UINT32_MAX);
	}
	printf("{\"hz\":%u,\"mode\":%u,\"writes\":%" PRIu64 ",\"bytes\":%" PRIu64 "}", spidev->hz,
	       spidev->mode, spidev->writes, spidev->bytes);
}

static void set_adapter(struct command *command)
{
	struct adapter *adapter = &command->world->adapters[next_number(command, WORLD_ADAPTERS)];
	unsigned *fields[] = {
		&adapter->hz,         &adapter->functions,    &adapter->max_length,
		&adapter->long_errno, &adapter->sends_part,   &adapter->length_modulus,
		&adapter->min_length, &adapter->short_errno,  &adapter->pads_empty,
		&adapter->padding,    &adapter->max_messages, &adapter->owned,
		&adapter->nack_errno, &adapter->nack_below,   &adapter->fail_errno,
		&adapter->fail_ms,    &adapter->open_errno,
	};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		*fields[i] = next_number(command, UINT32_MAX);
	}
}

static void set_chip(struct command *command)
{
	struct chip *chip = &command->world->chips[next_number(command, WORLD_CHIPS)];

	next_name(command, chip->label);
	chip->open_errno = next_number(command, UINT32_MAX);
	chip->pcf857x = next_number(command, 2);
	for (chip->line_count = 0; command->rest && chip->line_count < SIM_MAX_PINS;) {
		next_name(command, chip->lines[chip->line_count++].name);
	}
}

static void set_chip_bus(struct command *command)
{
	struct chip *chip = &command->world->chips[next_number(command, WORLD_CHIPS)];

	chip->read_errno = next_number(command, UINT32_MAX);
	chip->jammed = next_number(command, 2);
}

static void show_chip_reads(struct command *command)
{
	const struct chip *chip = &command->world->chips[next_number(command, WORLD_CHIPS)];

	printf("[%llu, %u]", (unsigned long long)chip->reads, chip->stuck);
}

static void hold_line(struct command *command)
{
	struct chip *chip = &command->world->chips[next_number(command, WORLD_CHIPS)];

	next_name(command, chip->lines[next_number(command, chip->line_count)].owner);
}

static void touch_line(struct command *command)
{
	static const char *const names[] = { "open", "low", "high", NULL };
	unsigned chip = next_number(command, WORLD_CHIPS);
	unsigned offset = next_number(command, command->world->chips[chip].line_count);

	world_set_outside(command->world, chip, offset, next_choice(command, names));
}

static void add_module(struct command *command)
{
	static const char *const buses[] = { "gpio", "pcf8574", "mcp23008", "mcp23017",
					     "i2c",  "spi",     NULL };
	struct world *world = command->world;
	struct sim_wiring wiring = { 0 };
	struct module *module;
	uint64_t powered_ns;

	if (world->module_count == WORLD_MODULES) {
		errx(EXIT_FAILURE, "there is room for %d modules", WORLD_MODULES);
	}
	module = &world->modules[world->module_count];
	powered_ns = next_number(command, UINT64_MAX);
	wiring.model = next_model(command);
	wiring.bus = next_choice(command, buses);
	module->device =
		next_number(command, wiring.bus == BUS_GPIO ? WORLD_CHIPS : WORLD_ADAPTERS);
	module->chip = next_number(command, WORLD_CHIPS);
	wiring.address = next_number(command, 0x80);
	wiring.control_address = next_number(command, 0x80);
	wiring.cols = next_number(command, SIM_HD44780_CELLS / 2 + 1);
	wiring.rows = next_number(command, 5);
	wiring.split = next_number(command, 2);
	wiring.rom = next_choice(command, rom_names);
	wiring.melt_times = next_number(command, 2);
	wiring.slowness = next_number(command, UINT16_MAX);
	wiring.panel = next_panel(command, sim_models[wiring.model]->ram_size > 0);
	wiring.mirror = next_number(command, (MIRROR_X | MIRROR_Y) + 1);
	wiring.panel.bgr = next_number(command, 2);
	wiring.panel.inverted = next_number(command, 2);
	wiring.panel.spi_mode = next_number(command, 4);
	wiring.stuck_low = next_number(command, 0x100);
	wiring.stuck_high = next_number(command, 0x100);
	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		wiring.pins[signal] = next_pin(command);
	}
	sim_board_init(&module->board, &wiring, powered_ns);
	if (wiring.cols * wiring.rows >
	    SIM_HD44780_CELLS * (int)sim_board_controllers(&module->board)) {
		errx(EXIT_FAILURE, "a module of this size needs two E lines");
	}
	module_look(module, powered_ns);
	module->history = (struct history){ 0 };
	printf("%zu", world->module_count++);
}

static void inject(struct command *command)
{
	struct module *module = next_module(command);
	enum sim_fault fault = next_choice(command, sim_fault_names);

	sim_board_inject(&module->board, fault, next_number(command, UINT64_MAX),
			 clock_monotonic_ns());
	module_look(module, clock_monotonic_ns());
}

static void stray(struct command *command)
{
	struct module *module = next_module(command);
	unsigned controller = next_number(command, sim_board_controllers(&module->board));

	while (command->rest) {
		bool data = next_number(command, 2);

		sim_board_stray_byte(&module->board, controller, data, next_number(command, 0x100));
	}
	module_look(module, clock_monotonic_ns());
}

static void reconnect(struct command *command)
{
	struct module *module = next_module(command);

	sim_board_reconnect(&module->board);
	module_look(module, clock_monotonic_ns());
}

static void set_buttons(struct command *command)
{
	struct sim_board *board = &next_module(command)->board;

	board->wiring.buttons = next_number(command, UINT16_MAX + 1);
	board->pressed = next_number(command, UINT16_MAX + 1) & board->wiring.buttons;
}

static void set_trap(struct command *command)
{
	struct module *module = next_module(command);

	module->trap = next_choice(command, (const char *const[]){ "kill", "unplug", NULL });
	module->trap_edges = next_number(command, UINT32_MAX);
}

static void forget(struct command *command)
{
	for (size_t i = 0; i < WORLD_ADAPTERS; i++) {
		memset(&command->world->adapters[i].traffic, 0, offsetof(struct traffic, log));
	}
	for (size_t i = 0; i < WORLD_SPIDEVS; i++) {
		command->world->spidevs[i].writes = 0;
		command->world->spidevs[i].bytes = 0;
	}
	for (size_t i = 0; i < command->world->module_count; i++) {
		command->world->modules[i].history = (struct history){ 0 };
	}
}

static void replay_pins(struct command *command)
{
	unsigned chip = next_number(command, WORLD_CHIPS);
	uint64_t at_ns = next_number(command, UINT64_MAX);
	struct sim_pins pins = command->world->chips[chip].pins;

	while (command->rest) {
		uint64_t bit = UINT64_C(1) << next_number(command, SIM_MAX_PINS);
		int level = next_choice(command, (const char *const[]){ "0", "1", "input", NULL });

		pins.levels = level == 1 ? pins.levels | bit : pins.levels & ~bit;
		pins.driven = level <= 1 ? pins.driven | bit : pins.driven & ~bit;
	}
	world_set_pins(command->world, chip, pins, at_ns);
}

static void replay_message(struct command *command)
{
	unsigned adapter = next_number(command, WORLD_ADAPTERS);
	uint64_t at_ns = next_number(command, UINT64_MAX);
	uint8_t bytes[MAX_RECORDED_LENGTH];
	struct i2c_message message = { .bytes = bytes };

	message.address = next_number(command, 0x80);
	message.read = next_number(command, 2);
	while (command->rest && message.length < sizeof(bytes)) {
		bytes[message.length++] = next_number(command, 0x100);
	}
	printf("%d", world_transfer(command->world, adapter, &message, 1, at_ns));
}

/* The two reports print from a copy, so that the program under test is not held up. */
static void show_module(struct command *command)
{
	struct module copy = *next_module(command);
	uint32_t wanted[FRAME_MAX_COLS * FRAME_MAX_ROWS] = { 0 };

	world_unlock(command->world);
	for (size_t i = 0; command->rest && i < ARRAY_SIZE(wanted); i++) {
		wanted[i] = next_number(command, UINT32_MAX);
	}
	report_module(&copy, wanted);
	world_lock(command->world);
}

static void show_pixels(struct command *command)
{
	struct module copy = *next_module(command);

	world_unlock(command->world);
	report_pixels(&copy);
	world_lock(command->world);
}

static void show_adapter(struct command *command)
{
	struct adapter copy = command->world->adapters[next_number(command, WORLD_ADAPTERS)];

	world_unlock(command->world);
	report_adapter(&copy, next_number(command, 2));
	world_lock(command->world);
}

static const struct verb {
	const char *name;
	void (*run)(struct command *command);
} verbs[] = {
	{ "adapter", set_adapter },   { "chip", set_chip },
	{ "chip_bus", set_chip_bus }, { "chip_reads", show_chip_reads },
	{ "hold", hold_line },        { "touch", touch_line },
	{ "module", add_module },     { "inject", inject },
	{ "stray", stray },           { "reconnect", reconnect },
	{ "trap", set_trap },         { "forget", forget },
	{ "pins", replay_pins },      { "message", replay_message },
	{ "glass", show_module },     { "traffic", show_adapter },
	{ "spidev", set_spidev },     { "buttons", set_buttons },
	{ "pixels", show_pixels },
};

static void run(struct command *command)
{
	const char *name = next_word(command);

	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (strcmp(name, verbs[i].name) == 0) {
			world_lock(command->world);
			verbs[i].run(command);
			world_unlock(command->world);
			if (command->rest) {
				errx(EXIT_FAILURE, "%s: too many words", name);
			}
			return;
		}
	}
	errx(EXIT_FAILURE, "unknown command \"%s\"", name);
}

int main(int argc, char **argv)
{
	struct command command;
	char *line = NULL;
	size_t size = 0;

	if (argc != 2) {
		errx(2, "usage: standin-control FOLDER");
	}
	command.world = world_map(argv[1], true);
	if (!command.world) {
		err(EXIT_FAILURE, "%s", argv[1]);
	}
	while (getline(&line, &size, stdin) > 0) {
		line[strcspn(line, "\n")] = '\0';
		command.rest = line;
		run(&command);
		putchar('\n');
		fflush(stdout);
	}
	free(line);
	return EXIT_SUCCESS;
}
