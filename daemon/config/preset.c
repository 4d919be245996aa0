/* SPDX-License-Identifier: MIT */
#include "config/preset.h"

#include <string.h>

#include "common/parse.h"

#define NO_PIN (-1)

/* The first row of each bus is its default. */
static const struct preset presets[] = {
	/* bus, RS, R/W, E, first data pin, backlight */
	{ BUS_PCF8574, 0, 1, 2, 4, 3, .names = { "common", "ywrobot", "dfrobot", "sainsmart" } },
	{ BUS_PCF8574, 0, 1, 2, 4, 3, .active_low = true, .names = { "lcm1602" } },
	{ BUS_PCF8574, 6, 5, 4, 0, 7, .active_low = true, .names = { "mjkdz", "gy-i2clcd" } },
	{ BUS_PCF8574, 4, 5, 6, 0, 7, .active_low = true, .names = { "lcdxio", "lcdd" } },
	{ BUS_MCP23008, 1, NO_PIN, 2, 3, 7, .names = { "adafruit", "adafruit292" } },
	{ BUS_MCP23008, 4, 5, 7, 0, 6, .names = { "widehk", "wide.hk" } },
	{ BUS_MCP23008, 4, NO_PIN, 6, 0, 7, .names = { "jeelabs" } },
	{ BUS_MCP23017, 8, 9, 10, 0, 11, .eight_bit = true, .second_e = 12, .names = { "8bit" } },
	{ BUS_MCP23017, 15, 14, 13, 12, 6, .active_low = true, .data_descends = true,
	  .has_colours = true, .has_buttons = true, .names = { "adafruit-plate", "piplate" } },
};

int preset_choose(const struct value *value, const struct preset **preset)
{
	const char *names[ARRAY_SIZE(presets) + 1] = { NULL };

	for (size_t i = 0; i < ARRAY_SIZE(presets); i++) {
		if (parse_choice(value->word, presets[i].names) >= 0) {
			*preset = &presets[i];
			return 0;
		}
		names[i] = presets[i].names[0];
	}
	return value_choose(value, names);
}

const struct preset *preset_default(enum bus_kind bus)
{
	for (size_t i = 0; i < ARRAY_SIZE(presets); i++) {
		if (presets[i].bus == bus) {
			return &presets[i];
		}
	}
	return NULL;
}

static void wire(struct pin *pin, int number)
{
	if (number != NO_PIN) {
		pin->wired = true;
		pin->number = number;
	}
}

void preset_pins(const struct preset *preset, struct pin *pins)
{
	int first = preset->eight_bit ? SIGNAL_D0 : SIGNAL_D4;

	memset(pins, 0, SIGNAL_COUNT * sizeof(*pins));
	for (int signal = first; signal <= SIGNAL_D7; signal++) {
		wire(&pins[signal], preset->first_data + (preset->data_descends ? first - signal
										: signal - first));
	}
	wire(&pins[SIGNAL_RS], preset->rs);
	wire(&pins[SIGNAL_RW], preset->rw);
	wire(&pins[SIGNAL_E1], preset->e);
	wire(&pins[SIGNAL_E2], preset->second_e ? preset->second_e : NO_PIN);
	for (int i = 0; i < (preset->has_colours ? BACKLIGHT_PINS : 1); i++) {
		wire(&pins[SIGNAL_BACKLIGHT + i], preset->backlight + i);
		pins[SIGNAL_BACKLIGHT + i].inverted = preset->active_low;
	}
}
