/* SPDX-License-Identifier: MIT */
#include "config/preset.h"

#include <string.h>

#include "base/parse.h"

/* The first row of each bus is its default. */
static const struct preset presets[] = {
	{ { "common", "ywrobot", "dfrobot", "sainsmart" },
	  BUS_PCF8574,
	  .rs = 0,
	  .rw = 1,
	  .e = 2,
	  .first_data = 4,
	  .backlight = 3 },
	{ { "lcm1602" },
	  BUS_PCF8574,
	  .rs = 0,
	  .rw = 1,
	  .e = 2,
	  .first_data = 4,
	  .backlight = 3,
	  .backlight_inverted = true },
	{ { "mjkdz", "gy-i2clcd" },
	  BUS_PCF8574,
	  .rs = 6,
	  .rw = 5,
	  .e = 4,
	  .first_data = 0,
	  .backlight = 7,
	  .backlight_inverted = true },
	{ { "lcdxio", "lcdd" },
	  BUS_PCF8574,
	  .rs = 4,
	  .rw = 5,
	  .e = 6,
	  .first_data = 0,
	  .backlight = 7,
	  .backlight_inverted = true },
	{ { "adafruit", "adafruit292", "adafruit-292" },
	  BUS_MCP23008,
	  .rs = 1,
	  .rw = PRESET_NO_PIN,
	  .e = 2,
	  .first_data = 3,
	  .backlight = 7 },
	{ { "widehk", "wide.hk" },
	  BUS_MCP23008,
	  .rs = 4,
	  .rw = 5,
	  .e = 7,
	  .first_data = 0,
	  .backlight = 6 },
	{ { "jeelabs" },
	  BUS_MCP23008,
	  .rs = 4,
	  .rw = PRESET_NO_PIN,
	  .e = 6,
	  .first_data = 0,
	  .backlight = 7 },
	{ { "8bit" },
	  BUS_MCP23017,
	  .rs = 8,
	  .rw = 9,
	  .e = 10,
	  .first_data = 0,
	  .backlight = 11,
	  .eight_bit = true,
	  .second_e = 12 },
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
	if (number != PRESET_NO_PIN) {
		pin->wired = true;
		pin->number = number;
	}
}

void preset_pins(const struct preset *preset, struct pin *pins)
{
	int first = preset->eight_bit ? SIGNAL_D0 : SIGNAL_D4;

	memset(pins, 0, SIGNAL_COUNT * sizeof(*pins));
	for (int signal = first; signal <= SIGNAL_D7; signal++) {
		wire(&pins[signal], preset->first_data + signal - first);
	}
	wire(&pins[SIGNAL_RS], preset->rs);
	wire(&pins[SIGNAL_RW], preset->rw);
	wire(&pins[SIGNAL_E1], preset->e);
	wire(&pins[SIGNAL_E2], preset->second_e ? preset->second_e : PRESET_NO_PIN);
	wire(&pins[SIGNAL_BACKLIGHT], preset->backlight);
	pins[SIGNAL_BACKLIGHT].inverted = preset->backlight_inverted;
}
