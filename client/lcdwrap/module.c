/* SPDX-License-Identifier: MIT */
#include "module.h"

#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "common/parse.h"

/* What each kind of chip is made for. */
#define EXPANDER_HZ 100000
#define OLED_HZ 400000

static int read_choice(const struct lcdmux_line *line, const char *key, const char *const *names,
		       int fallback)
{
	int index = parse_choice(lcdmux_line_string(line, key, ""), names);

	return index < 0 ? fallback : index;
}

static void read_characters(struct sim_wiring *wiring, const struct lcdmux_line *line)
{
	wiring->cols = line_bounded(line, "cols", 8, 40);
	wiring->rows = line_bounded(line, "rows", 1, 4);
	wiring->split = line_has(line, "split", "yes");
	wiring->rom = read_choice(line, "rom", rom_names, ROM_A00);
	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		const char *text = lcdmux_line_string(line, signal_names[signal], "");
		struct pin *pin = &wiring->pins[signal];
		int64_t number = 0;

		pin->inverted = *text == '!';
		pin->wired = parse_int(text + pin->inverted, 0, SIM_MAX_PINS - 1, &number) == 0;
		pin->number = number;
	}
}

static void read_panel(struct sim_wiring *wiring, const struct lcdmux_line *line)
{
	struct panel *panel = &wiring->panel;

	panel->width = line_bounded(line, "width", 1, SIM_MAX_COLUMNS);
	panel->height = line_bounded(line, "height", 8, 64);
	panel->column_offset =
		line_bounded(line, "column_offset", 0, PANEL_MAX_COLUMNS - panel->width);
	panel->row_offset = line_bounded(line, "row_offset", 0, 63);
	panel->multiplex = line_bounded(line, "multiplex", panel->height, 64);
	panel->com_pins = line_bounded(line, "com_pins", 0, UINT8_MAX);
	wiring->mirror = (strchr(lcdmux_line_string(line, "mirror", ""), 'x') ? MIRROR_X : 0) |
			 (strchr(lcdmux_line_string(line, "mirror", ""), 'y') ? MIRROR_Y : 0);
}

static void read_module(struct module *module, const struct lcdmux_line *line)
{
	const char *controller = lcdmux_line_string(line, "controller", "");
	struct sim_wiring *wiring = &module->wiring;

	if (sim_model_number(controller) < 0) {
		tool_die(EXIT_REFUSED, "this release has no model of the %s", controller);
	}
	*wiring = (struct sim_wiring){
		.model = sim_model_number(controller),
		.bus = read_choice(line, "bus", parallel_bus_names, BUS_OWN_I2C),
		.address = line_bounded(line, "address", 1, INT8_MAX),
	};
	bool dots = wiring->bus == BUS_OWN_I2C;

	(dots ? read_panel : read_characters)(wiring, line);
	module->hz = MAX(lcdmux_line_int(line, "i2c_hz", dots ? OLED_HZ : EXPANDER_HZ), 1);
	module->rotate = line_bounded(line, "rotate", 0, 270);
	module->device = tool_format("%s", lcdmux_line_string(line, "device", ""));
}

void module_ask(struct module *module, struct session *session, const char **options)
{
	char **words = tool_alloc((words_count(module_keys) + 1) * sizeof(*words));
	size_t count = 0;

	for (const char *const *key = module_keys; *key; key++) {
		const char *value = words_take(options, *key, NULL);

		if (value) {
			words[count++] = tool_format("%s=%s", *key, value);
		}
	}
	session_request(session, WORDS("module"), (const char *const *)words);
	read_module(module, lcdmux_reply_data(lcdmux_last_reply(session->lcd), 0));
	while (count > 0) {
		free(words[--count]);
	}
	free(words);
}
