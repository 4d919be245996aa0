/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "config/connection.h"
#include "config/panel.h"
#include "config/raster.h"
#include "config/sections.h"
#include "config/size.h"
#include "config/unless.h"
#include "config/wiring.h"

#define MAX_MODELS 32
#define DAY_MINUTES 1440
#define DEFAULT_REFRESH_MS 10000

#define FIELD(member) offsetof(struct display_draft, display.member)

static int parse_model(const struct value *value)
{
	struct module_config *module = module_of(value->target);
	const struct model *model = model_find(value->word);
	const char *names[MAX_MODELS + 1] = { NULL };

	if (!model) {
		for (size_t i = 0; i < MIN(model_count, MAX_MODELS); i++) {
			names[i] = models[i].name;
		}
		return value_choose(value, names);
	}
	module->model = model;
	memcpy(&module->geometry, &model->geometry, sizeof(module->geometry));
	memcpy(&module->capabilities, &model->controller->capabilities,
	       sizeof(module->capabilities));
	module->rom = model->rom;
	module->bus = __builtin_ctz(model->controller->buses); /* the first is the default */
	module->exec_time_us = model->exec_time_us;
	module->clear_time_us = model->clear_time_us;
	raster_set_defaults(module);
	module->spi_hz = model->controller->spi_hz;
	if (model->panels) {
		panel_take(module, model->panels);
	}
	if (model->contrast) {
		((struct display_draft *)value->target)->display.start_contrast = model->contrast;
	}
	return 0;
}

static int parse_rom(const struct value *value)
{
	const struct module_config *module = module_of(value->target);
	unsigned roms = module->model->controller->roms;
	int rom = value_choice(value);

	/* Winstar's Russian table has all of the common one. */
	if (rom == ROM_RUSSIAN && (roms & BIT(ROM_WINSTAR))) {
		return *(int *)value->field = ROM_WINSTAR;
	}
	if (rom >= 0 && roms && !(roms & BIT(rom))) {
		return value_refuse(value, "%s has a00, which is Japanese, and russian",
				    module->model->name);
	}
	if (!is_generic(module) && (rom == ROM_A00 || rom == ROM_A02)) {
		return value_refuse(value, "%s has MELT's ROM, so use melt, melt0 or melt1",
				    module->model->name);
	}
	return rom;
}

static int parse_font(const struct value *value)
{
	struct display_draft *draft = value->target;
	struct module_config *module = &draft->display.module;
	const struct config *config = value->config;

	for (size_t i = 0; module->geometry.dots && i < config->font_count; i++) {
		if (strcasecmp(config->fonts[i].name, value->written) == 0) {
			draft->display.font = &config->fonts[i];
			return 0;
		}
	}
	if (strcasecmp(value->word, "5x8") == 0) {
		return 0;
	}
	if (module->geometry.dots) {
		if (strcasecmp(value->word, FONT_PROPORTIONAL) != 0) {
			return value_refuse(
				value, "add a [font %.64s] section, or use 5x8 or proportional",
				value->written);
		}
		draft->display.proportional_font = true;
		return 0;
	}
	if (strcasecmp(value->word, "5x10") != 0) {
		return value_refuse(value, "a character module has 5x8 or 5x10");
	}
	if (module->geometry.rows > 1) {
		return value_refuse(value, "the controller has it only with one row, so use 5x8");
	}
	module->tall_font = true;
	module->split = false;
	return 0;
}

static int parse_split(const struct value *value)
{
	const struct module_config *module = module_of(value->target);
	int result = value_bool(value);

	if (module->split && module->tall_font) {
		return value_refuse(value,
				    "a split row is two lines to the controller, so it needs "
				    "font = 5x8");
	}
	if (module->split && module->geometry.cols % 2) {
		return value_refuse(value, "%d columns make no two halves, so use no",
				    module->geometry.cols);
	}
	return result;
}

static int parse_rotate(const struct value *value)
{
	static const char *const degrees[] = { "0", "90", "180", "270", NULL };
	int quarters = value_choose(value, degrees);

	*(unsigned *)value->field = MAX(quarters, 0) * 90;
	return quarters;
}

static int parse_mirror(const struct value *value)
{
	static const char *const axes[] = { "no", [MIRROR_X] = "x", [MIRROR_Y] = "y", NULL };
	int mirror = value_choose(value, axes);

	*(enum mirror *)value->field = MAX(mirror, 0);
	return mirror;
}

/* Takes H:MM off `text`, with the blanks around it. Returns the minute of the day, or -1. */
static int take_time(const char **text)
{
	char hours[3];
	char minutes[3];
	int length = 0;

	if (sscanf(*text, " %2[0-9]%*1[:.]%2[0-9] %n", hours, minutes, &length) != 2 ||
	    !minutes[1]) {
		return -1;
	}
	long minute = strtol(minutes, NULL, 10);
	long of_day = strtol(hours, NULL, 10) * 60 + minute;

	*text += length;
	return minute < 60 && of_day <= DAY_MINUTES ? (int)(of_day % DAY_MINUTES) : -1;
}

static int parse_night(const struct value *value)
{
	struct night_config *night = value->field;
	const char *text = value->word;

	if (strcasecmp(text, "off") == 0) {
		return 0;
	}
	night->start = take_time(&text);
	night->end = -1;
	if (*text == '-') {
		text++;
		night->end = take_time(&text);
	}
	if (night->start < 0 || night->end < 0 || *text) {
		return value_refuse(value,
				    "write two times of the 24-hour clock, as in 22:00-07:00");
	}
	return night->start != night->end ? 0 : value_refuse(value, "the two times must differ");
}

static const char *unless_night(const void *target)
{
	return is_given(target, "night") ? NULL : "it needs a line such as \"night = 22:00-07:00\"";
}

static int parse_backlight(const struct value *value)
{
	const struct module_config *module = module_of(value->target);
	int levels = module->capabilities.backlight_levels;
	int *percent = value->field;
	bool on;

	if (parse_bool(value->word, &on) == 0) {
		*percent = on ? BACKLIGHT_ON : BACKLIGHT_OFF;
		return 0;
	}
	if (parse_percent(value->word, percent) == 0) {
		*percent = level_round(*percent, MAX(levels, 2));
		return 0;
	}
	if (strcasecmp(value->word, "half") != 0) {
		return value_refuse(value, "use %s",
				    levels > 2 ? "off, half or on, or 0% to 100%" : "off or on");
	}
	if (levels <= 2) {
		return value_refuse(value, "%s has one level, so use off or on",
				    module->model->name);
	}
	*percent = BACKLIGHT_HALF;
	return 0;
}

static int parse_contrast(const struct value *value)
{
	if (level_parse(value->word, CONTRAST_NUMBERS, value->field) < 0) {
		return value_refuse(value, "use a number from 0 to 3, or 0%% to 100%%");
	}
	return 0;
}

#define TEXT_FLAGS (DIRECTIVE_LITERAL | DIRECTIVE_OR_EMPTY)

static const struct directive directives[] = {
	{ "model", parse_model, .flags = DIRECTIVE_REQUIRED },
	{ "size", .parse = size_parse },
	{ "rom", parse_rom, FIELD(module.rom), unless_characters, .choices = rom_names },
	{ "font", .parse = parse_font },
	{ "split", parse_split, FIELD(module.split), .why_not = unless_one_row },
	{ "column_offset", panel_parse_column_offset, FIELD(module.panel.column_offset),
	  .why_not = unless_panel },
	{ "multiplex", panel_parse_multiplex, FIELD(module.panel.multiplex),
	  .why_not = unless_oled },
	{ "row_offset", panel_parse_row_offset, FIELD(module.panel.row_offset), unless_panel,
	  .max = 63 },
	{ "com_pins", panel_parse_com_pins, FIELD(module.panel.com_pins), .why_not = unless_oled },
	{ "reference", panel_parse_reference, FIELD(module.panel.internal_reference),
	  .why_not = unless_reference },
	{ "bias", panel_parse_bias, FIELD(module.panel.bias), .why_not = unless_serial_lcd },
	{ "ratio", value_number, FIELD(module.panel.ratio), unless_serial_lcd, .max = 7 },
	{ "color_order", panel_parse_color_order, FIELD(module.panel.bgr), .why_not = unless_tft },
	{ "inverted", value_bool, FIELD(module.panel.inverted), .why_not = unless_tft },
	{ "rotate", parse_rotate, FIELD(module.rotate), .why_not = unless_unbroken_dots },
	{ "mirror", parse_mirror, FIELD(module.mirror), .why_not = unless_unbroken_dots },
	{ "drift", value_time_ms, FIELD(module.drift_ms), unless_unbroken_dots, DIRECTIVE_OR_OFF,
	  .min = 10, .max = 24 * HOUR_MS },
	{ "zoom", value_number, FIELD(module.raster.zoom), unless_pixels, .min = 1, .max = 256 },
	{ "foreground", raster_parse_colour, FIELD(module.raster.foreground),
	  .why_not = unless_pixels },
	{ "background", raster_parse_colour, FIELD(module.raster.background),
	  .why_not = unless_pixels },

	{ "wiring", connection_parse_preset, .why_not = unless_parallel },
	{ "bus", connection_parse_bus, .why_not = unless_bus },
	{ "device", connection_parse_device, FIELD(module.device), .flags = DIRECTIVE_REQUIRED },
	{ "address", connection_parse_address, FIELD(module.address), .why_not = unless_i2c },
	{ "control_address", connection_parse_control_address, FIELD(module.control_address),
	  .why_not = unless_control_register },
	{ "i2c_hz", value_number, FIELD(module.i2c_hz), unless_i2c, .min = 1000, .max = 3400000 },
	{ "spi_hz", value_number, FIELD(module.spi_hz), unless_spi, .min = 100000,
	  .max = 80000000 },
	{ "spi_mode", panel_parse_spi_mode, FIELD(module.panel.spi_mode), .why_not = unless_spi },
	{ "gpio", connection_parse_gpio, FIELD(module.gpio), .why_not = unless_panel },
	{ "dc", wiring_parse_pin, FIELD(module.pins[SIGNAL_DC]), .why_not = unless_spi },
	{ "reset", wiring_parse_optional_pin, FIELD(module.pins[SIGNAL_RESET]),
	  .why_not = unless_panel },
	{ "i2c_max_bytes", value_number, FIELD(module.i2c_max_bytes), unless_i2c, .min = 2,
	  .max = 8192 },
	{ "rs", wiring_parse_pin, FIELD(module.pins[SIGNAL_RS]), .why_not = unless_parallel },
	{ "rw", wiring_parse_optional_pin, FIELD(module.pins[SIGNAL_RW]),
	  .why_not = unless_parallel },
	{ "e", wiring_parse_e, .why_not = unless_parallel },
	{ "data", wiring_parse_data, .why_not = unless_parallel },
	{ "backlight", wiring_parse_backlight, FIELD(module.pins[SIGNAL_BACKLIGHT]),
	  .why_not = unless_light_is_wired },

	{ "readback", value_bool, .offset = FIELD(module.readback) },
	{ "exec_time", value_time_us, FIELD(module.exec_time_us), unless_characters, .min = 1,
	  .max = 10000 },
	{ "clear_time", value_time_us, FIELD(module.clear_time_us), unless_characters, .min = 1,
	  .max = 100000 },
	{ "refresh", value_time_ms, FIELD(module.refresh_ms), .flags = DIRECTIVE_OR_OFF, .min = 10,
	  .max = 24 * HOUR_MS },

	{ "start_backlight", parse_backlight, .offset = FIELD(start_backlight) },
	{ "start_contrast", parse_contrast, FIELD(start_contrast), .why_not = unless_contrast },
	{ "start_text", value_text, FIELD(start_text), .flags = TEXT_FLAGS },
	{ "exit_text", value_text, FIELD(exit_text), .flags = TEXT_FLAGS },
	{ "exit_backlight", parse_backlight, .offset = FIELD(exit_backlight) },
	{ "backlight_timeout", value_time_ms, FIELD(backlight_timeout_ms),
	  .flags = DIRECTIVE_OR_OFF, .min = 10, .max = 24 * HOUR_MS },
	{ "night", parse_night, .offset = FIELD(night) },
	{ "night_backlight", parse_backlight, FIELD(night_backlight), .why_not = unless_night },
	{ 0 },
};

static int check_abilities(const struct display_draft *draft, struct mistake *mistake)
{
	const struct display_config *display = &draft->display;
	const struct module_config *module = &display->module;
	const struct section *section = draft->section;
	const char *dimmer = display->start_backlight == BACKLIGHT_OFF    ? "start_backlight"
			     : display->exit_backlight == BACKLIGHT_OFF   ? "exit_backlight"
			     : display->backlight_timeout_ms              ? "backlight_timeout"
			     : display->night.start != display->night.end ? "night"
									  : NULL;

	if (!bus_is_parallel(module->bus) && module->readback) {
		return mistake_at(mistake, section_line(section, "readback"),
				  "this model cannot be read; remove readback");
	}
	if (dimmer && !module->capabilities.backlight_levels) {
		return mistake_at(
			mistake, section_line(section, dimmer),
			"%s cannot switch its backlight; add backlight = its pin, or remove %s",
			section->title, dimmer);
	}
	return 0;
}

static int read_draft(struct loader *loader, struct display_draft *draft)
{
	const struct section *section = draft->section;
	const struct module_config *module = &draft->display.module;
	int result = directives_apply(directives, section, draft, loader->config, &loader->mistake);

	/* Whatever else was refused without a size is probably refused for the lack of it. */
	if (module->model && is_generic(module) && !is_given(draft, "size")) {
		return mistake_at(&loader->mistake, section->line,
				  "%s has no size; add a line such as \"size = 16x2\"",
				  section->title);
	}
	if (result == 0) {
		result = wiring_complete(draft, &loader->mistake);
	}
	if (result == 0 && (controller_of(draft)->keys & KEYS_OF_PIXELS)) {
		result = raster_complete(draft, &loader->mistake);
	}
	return result < 0 ? result : check_abilities(draft, &loader->mistake);
}

int section_read_display(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;
	struct display_draft draft;

	memset(&draft, 0, sizeof(draft));
	draft.section = section;
	snprintf(draft.display.name, sizeof(draft.display.name), "%s", section->name);
	draft.display.module.refresh_ms = DEFAULT_REFRESH_MS;
	draft.display.start_backlight = BACKLIGHT_ON;
	draft.display.start_contrast = CONTRAST_DEFAULT;
	draft.display.exit_backlight = -1;

	int result = read_draft(loader, &draft);

	/* After a failure too: from here on the configuration owns the texts. */
	loader->display_sections[config->display_count] = section;
	memcpy(&config->displays[config->display_count++], &draft.display, sizeof(draft.display));
	return result;
}
