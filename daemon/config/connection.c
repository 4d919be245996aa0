/* SPDX-License-Identifier: MIT */
#include "config/connection.h"

#include <stdio.h>
#include <string.h>

#include "common/names.h"
#include "common/parse.h"

static const struct addresses bus_addresses[] = {
	[BUS_PCF8574] = { { { 0x20, 0x27 }, { 0x38, 0x3f } },
			  "0x20 to 0x27, or 0x38 to 0x3f",
			  0x27 },
	[BUS_MCP23008] = { { { 0x20, 0x27 } }, "0x20 to 0x27", 0x20 },
	[BUS_MCP23017] = { { { 0x20, 0x27 } }, "0x20 to 0x27", 0x20 },
};

static const struct addresses *addresses_of(const struct module_config *module)
{
	return bus_is_parallel(module->bus) ? &bus_addresses[module->bus]
					    : &module->model->controller->addresses;
}

static int set_bus(const struct value *value, enum bus_kind bus)
{
	struct module_config *module = module_of(value->target);

	if (!(module->model->controller->buses & BIT(bus))) {
		return value_refuse(value,
				    "%s needs eight data lines, so use bus = gpio or mcp23017",
				    module->model->name);
	}
	module->bus = bus;
	return 0;
}

int connection_parse_preset(const struct value *value)
{
	struct display_draft *draft = value->target;
	int result = preset_choose(value, &draft->preset);

	if (result == 0 && draft->preset->has_buttons && controller_of(draft)->needs_eight_bits) {
		return value_refuse(value, "the plate has four data lines, and %s needs eight",
				    module_of(draft)->model->name);
	}
	return result < 0 ? result : set_bus(value, draft->preset->bus);
}

static int parse_own_bus(const struct value *value)
{
	static const char *const names[] = { "i2c", "spi", NULL };
	struct module_config *module = module_of(value->target);
	bool has_i2c = controller_of(value->target)->buses & BIT(BUS_OWN_I2C);
	int index = value_choose(value, has_i2c ? names : names + 1);

	module->bus = has_i2c && index == 0 ? BUS_OWN_I2C : BUS_OWN_SPI;
	return index;
}

int connection_parse_bus(const struct value *value)
{
	if (!bus_is_parallel(module_of(value->target)->bus)) {
		return parse_own_bus(value);
	}
	const struct preset *preset = ((struct display_draft *)value->target)->preset;
	int bus = strcasecmp(value->word, "pcf8574a") ? value_choose(value, parallel_bus_names)
						      : BUS_PCF8574;

	if (bus >= 0 && preset && (int)preset->bus != bus) {
		return value_refuse(value, "wiring = %s means bus = %s, so remove one of them",
				    preset->names[0], parallel_bus_names[preset->bus]);
	}
	return bus < 0 ? bus : set_bus(value, bus);
}

static enum bus_kind simulated_bus(const struct display_draft *draft)
{
	const struct module_config *module = &draft->display.module;
	bool has_pins = is_given(draft, "rs") || is_given(draft, "e") || is_given(draft, "data");

	if (is_given(draft, "address") || is_given(draft, "i2c_hz")) {
		return BUS_PCF8574;
	}
	return has_pins || has_two_controllers(module) ? BUS_GPIO : BUS_PCF8574;
}

static bool is_under(const char *device, const char *prefix)
{
	return strncmp(device, prefix, strlen(prefix)) == 0;
}

/* Where the device's name does not tell, as with a link or the simulator, the other keys do. */
static bool means_spi(const struct display_draft *draft)
{
	const char *device = draft->display.module.device;

	return (controller_of(draft)->buses & BIT(BUS_OWN_SPI)) && !is_under(device, "/dev/i2c") &&
	       (is_under(device, "/dev/spidev") || is_given(draft, "dc") ||
		is_given(draft, "spi_hz"));
}

/* Refuses a device whose name is that of another kind. A link may have any other name. */
static int check_device(const struct value *value)
{
	static const struct {
		const char *prefix;
		unsigned buses;
		const char *remedy;
	} kinds[] = {
		{ "/dev/gpiochip", BIT(BUS_GPIO),
		  "bus = gpio needs a chip such as /dev/gpiochip0" },
		{ "/dev/i2c", (PARALLEL_BUSES & ~BIT(BUS_GPIO)) | BIT(BUS_OWN_I2C),
		  "use an I2C adapter such as /dev/i2c-1, or sim" },
		{ "/dev/spidev", BIT(BUS_OWN_SPI),
		  "use an SPI device such as /dev/spidev0.0, or sim" },
		{ "/dev/fb", BIT(BUS_FRAMEBUFFER), "use a frame buffer such as /dev/fb1, or sim" },
	};
	const struct module_config *module = module_of(value->target);
	/* What is no path is the label of a GPIO chip. */
	const char *device = *module->device == '/' ? module->device : kinds->prefix;
	const char *remedy = "";
	bool is_other = is_under(device, "/dev/dri/");

	if (module->bus != BUS_FRAMEBUFFER && is_under(device, "/dev/fb")) {
		return value_refuse(value, "what the kernel drives needs model = framebuffer");
	}
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (kinds[i].buses & BIT(module->bus)) {
			remedy = kinds[i].remedy;
		} else {
			is_other |= is_under(device, kinds[i].prefix);
		}
	}
	return is_other ? value_refuse(value, "%s", remedy) : 0;
}

static int settle_bus(const struct value *value)
{
	const struct display_draft *draft = value->target;
	struct module_config *module = module_of(value->target);
	/* Only where the usual backpack would do is there no likeliest bus. */
	bool has_bus = draft->preset || is_given(draft, "bus") ||
		       !(controller_of(draft)->buses & BIT(BUS_PCF8574));

	if (!is_given(draft, "bus") && means_spi(draft)) {
		module->bus = BUS_OWN_SPI;
	}
	if (strcmp(module->device, DEVICE_SIM) == 0) {
		module->simulated = true;
		module->bus = has_bus ? module->bus : simulated_bus(draft);
		return 0;
	}
	if (!has_bus) {
		return value_refuse(value, "say how the module is wired to it: add bus = gpio, "
					   "pcf8574, mcp23008 or mcp23017");
	}
	return check_device(value);
}

int connection_parse_device(const struct value *value)
{
	struct module_config *module = module_of(value->target);
	int result = value_device(value);

	if (result == 0) {
		result = settle_bus(value);
	}
	module->address = bus_is_i2c(module->bus) ? addresses_of(module)->usual : 0;
	module->control_address = module->model->controller->control_addresses.usual;
	return result;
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

int connection_parse_address(const struct value *value)
{
	return parse_address(value, addresses_of(module_of(value->target)));
}

int connection_parse_control_address(const struct value *value)
{
	return parse_address(value, &controller_of(value->target)->control_addresses);
}

int connection_parse_gpio(const struct value *value)
{
	if (is_under(value->written, "/dev/i2c") || is_under(value->written, "/dev/spidev") ||
	    !value->word[strspn(value->word, "0123456789, ")]) {
		return value_refuse(value,
				    "name the chip that has the lines, such as /dev/gpiochip0");
	}
	return value_device(value);
}
