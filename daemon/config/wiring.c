/* SPDX-License-Identifier: MIT */
#include "config/wiring.h"

#include <string.h>

#include "common/parse.h"
#include "config/pin.h"

int wiring_parse_pin(const struct value *value)
{
	int count = pins_parse(value, module_of(value->target)->bus, value->field, 1);

	return count < 0 || count == 1 ? count : value_refuse(value, "give one pin");
}

static int parse_optional_pins(const struct value *value, int most)
{
	static const char *const unwired[] = { "none", "ground", "gnd", "no", "off", NULL };
	static const char *const no_pins[] = { "yes", "on", "true", "false", "half", NULL };

	if (parse_choice(value->word, no_pins) >= 0) {
		return value_refuse(value, "give the pin that it is wired to, or none");
	}
	if (parse_choice(value->word, unwired) >= 0) {
		return 0;
	}
	if (most == 1) {
		return wiring_parse_pin(value);
	}
	int count = pins_parse(value, module_of(value->target)->bus, value->field, most);

	return count == 0 || count > most ? value_refuse(value, "give 1 to %d pins", most) : count;
}

int wiring_parse_optional_pin(const struct value *value)
{
	return parse_optional_pins(value, 1);
}

int wiring_parse_backlight(const struct value *value)
{
	struct module_config *module = module_of(value->target);
	int percent;

	if (parse_percent(value->word, &percent) == 0) {
		return value_refuse(
			value,
			"this key says what switches the light; for its level, use start_backlight");
	}
	if (*value->written != '/') {
		return bus_is_parallel(module->bus) || module->bus == BUS_OWN_SPI
			       ? parse_optional_pins(value, BACKLIGHT_PINS)
			       : value_refuse(value, "give a folder under /sys/class/backlight");
	}
	struct value folder = *value;

	folder.field = module->dimmer;
	module->capabilities.backlight_levels = BACKLIGHT_ON + 1;
	return value_device(&folder);
}

int wiring_parse_e(const struct value *value)
{
	struct module_config *module = module_of(value->target);
	int wanted = has_two_controllers(module) ? 2 : 1;
	int count = pins_parse(value, module->bus, &module->pins[SIGNAL_E1], wanted);

	if (count < 0 || count == wanted) {
		return count;
	}
	return value_refuse(
		value, "%s",
		wanted == 2
			? "this size has two controllers, so give two pins, the upper rows' first"
			: "this module has one controller, so give one pin");
}

int wiring_parse_data(const struct value *value)
{
	struct module_config *module = module_of(value->target);
	struct pin pins[SIGNAL_D7 + 1];
	int count = pins_parse(value, module->bus, pins, ARRAY_SIZE(pins));

	if (count < 0) {
		return count;
	}
	if (count != 8 && module->model->controller->needs_eight_bits) {
		return value_refuse(value, "%s needs eight pins, D0 to D7", module->model->name);
	}
	if (count != 8 && count != 4) {
		return value_refuse(value, "give four pins, D4 to D7, or eight, D0 to D7");
	}
	memcpy(&module->pins[SIGNAL_D7 + 1 - count], pins, count * sizeof(*pins));
	return 0;
}

/* With `rs`, `e` and `data` all given and no preset named, nothing is assumed about the board. */
static bool has_own_map(const struct display_draft *draft)
{
	return !draft->preset && is_given(draft, "rs") && is_given(draft, "e") &&
	       is_given(draft, "data");
}

static bool is_taken(const struct module_config *module, const struct pin *pin)
{
	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (pin_equal(&module->pins[signal], pin)) {
			return true;
		}
	}
	return false;
}

static void wire_to_free_pin(struct module_config *module, enum signal signal)
{
	struct pin pin = { .wired = true };

	while (is_taken(module, &pin)) {
		pin.number++;
	}
	module->pins[signal].wired = true;
	module->pins[signal].number = pin.number;
}

static void wire_simulated_gpio(struct display_draft *draft)
{
	struct module_config *module = &draft->display.module;
	int first = controller_of(draft)->needs_eight_bits ? SIGNAL_D0 : SIGNAL_D4;

	for (int signal = first; signal <= SIGNAL_BACKLIGHT; signal++) {
		bool wanted = signal == SIGNAL_RW   ? module->readback
			      : signal == SIGNAL_E2 ? has_two_controllers(module)
						    : signal != SIGNAL_DC && signal != SIGNAL_RESET;

		if (wanted && !is_given(draft, pin_key(signal))) {
			wire_to_free_pin(module, signal);
		}
	}
}

static void wire_backpack(struct display_draft *draft)
{
	struct module_config *module = &draft->display.module;
	const struct preset *preset = draft->preset ? draft->preset : preset_default(module->bus);
	struct pin pins[SIGNAL_COUNT];

	preset_pins(preset, pins);
	module->buttons = preset->has_buttons ? BIT(PLATE_BUTTONS) - 1 : 0;
	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (!is_given(draft, pin_key(signal)) &&
		    (signal != SIGNAL_E2 || has_two_controllers(module))) {
			memcpy(&module->pins[signal], &pins[signal], sizeof(*pins));
		}
	}
	/* A 40x4 on an eight-bit expander gives up R/W for its second E. */
	if (module->simulated && has_two_controllers(module) && !module->pins[SIGNAL_E2].wired &&
	    !is_given(draft, "rw")) {
		memset(&module->pins[SIGNAL_RW], 0, sizeof(*pins));
		wire_to_free_pin(module, SIGNAL_E2);
	}
}

static int check_present(const struct display_draft *draft, struct mistake *mistake)
{
	static const struct {
		enum signal signal;
		const char *remedy;
	} needs[] = {
		{ SIGNAL_RS, "add rs = the line that goes to RS (A0 on MELT modules)" },
		{ SIGNAL_E1, "add e = the line that goes to E" },
		{ SIGNAL_D7, "add data = the lines that go to D4 to D7, or to D0 to D7" },
		{ SIGNAL_E2, "this size has two controllers, so add e = both pins, as in e = 2, 1 "
			     "with rw = none" },
	};
	const struct module_config *module = &draft->display.module;
	const struct section *section = draft->section;

	for (size_t i = 0; i < ARRAY_SIZE(needs); i++) {
		if (!module->pins[needs[i].signal].wired &&
		    (needs[i].signal != SIGNAL_E2 || has_two_controllers(module))) {
			return mistake_at(mistake, section->line, "%s lacks a pin; %s",
					  section->title, needs[i].remedy);
		}
	}
	if (module->readback && !module->pins[SIGNAL_RW].wired) {
		return mistake_at(
			mistake, section_line(section, "readback"),
			"readback needs R/W, which %s does not wire; add rw = its pin, or "
			"remove readback",
			section->title);
	}
	return 0;
}

/* Blames the later line. A pin that a preset wired counts as the earliest. */
static int refuse_twice(const struct display_draft *draft, enum signal a, enum signal b,
			struct mistake *mistake)
{
	const struct section *section = draft->section;
	bool swap = section_line(section, pin_key(a)) > section_line(section, pin_key(b));
	enum signal first = swap ? b : a;
	const char *key = pin_key(swap ? a : b);
	struct pin_text pin = pin_describe(&draft->display.module.pins[a]);

	if (is_given(draft, pin_key(first))) {
		return mistake_at(
			mistake, section_line(section, key),
			"pin %s is already used by %s on line %u; give each signal its own",
			pin.text, pin_key(first), section_line(section, pin_key(first)));
	}
	return mistake_at(
		mistake, section_line(section, key),
		"pin %s is already used by the backpack's %s; choose another, or add %s = %s",
		pin.text, pin_key(first), pin_key(first),
		first == SIGNAL_RW || first >= SIGNAL_BACKLIGHT ? "none" : "where it is wired");
}

static int check_distinct(const struct display_draft *draft, struct mistake *mistake)
{
	const struct pin *pins = draft->display.module.pins;
	unsigned buttons = draft->display.module.buttons;

	for (int a = 0; a < SIGNAL_COUNT; a++) {
		if (pins[a].wired && buttons && (buttons & BIT(pins[a].number))) {
			return mistake_at(mistake, section_line(draft->section, pin_key(a)),
					  "pin %u has one of the plate's buttons; choose another",
					  pins[a].number);
		}
		for (int b = a + 1; b < SIGNAL_COUNT; b++) {
			if (pin_equal(&pins[a], &pins[b])) {
				return refuse_twice(draft, a, b, mistake);
			}
		}
	}
	return 0;
}

/* The few lines beside I2C or SPI. */
static int complete_serial(struct display_draft *draft, struct mistake *mistake)
{
	struct module_config *module = &draft->display.module;
	const struct section *section = draft->section;

	if (module->simulated && module->bus == BUS_OWN_SPI && !is_given(draft, "dc")) {
		wire_to_free_pin(module, SIGNAL_DC);
	}
	if (module->simulated &&
	    (controller_of(draft)->keys & (KEYS_OF_SERIAL_LCDS | KEYS_OF_TFTS)) &&
	    !is_given(draft, "backlight")) {
		wire_to_free_pin(module, SIGNAL_BACKLIGHT);
	}
	if (module->bus == BUS_OWN_SPI && !module->pins[SIGNAL_DC].wired) {
		return mistake_at(
			mistake, section->line,
			"%s lacks a pin; add dc = the line that goes to D/C (also called A0 or RS)",
			section->title);
	}
	for (int signal = SIGNAL_DC; signal < SIGNAL_COUNT; signal++) {
		if (module->pins[signal].wired && !module->simulated && !*module->gpio) {
			return mistake_at(mistake, section_line(section, pin_key(signal)),
					  "say which chip has this line: add a line such as \"gpio "
					  "= /dev/gpiochip0\"");
		}
	}
	return 0;
}

static int complete_parallel(struct display_draft *draft, struct mistake *mistake)
{
	struct module_config *module = &draft->display.module;

	if (!has_own_map(draft) && module->bus != BUS_GPIO) {
		wire_backpack(draft);
	} else if (!has_own_map(draft) && module->simulated) {
		wire_simulated_gpio(draft);
	}
	return check_present(draft, mistake);
}

int wiring_complete(struct display_draft *draft, struct mistake *mistake)
{
	struct module_config *module = &draft->display.module;
	int result = bus_is_parallel(module->bus) ? complete_parallel(draft, mistake)
						  : complete_serial(draft, mistake);

	if (module->pins[SIGNAL_BACKLIGHT].wired) {
		module->capabilities.backlight_levels = 2;
	}
	return result < 0 ? result : check_distinct(draft, mistake);
}
