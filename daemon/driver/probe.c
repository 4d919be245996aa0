/* SPDX-License-Identifier: MIT */
#include "driver/probe.h"

#include <string.h>

#include "bus/expander.h"
#include "config/config.h"
#include "driver/identify.h"
#include "driver/module.h"

/* Only a PCF8574A lives from here up. */
#define FIRST_PCF8574A_ADDRESS 0x38

#define SECTION_SIZE (DEVICE_NAME_SIZE + 512)

static const struct {
	const char *chip;
	const char *bus;
} expanders[] = {
	[BUS_PCF8574] = { "a PCF8574", "pcf8574" },
	[BUS_MCP23008] = { "an MCP23008", "mcp23008" },
	[BUS_MCP23017] = { "an MCP23017", "mcp23017" },
};

struct probe {
	struct module_config config;
	struct bus_context context;
	struct i2c_bus i2c;
	struct i2c_scan scan;
	struct sighting seen[I2C_ADDRESS_COUNT];
	FILE *out;
};

static void draw_greeting(struct frame *frame, unsigned address)
{
	char text[sizeof("lcdmux 0x00")];

	frame->backlight = BACKLIGHT_ON;
	frame->contrast = CONTRAST_DEFAULT;
	frame->power = true;
	snprintf(text, sizeof(text), "lcdmux 0x%02x", (uint8_t)address);
	for (size_t i = 0; i < frame->cell_count; i++) {
		frame->cells[i].ch = i < strlen(text) ? (unsigned char)text[i] : ' ';
	}
	for (int y = 0; y < frame->dots.height; y++) {
		for (int x = 0; x < frame->dots.width; x++) {
			bitmap_set(&frame->dots, x, y, x / 8 % 2 == y / 8 % 2);
		}
	}
}

/* Drives the module by the very section that was printed, so that the glass vouches for it. */
static int greet(const struct probe *probe, const char *section, struct error *error)
{
	struct config *config;
	struct module *module;
	struct frame frame;
	int status =
		config_parse("the probed section", section, strlen(section), false, &config, error);

	if (status < 0) {
		return status;
	}
	module =
		module_new(&config->displays->module, probe->context.devices, probe->context.clock);
	if (frame_init(&frame, &config->displays->module.geometry) < 0 || !module) {
		status = error_no_memory(error);
	} else {
		draw_greeting(&frame, config->displays->module.address);
		status = module_start(module, &frame, error);
	}
	frame_finish(&frame);
	module_free(module);
	config_free(config);
	return status;
}

static void introduce_module(const struct probe *probe, const struct sighting *module)
{
	if (probe->scan.findings[module->address] == I2C_UNASKED) {
		fprintf(probe->out,
			"\n# 0x%02x answers, as the register of an %s does. This adapter cannot look for\n"
			"# the rest without sending data. Add --address 0x%02x to try it out, or --address 0x%02x\n"
			"# if it is a backpack.\n",
			module->control_address, module->model->name, module->address,
			module->control_address);
		return;
	}
	fputs("\n#", probe->out);
	for (unsigned i = 0; i < module->model->controller->chip_count; i++) {
		fprintf(probe->out, "%s 0x%02x", i ? "," : "", module->address + i);
	}
	fprintf(probe->out, " and 0x%02x answer, as an %s does.\n", module->control_address,
		module->model->name);
}

static int report_module(struct probe *probe, const struct sighting *module, bool may_write,
			 struct error *error)
{
	char section[SECTION_SIZE];

	snprintf(
		section, sizeof(section),
		"[display lcd%02x]\nmodel = %s\ndevice = %s\naddress = 0x%02x\ncontrol_address = 0x%02x\n",
		module->address, module->model->name, probe->config.device, module->address,
		module->control_address);
	introduce_module(probe, module);
	if (may_write) {
		fputs("# It should now show a chequerboard.\n", probe->out);
	}
	fputs(section, probe->out);
	return may_write ? greet(probe, section, error) : 0;
}

static int report_backpack(struct probe *probe, unsigned address, bool may_write,
			   struct error *error)
{
	bool ambiguous = address < FIRST_PCF8574A_ADDRESS;
	enum bus_kind bus =
		may_write && ambiguous ? expander_identify(&probe->i2c, address) : BUS_PCF8574;
	bool is_plate = bus == BUS_MCP23017 && expander_is_plate(&probe->i2c, address);
	char section[SECTION_SIZE];
	int status = i2c_flush(&probe->i2c, error);

	if (status < 0) {
		return status;
	}
	snprintf(section, sizeof(section),
		 "[display lcd%02x]\n"
		 "# Put in your module's size. For MT-16S2H or MT-20S4A, name that model instead.\n"
		 "model = hd44780\nsize = 16x2\nbus = %s\n%sdevice = %s\naddress = 0x%02x\n",
		 address, expanders[bus].bus, is_plate ? "wiring = adafruit-plate\n" : "",
		 probe->config.device, address);
	if (may_write) {
		fprintf(probe->out,
			"\n# 0x%02x is %s. The display should now say \"lcdmux 0x%02x\"; if it does not,\n"
			"# turn its contrast trimmer, and then try another wiring.\n",
			address, expanders[bus].chip, address);
	} else {
		fprintf(probe->out,
			"\n# 0x%02x answers: %s, or some other chip.\n"
			"# If it is a display, add --address 0x%02x to try it out.\n",
			address,
			ambiguous ? "a backpack with a PCF8574, MCP23008 or MCP23017"
				  : "a backpack with a PCF8574A",
			address);
	}
	fputs(section, probe->out);
	return may_write ? greet(probe, section, error) : 0;
}

/* Writes `control` first, unless it is -1. Returns -1 for a chip that cannot be read. */
static int read_after(const struct probe *probe, unsigned address, int control)
{
	struct i2c_adapter *adapter = probe->i2c.adapter;
	uint8_t byte = control;
	struct i2c_message message = { .address = address, .length = 1, .bytes = &byte };

	if (control >= 0 && adapter->ops->transfer(adapter, &message, 1) < 0) {
		return -1;
	}
	message.read = true;
	return adapter->ops->transfer(adapter, &message, 1) < 0 ? -1 : byte;
}

static int report_oled(struct probe *probe, unsigned address, const struct model *guess,
		       bool may_write, struct error *error)
{
	char section[SECTION_SIZE];
	char others[128] = "";

	for (const struct model *model = models; model < models + model_count; model++) {
		if (model != guess && identify_may_be(model, address)) {
			snprintf(others + strlen(others), sizeof(others) - strlen(others),
				 "#model = %s\n", model->name);
		}
	}
	snprintf(
		section, sizeof(section),
		"[display oled%02x]\n"
		"# The controller is a guess and the size the commonest; lcdctl test shows if one is wrong.\n"
		"model = %s\n%ssize = %dx%d\ndevice = %s\naddress = 0x%02x\n"
		"# Against burn-in. After the timeout it sleeps, until a key or wake=yes lights it.\n"
		"drift = 5m\n#backlight_timeout = 10m\n",
		address, guess->name, others, guess->panels->width, guess->panels->height,
		probe->config.device, address);
	if (may_write) {
		fprintf(probe->out,
			"\n# 0x%02x is no backpack. If it is an OLED, it should now show a chequerboard.\n",
			address);
	} else {
		fprintf(probe->out,
			"\n# 0x%02x answers: most likely an OLED, or else a backpack with a PCF8574A.\n"
			"# If it is a display, add --address 0x%02x to tell which and try it out.\n",
			address, address);
	}
	fputs(section, probe->out);
	return may_write ? greet(probe, section, error) : 0;
}

/*
 * Two control bytes with nothing after them do nothing to an OLED, which then gives its status. A
 * PCF8574A gives them back, and on no backpack do they raise E.
 */
static int report_lone_chip(struct probe *probe, unsigned address, bool may_write,
			    struct error *error)
{
	int status = -1;

	if (!identify_guess(address, -1)) {
		return report_backpack(probe, address, may_write, error);
	}
	if (may_write) {
		bool echoes =
			read_after(probe, address, CONTROL_ONE_COMMAND) == CONTROL_ONE_COMMAND;

		status = read_after(probe, address, CONTROL_COMMANDS);
		if (echoes && status == CONTROL_COMMANDS) {
			return report_backpack(probe, address, true, error);
		}
	} else if (i2c_scan_may_read(&probe->scan)) {
		status = read_after(probe, address, -1);
	}
	return report_oled(probe, address, identify_guess(address, status), may_write, error);
}

static int report(struct probe *probe, int display_address, struct error *error)
{
	int answers = 0;
	int status = 0;

	for (int address = 0; address < I2C_ADDRESS_COUNT && status == 0; address++) {
		const struct sighting *chip = &probe->seen[address];
		bool may_write =
			display_address >= 0 && probe->seen[display_address].address == address;

		if (chip->address && !chip->model) {
			status = report_lone_chip(probe, address, may_write, error);
		} else if (chip->model && chip->address == address) {
			status = report_module(probe, chip, may_write, error);
		} else if (probe->scan.findings[address] == I2C_OWNED) {
			fprintf(probe->out,
				"\n# 0x%02x belongs to a kernel driver, and was left alone.\n",
				address);
		}
		answers += chip->address != 0;
	}
	return status < 0 ? status : answers;
}

static int scan_and_report(struct probe *probe, int display_address, struct error *error)
{
	const char *device = probe->config.device;
	int status = i2c_open(&probe->i2c, &probe->context, error);

	if (status < 0) {
		return status;
	}
	status = i2c_scan(probe->i2c.adapter, probe->context.clock, display_address, &probe->scan);
	if (status < 0) {
		return error_set(error, status,
				 "cannot scan %s: %s; check SDA, SCL and their pull-ups", device,
				 strerror(-status));
	}
	identify_modules(&probe->scan, true, probe->seen);
	fprintf(probe->out, "# Looked at " I2C_SCAN_RANGES " on %s.\n", device);
	if (probe->scan.blind) {
		fputs("# Every address answers: SDA is stuck low, or the adapter's driver cannot tell, as\n"
		      "# one for the CH341 cannot. Name the display's address with --address to try it out.\n",
		      probe->out);
	}
	status = report(probe, display_address, error);
	if (status == 0 && !probe->scan.blind) {
		fputs("# Nothing answers. Check the module's power, SDA and SCL.\n", probe->out);
	}
	if (status >= 0 && display_address >= 0 && !probe->seen[display_address].address) {
		return error_set(error, -ENXIO, "no display answers at 0x%02x on %s",
				 (unsigned)display_address, device);
	}
	return status;
}

int probe_adapter(const struct devices *devices, struct clock *clock, const char *device,
		  int display_address, FILE *out, struct error *error)
{
	struct probe probe = {
		.config.bus = BUS_PCF8574,
		.context = { .config = &probe.config,
			     .devices = devices,
			     .clock = clock,
			     .hint = identify_hint },
		.out = out,
	};
	int status;

	if (strlen(device) >= sizeof(probe.config.device)) {
		return error_set(error, -ENAMETOOLONG, "the device's path is too long");
	}
	if (display_address >= 0 && !i2c_scan_covers(display_address)) {
		return error_set(error, -EINVAL,
				 "no display lives at 0x%02x; they use " I2C_SCAN_RANGES,
				 (unsigned)display_address);
	}
	memcpy(probe.config.device, device, strlen(device));
	status = scan_and_report(&probe, display_address, error);
	i2c_close(&probe.i2c);
	return status;
}

int probe_run(const char *device, int display_address)
{
	struct clock clock;
	struct error error;
	int status;

	clock_init_real(&clock);
	status = probe_adapter(&kernel_devices, &clock, device, display_address, stdout, &error);
	if (status < 0) {
		fflush(stdout);
		fprintf(stderr, "%s\n", error.text);
	}
	return status;
}
