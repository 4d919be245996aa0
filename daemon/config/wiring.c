/* SPDX-License-Identifier: MIT */
#include "config/wiring.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/parse.h"
#include "config/pin.h"

#define HD44780_MAX_CELLS 80

struct addresses {
	struct {
		uint8_t first;
		uint8_t last;
	} ranges[2];
	const char *description;
	uint8_t usual;
};

static const char *const bus_names[] = { "gpio", "pcf8574", "mcp23008", "mcp23017", NULL };

static const struct addresses bus_addresses[] = {
	[BUS_PCF8574] = { { { 0x20, 0x27 }, { 0x38, 0x3f } },
			  "0x20 to 0x27, or 0x38 to 0x3f",
			  0x27 },
	[BUS_MCP23008] = { { { 0x20, 0x27 } }, "0x20 to 0x27", 0x20 },
	[BUS_MCP23017] = { { { 0x20, 0x27 } }, "0x20 to 0x27", 0x20 },
	[BUS_I2C] = { { { 0x3c, 0x3c }, { 0x3e, 0x3e } }, "the left half's, 0x3c or 0x3e", 0x3c },
};

static const struct addresses control_addresses = { { { 0x3a, 0x3b } }, "0x3b or 0x3a", 0x3b };

static struct module_config *module_of(const struct value *value)
{
	return &((struct display_draft *)value->target)->display.module;
}

static bool has_two_controllers(const struct module_config *module)
{
	return module->model->controller == CONTROLLER_HD44780 &&
	       module->geometry.cols * module->geometry.rows > HD44780_MAX_CELLS;
}

static bool needs_eight_bits(const struct module_config *module)
{
	return module->model->controller == CONTROLLER_SED1520;
}

static int set_bus(const struct value *value, enum bus_kind bus)
{
	struct module_config *module = module_of(value);

	if (needs_eight_bits(module) && bus != BUS_GPIO && bus != BUS_MCP23017) {
		return value_refuse(value,
				    "%s needs eight data lines, so use bus = gpio or mcp23017",
				    module->model->name);
	}
	module->bus = bus;
	return 0;
}

int wiring_parse_preset(const struct value *value)
{
	struct display_draft *draft = value->target;
	int result = preset_choose(value, &draft->preset);

	return result < 0 ? result : set_bus(value, draft->preset->bus);
}

int wiring_parse_bus(const struct value *value)
{
	const struct preset *preset = ((struct display_draft *)value->target)->preset;
	int bus =
		strcasecmp(value->word, "pcf8574a") ? value_choose(value, bus_names) : BUS_PCF8574;

	if (bus >= 0 && preset && (int)preset->bus != bus) {
		return value_refuse(value, "wiring = %s means bus = %s, so remove one of them",
				    preset->names[0], bus_names[preset->bus]);
	}
	return bus < 0 ? bus : set_bus(value, bus);
}

static bool is_given(const struct display_draft *draft, const char *key)
{
	return section_find(draft->section, key);
}

/* With `rs`, `e` and `data` all given and no preset named, nothing is assumed about the board. */
static bool has_own_map(const struct display_draft *draft)
{
	return !draft->preset && is_given(draft, "rs") && is_given(draft, "e") &&
	       is_given(draft, "data");
}

static enum bus_kind simulated_bus(const struct display_draft *draft)
{
	const struct module_config *module = &draft->display.module;
	bool has_pins = is_given(draft, "rs") || is_given(draft, "e") || is_given(draft, "data");

	if (needs_eight_bits(module)) {
		return BUS_GPIO;
	}
	if (is_given(draft, "address") || is_given(draft, "i2c_hz")) {
		return BUS_PCF8574;
	}
	return has_pins || has_two_controllers(module) ? BUS_GPIO : BUS_PCF8574;
}

int wiring_parse_device(const struct value *value)
{
	const struct display_draft *draft = value->target;
	struct module_config *module = module_of(value);
	bool has_bus = module->bus == BUS_I2C || draft->preset || is_given(draft, "bus");
	int result = value_device(value);

	if (result < 0) {
		return result;
	}
	if (strcmp(module->device, DEVICE_SIM) == 0) {
		module->simulated = true;
		module->bus = has_bus ? module->bus : simulated_bus(draft);
		return 0;
	}
	if (!has_bus && !needs_eight_bits(module)) {
		return value_refuse(value, "say how the module hangs on it: add bus = gpio, "
					   "pcf8574, mcp23008 or mcp23017");
	}
	if (module->bus == BUS_GPIO && strncmp(module->device, "/dev/i2c", 8) == 0) {
		return value_refuse(value, "bus = gpio needs a chip such as /dev/gpiochip0");
	}
	if (module->bus != BUS_GPIO &&
	    (*module->device != '/' || strncmp(module->device, "/dev/gpiochip", 13) == 0)) {
		return value_refuse(value, "use an I2C adapter such as /dev/i2c-1, or sim");
	}
	return 0;
}

static bool answers_at(const struct addresses *addresses, const char *text, int64_t *address)
{
	for (size_t i = 0; i < ARRAY_SIZE(addresses->ranges) && addresses->ranges[i].first; i++) {
		if (parse_int(text, addresses->ranges[i].first, addresses->ranges[i].last,
			      address) == 0) {
			return true;
		}
	}
	return false;
}

static int parse_address(const struct value *value, const struct addresses *addresses)
{
	char guess[16];
	int64_t address;

	if (answers_at(addresses, value->word, &address)) {
		*(uint8_t *)value->field = address;
		return 0;
	}
	/* i2cdetect prints hex without 0x, and datasheets often count the R/W bit in. */
	snprintf(guess, sizeof(guess), "0x%.8s", value->word);
	if (!answers_at(addresses, guess, &address) &&
	    parse_int(value->word, 0, UINT8_MAX, &address) == 0) {
		snprintf(guess, sizeof(guess), "%d", (int)address >> 1);
	}
	if (answers_at(addresses, guess, &address)) {
		return value_refuse(value, "did you mean 0x%02x?", (unsigned)address);
	}
	return value_refuse(value, "use %s", addresses->description);
}

int wiring_parse_address(const struct value *value)
{
	return parse_address(value, &bus_addresses[module_of(value)->bus]);
}

int wiring_parse_control_address(const struct value *value)
{
	return parse_address(value, &control_addresses);
}

int wiring_parse_pin(const struct value *value)
{
	int count = pins_parse(value, module_of(value)->bus, value->field, 1);

	return count < 0 || count == 1 ? count : value_refuse(value, "give one pin");
}

int wiring_parse_optional_pin(const struct value *value)
{
	static const char *const unwired[] = { "none", "ground", "gnd", "no", "off", NULL };
	static const char *const no_pins[] = { "yes", "on", "true", "false", "half", NULL };

	if (parse_choice(value->word, no_pins) >= 0) {
		return value_refuse(value, "give the pin that it is wired to, or none");
	}
	return parse_choice(value->word, unwired) >= 0 ? 0 : wiring_parse_pin(value);
}

int wiring_parse_e(const struct value *value)
{
	struct module_config *module = module_of(value);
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
	struct module_config *module = module_of(value);
	struct pin pins[SIGNAL_D7 + 1];
	int count = pins_parse(value, module->bus, pins, ARRAY_SIZE(pins));

	if (count < 0) {
		return count;
	}
	if (count != 8 && needs_eight_bits(module)) {
		return value_refuse(value, "%s needs eight pins, D0 to D7", module->model->name);
	}
	if (count != 8 && count != 4) {
		return value_refuse(value, "give four pins, D4 to D7, or eight, D0 to D7");
	}
	memcpy(&module->pins[SIGNAL_D7 + 1 - count], pins, count * sizeof(*pins));
	return 0;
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

	for (int signal = needs_eight_bits(module) ? SIGNAL_D0 : SIGNAL_D4; signal < SIGNAL_COUNT;
	     signal++) {
		bool wanted = signal == SIGNAL_RW
				      ? module->readback
				      : signal != SIGNAL_E2 || has_two_controllers(module);

		if (wanted && !is_given(draft, pin_key(signal))) {
			wire_to_free_pin(module, signal);
		}
	}
}

static void wire_backpack(struct display_draft *draft)
{
	struct module_config *module = &draft->display.module;
	struct pin pins[SIGNAL_COUNT];

	preset_pins(draft->preset ? draft->preset : preset_default(module->bus), pins);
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

static int check_present(const struct display_draft *draft, struct fault *fault)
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
			return fault_at(fault, section->line, "%s lacks a pin; %s", section->title,
					needs[i].remedy);
		}
	}
	if (module->readback && !module->pins[SIGNAL_RW].wired) {
		return fault_at(fault, section_line(section, "readback"),
				"readback needs R/W, which %s does not wire; add rw = its pin, or "
				"remove readback",
				section->title);
	}
	return 0;
}

/* Blames the later line. A pin that a preset wired counts as the earliest. */
static int refuse_twice(const struct display_draft *draft, enum signal a, enum signal b,
			struct fault *fault)
{
	const struct section *section = draft->section;
	bool swap = section_line(section, pin_key(a)) > section_line(section, pin_key(b));
	enum signal first = swap ? b : a;
	const char *key = pin_key(swap ? a : b);
	struct pin_text pin = pin_describe(&draft->display.module.pins[a]);

	if (is_given(draft, pin_key(first))) {
		return fault_at(fault, section_line(section, key),
				"pin %s is already used by %s on line %u; give each signal its own",
				pin.text, pin_key(first), section_line(section, pin_key(first)));
	}
	return fault_at(
		fault, section_line(section, key),
		"pin %s is already used by the backpack's %s; choose another, or add %s = %s",
		pin.text, pin_key(first), pin_key(first),
		first == SIGNAL_RW || first == SIGNAL_BACKLIGHT ? "none" : "where it is wired");
}

static int check_distinct(const struct display_draft *draft, struct fault *fault)
{
	const struct pin *pins = draft->display.module.pins;

	for (int a = 0; a < SIGNAL_COUNT; a++) {
		for (int b = a + 1; b < SIGNAL_COUNT; b++) {
			if (pin_equal(&pins[a], &pins[b])) {
				return refuse_twice(draft, a, b, fault);
			}
		}
	}
	return 0;
}

int wiring_complete(struct display_draft *draft, struct fault *fault)
{
	struct module_config *module = &draft->display.module;

	if (module->bus != BUS_GPIO && !module->address) {
		module->address = bus_addresses[module->bus].usual;
	}
	if (module->bus == BUS_I2C) {
		if (!module->control_address) {
			module->control_address = control_addresses.usual;
		}
		return 0;
	}
	if (!has_own_map(draft) && module->bus != BUS_GPIO) {
		wire_backpack(draft);
	} else if (!has_own_map(draft) && module->simulated) {
		wire_simulated_gpio(draft);
	}
	int result = check_present(draft, fault);

	return result < 0 ? result : check_distinct(draft, fault);
}
