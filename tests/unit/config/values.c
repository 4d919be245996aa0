/* SPDX-License-Identifier: MIT */
#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>

#include "load.h"

/* `expected` is D0 to D7, RS, R/W, E1, E2 and the backlight, with - for none. */
static void expect_pins(const char *text, enum bus_kind bus, const char *expected)
{
	struct module_config module = load_module(text);
	char pins[512];
	size_t used = 0;

	for (const struct pin *pin = module.pins; pin <= module.pins + SIGNAL_BACKLIGHT; pin++) {
		if (pin == &module.pins[SIGNAL_DC] || pin == &module.pins[SIGNAL_RESET]) {
			assert_false(pin->wired);
			continue;
		}
		used += sprintf(pins + used, " %s%s", pin->inverted ? "!" : "",
				pin->wired ? pin->name : "-");
		if (pin->wired && !*pin->name) {
			used += sprintf(pins + used, "%u", pin->number);
		}
	}
	assert_string_equal(pins + 1, expected);
	assert_int_equal(module.bus, bus);
}

static void an_empty_file_is_valid(UNUSED void **state)
{
	struct config *config = load("");

	assert_int_equal(config->display_count, 0);
	assert_int_equal(config->page_time_ms, 5000);
	assert_int_equal(config->socket_group, (gid_t)-1);
	assert_null(config->socket);
	assert_false(config->lcdproc.enabled);
	config_free(config);
}

static void daemon_keys(UNUSED void **state)
{
	struct config *config = load(
		"[daemon]\nsocket = /run/My Lcd.sock\nsocket_group = root\npage_time = 1.5s\n");

	assert_string_equal(config->socket, "/run/My Lcd.sock");
	assert_int_equal(config->socket_group, 0);
	assert_int_equal(config->page_time_ms, 1500);
	config_free(config);

	config = load("[daemon]\nsocket_group = 4242\n");
	assert_int_equal(config->socket_group, 4242);
	config_free(config);
}

static void display_defaults(UNUSED void **state)
{
	struct config *config = load(PCF4);
	const struct display_config *display = config->displays;

	assert_int_equal(display->module.address, 0x27);
	assert_int_equal(display->module.rom, ROM_MELT);
	assert_int_equal(display->module.exec_time_us, 40);
	assert_int_equal(display->module.clear_time_us, 5000);
	assert_int_equal(display->module.refresh_ms, 10000);
	assert_int_equal(display->module.i2c_hz, 0);
	assert_false(display->module.readback || display->module.simulated);
	assert_int_equal(display->start_backlight, BACKLIGHT_ON);
	assert_int_equal(display->exit_backlight, -1);
	assert_int_equal(display->backlight_timeout_ms, 0);
	assert_null(display->start_text);
	assert_null(display->exit_text);
	config_free(config);

	assert_int_equal(load_module(GENERIC3 "size = 16x2").rom, ROM_A00);
	assert_int_equal(load_module(GENERIC3 "size = 16x2").exec_time_us, 60);
	assert_int_equal(load_module(GENERIC3 "size = 16x2\nbus = mcp23008").address, 0x20);
	assert_int_equal(load_module(DOTS3).address, 0x3c);
	assert_int_equal(load_module(DOTS3).control_address, 0x3b);
}

static void display_keys(UNUSED void **state)
{
	struct config *config = load(
		PCF4
		"address = 63\ni2c_hz = 100000\nrom = melt1\nreadback = on\n"
		"exec_time = 0.1ms\nclear_time = 10 ms\nrefresh = off\nstart_backlight = off\n"
		"exit_backlight = yes\nbacklight_timeout = 2m\n" DOTS3
		"address = 0x3C\ncontrol_address = 0x3a\nstart_backlight = half\nstart_contrast = 3\n");
	const struct display_config *front = &config->displays[0];
	const struct display_config *graph = &config->displays[1];

	assert_int_equal(front->module.address, 0x3f);
	assert_int_equal(front->module.i2c_hz, 100000);
	assert_int_equal(front->module.rom, ROM_MELT1);
	assert_true(front->module.readback);
	assert_int_equal(front->module.exec_time_us, 100);
	assert_int_equal(front->module.clear_time_us, 10000);
	assert_int_equal(front->module.refresh_ms, 0);
	assert_int_equal(front->start_backlight, BACKLIGHT_OFF);
	assert_int_equal(front->exit_backlight, BACKLIGHT_ON);
	assert_int_equal(front->backlight_timeout_ms, 120000);
	assert_int_equal(graph->module.control_address, 0x3a);
	assert_int_equal(graph->start_backlight, BACKLIGHT_HALF);
	assert_int_equal(graph->start_contrast, CONTRAST_MAX);
	config_free(config);
}

static void sizes(UNUSED void **state)
{
	struct geometry geometry = load_module(GENERIC3 "size = 40x4").geometry;

	assert_int_equal(geometry.cols, 40);
	assert_int_equal(geometry.rows, 4);
	assert_int_equal(geometry.width, 200);
	assert_int_equal(geometry.height, 32);
	assert_true(load_module(GENERIC3 "size = 16x1").split);
	assert_false(load_module(GENERIC3 "split = no\nsize = 16x1").split);
	assert_false(load_module(GENERIC3 "size = 20x1").split);
	assert_true(load_module(GENERIC3 "size = 20x1\nsplit = yes").split);
	assert_false(load_module(GENERIC3 "size = 16x1\nfont = 5x10").split);
	assert_true(load_module(GENERIC3 "size = 16x1\nfont = 5x10").tall_font);
	assert_int_equal(load_module(DOTS3 "size = 128x64").geometry.cols, 21);
}

#define BOARD "[display a]\nmodel = MT-16S2H\ndevice = /dev/i2c-1\n"

static void the_device_or_the_keys_imply_a_panels_bus(UNUSED void **state)
{
	static const struct {
		const char *keys;
		enum bus_kind bus;
	} cases[] = {
		{ "device = /dev/i2c-1", BUS_OWN_I2C },
		{ "device = /dev/spidev0.1\ngpio = chip\ndc = 5", BUS_OWN_SPI },
		{ "device = /dev/oled", BUS_OWN_I2C },
		{ "device = /dev/oled\ngpio = chip\ndc = 5", BUS_OWN_SPI },
		{ "device = sim", BUS_OWN_I2C },
		{ "device = sim\nspi_hz = 1000000", BUS_OWN_SPI },
	};
	char text[128];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(text, sizeof(text), "[display a]\nmodel = sh1106\n%s", cases[i].keys);
		assert_int_equal(load_module(text).bus, cases[i].bus);
	}
}

static void presets(UNUSED void **state)
{
	expect_pins(PCF4, BUS_PCF8574, "- - - - 4 5 6 7 0 1 2 - 3");
	expect_pins(BOARD "wiring = YwRobot", BUS_PCF8574, "- - - - 4 5 6 7 0 1 2 - 3");
	expect_pins(BOARD "wiring = lcm1602", BUS_PCF8574, "- - - - 4 5 6 7 0 1 2 - !3");
	expect_pins(BOARD "wiring = mjkdz", BUS_PCF8574, "- - - - 0 1 2 3 6 5 4 - !7");
	expect_pins(BOARD "wiring = lcdxio", BUS_PCF8574, "- - - - 0 1 2 3 4 5 6 - !7");
	expect_pins(BOARD "wiring = adafruit", BUS_MCP23008, "- - - - 3 4 5 6 1 - 2 - 7");
	expect_pins(BOARD "bus = mcp23008", BUS_MCP23008, "- - - - 3 4 5 6 1 - 2 - 7");
	expect_pins(BOARD "wiring = WIDE.HK", BUS_MCP23008, "- - - - 0 1 2 3 4 5 7 - 6");
	expect_pins(BOARD "wiring = jeelabs", BUS_MCP23008, "- - - - 0 1 2 3 4 - 6 - 7");
	expect_pins(BOARD "bus = mcp23017", BUS_MCP23017, "0 1 2 3 4 5 6 7 8 9 10 - 11");
}

static void pins_override_a_preset(UNUSED void **state)
{
	expect_pins(PCF4 "backlight = !P3", BUS_PCF8574, "- - - - 4 5 6 7 0 1 2 - !3");
	expect_pins(PCF4 "rw = none\nbacklight = 1", BUS_PCF8574, "- - - - 4 5 6 7 0 - 2 - 1");
	expect_pins(PCF4 "rs = 4\ne = 6\ndata = 0 1 2 3", BUS_PCF8574, "- - - - 0 1 2 3 4 - 6 - -");
	expect_pins(BOARD "bus = mcp23017\ndata = GPB7, GPB6, gpa1, 0", BUS_MCP23017,
		    "- - - - 15 14 1 0 8 9 10 - 11");
}

static void gpio_lines(UNUSED void **state)
{
	expect_pins(GPIO7, BUS_GPIO, "- - - - 17 18 27 22 25 - 24 - -");
	expect_pins(CHIP4 "rs = GPIO25\ne = !Lcd_E\ndata = 0,1,2,3,4,5,6,010\nbacklight = 0x10",
		    BUS_GPIO, "0 1 2 3 4 5 6 10 GPIO25 - !Lcd_E - 16");
}

static void a_simulated_display_needs_no_wiring(UNUSED void **state)
{
	expect_pins(GENERIC3 "size = 16x2", BUS_PCF8574, "- - - - 4 5 6 7 0 1 2 - 3");
	expect_pins(GENERIC3 "size = 40x4", BUS_GPIO, "- - - - 0 1 2 3 4 - 5 6 7");
	expect_pins(GENERIC3 "size = 40x4\nbus = pcf8574", BUS_PCF8574,
		    "- - - - 4 5 6 7 0 - 2 1 3");
	expect_pins(GENERIC3 "size = 40x4\nbus = mcp23017", BUS_MCP23017,
		    "0 1 2 3 4 5 6 7 8 9 10 12 11");
	expect_pins("[display a]\nmodel = MT-12S2\ndevice = sim\ne = !2\nreadback = yes", BUS_GPIO,
		    "0 1 3 4 5 6 7 8 9 10 !2 - 11");
}

static void only_real_adapters_are_shared(UNUSED void **state)
{
	struct config *config =
		load(PCF4 DOTS3 GPIO7 GENERIC3
		     "size = 8x2\n"
		     "[display twin]\nmodel = MT-16S2H\ndevice = sim\n"
		     "[display far]\nmodel = MT-16S2H\nbus = pcf8574\ndevice = /dev/i2c-3\n");

	assert_int_equal(config->display_count, 6);
	for (size_t i = 0; i < config->display_count; i++) {
		assert_int_equal(config->displays[i].module.shared_adapter, i < 2);
	}
	config_free(config);
}

static void simulating_opens_no_device(UNUSED void **state)
{
	struct config *config = load_bytes(PCF4 DOTS3 BUTTON3, strlen(PCF4 DOTS3 BUTTON3), true);

	assert_true(config->displays[0].module.simulated && config->displays[1].module.simulated);
	assert_true(config->displays[0].module.shared_adapter);
	assert_int_equal(config->keys[0].source, KEY_SOURCE_NONE);
	config_free(config);
}

static void the_showcase(UNUSED void **state)
{
	static const char *const expected[][2] = { { "20x4", "MT-20S4A" },
						   { "16x2", "MT-16S2H" },
						   { "12x2", "MT-12S2" },
						   { "128x64", "MT-12864K" } };
	struct config *config;
	struct error error;

	assert_int_equal(config_load_showcase(&config, &error), 0);
	assert_int_equal(config->display_count, ARRAY_SIZE(expected));
	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		const struct module_config *module = &config->displays[i].module;

		assert_string_equal(config->displays[i].name, expected[i][0]);
		assert_string_equal(module->model->name, expected[i][1]);
		assert_true(module->simulated);
		assert_true(module->bus == BUS_OWN_I2C || module->pins[SIGNAL_BACKLIGHT].wired);
	}
	config_free(config);
}

static void buttons(UNUSED void **state)
{
	struct config *config = load(
		BUTTON3
		"action = next_page\ndisplay = GRAPH\n"
		"[key Down]\ndevice = pinctrl-rp1\nline = GPIO5\ndebounce = off\n"
		"[key Left]\ndevice = /dev/gpiochip0\nline = 6\nbias = pull_up\ndebounce = 5ms\n"
		"[key Virtual]\naction = previous_page\n" PCF4 DOTS3);
	const struct key_config *keys = config->keys;

	assert_string_equal(keys[0].name, "Up");
	assert_int_equal(keys[0].source, KEY_SOURCE_GPIO);
	assert_true(keys[0].lines[0].inverted && keys[0].lines[0].number == 5);
	assert_int_equal(keys[0].bias, BIAS_PULL_UP);
	assert_int_equal(keys[0].debounce_ms, 20);
	assert_int_equal(keys[0].action, KEY_ACTION_NEXT_PAGE);
	assert_ptr_equal(keys[0].display, &config->displays[1]);
	assert_string_equal(keys[1].lines[0].name, "GPIO5");
	assert_int_equal(keys[1].bias, BIAS_PULL_DOWN);
	assert_int_equal(keys[1].debounce_ms, 0);
	assert_null(keys[1].display);
	assert_int_equal(keys[2].bias, BIAS_PULL_UP);
	assert_int_equal(keys[2].debounce_ms, 5);
	assert_int_equal(keys[3].source, KEY_SOURCE_NONE);
	assert_int_equal(keys[3].action, KEY_ACTION_PREVIOUS_PAGE);
	config_free(config);
}

static void expect_listen(const char *text, const char *host, unsigned port)
{
	struct config *config = load(text);
	const struct sockaddr *address = (const struct sockaddr *)&config->lcdproc.address;
	char found_host[INET6_ADDRSTRLEN];
	char found_port[8];

	assert_int_equal(getnameinfo(address, config->lcdproc.address_length, found_host,
				     sizeof(found_host), found_port, sizeof(found_port),
				     NI_NUMERICHOST | NI_NUMERICSERV),
			 0);
	assert_string_equal(found_host, host);
	assert_int_equal(strtoul(found_port, NULL, 10), port);
	assert_true(config->lcdproc.enabled);
	assert_ptr_equal(config->lcdproc.display, config->displays);
	config_free(config);
}

static void lcdproc(UNUSED void **state)
{
	struct config *config = load("[lcdproc]\ndisplay = graph\nencoding = UTF-8\n" PCF4 DOTS3);

	assert_ptr_equal(config->lcdproc.display, &config->displays[1]);
	assert_int_equal(config->lcdproc.encoding.kind, ENCODING_UTF8);
	config_free(config);

	expect_listen(PCF4 "[lcdproc]", "127.0.0.1", 13666);
	expect_listen(PCF4 "[lcdproc]\nlisten = localhost:99", "127.0.0.1", 99);
	expect_listen(PCF4 "[lcdproc]\nlisten = 127.0.0.2", "127.0.0.2", 13666);
	expect_listen(PCF4 "[lcdproc]\nlisten = [::1]:65535", "::1", 65535);
	expect_listen(PCF4 "[lcdproc]\nlisten = [::1]", "::1", 13666);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_empty_file_is_valid),
		cmocka_unit_test(daemon_keys),
		cmocka_unit_test(display_defaults),
		cmocka_unit_test(display_keys),
		cmocka_unit_test(sizes),
		cmocka_unit_test(the_device_or_the_keys_imply_a_panels_bus),
		cmocka_unit_test(presets),
		cmocka_unit_test(pins_override_a_preset),
		cmocka_unit_test(gpio_lines),
		cmocka_unit_test(a_simulated_display_needs_no_wiring),
		cmocka_unit_test(only_real_adapters_are_shared),
		cmocka_unit_test(simulating_opens_no_device),
		cmocka_unit_test(the_showcase),
		cmocka_unit_test(buttons),
		cmocka_unit_test(lcdproc),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
