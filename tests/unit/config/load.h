/* SPDX-License-Identifier: MIT */
/* What the configuration's tests share: sections to build on, and loading from a string. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "../unit.h"
#include "config/config.h"

/* The digit in each name is its count of lines. */
#define PCF4 "[display front]\nmodel = MT-20S4A\nbus = pcf8574\ndevice = /dev/i2c-1\n"
#define DOTS3 "[display graph]\nmodel = MT-12864K\ndevice = /dev/i2c-1\n"
#define OLED3 "[display oled]\nmodel = ssd1306\ndevice = /dev/i2c-1\n"
#define SPI3 "[display lcd]\nmodel = st7565\ndevice = /dev/spidev0.0\n"
#define SPI5 SPI3 "gpio = /dev/gpiochip0\ndc = 24\n"
#define CHIP4 "[display rack]\nmodel = MT-16S2H\nbus = gpio\ndevice = /dev/gpiochip0\n"
#define GPIO7 CHIP4 "rs = 25\ne = 24\ndata = 17, 18, 27, 22\n"
#define PLATE4 "[display plate]\nmodel = MT-16S2H\nwiring = adafruit-plate\ndevice = /dev/i2c-1\n"
#define GENERIC3 "[display any]\nmodel = hd44780\ndevice = sim\n"
#define BUTTON3 "[key Up]\ndevice = /dev/gpiochip0\nline = !5\n"
#define KEYPAD2 "[key Ok]\ndevice = /dev/input/event0\n"

static inline struct config *load_bytes(const void *bytes, size_t size, bool simulate)
{
	struct config *config = NULL;
	struct error error;

	if (config_parse("lcdmux.conf", bytes, size, simulate, &config, &error) < 0) {
		fail_msg("%s, in:\n%s", error.text, (const char *)bytes);
		abort();
	}
	return config;
}

static inline struct config *load(const char *text)
{
	return load_bytes(text, strlen(text), false);
}

/* The module of the last display in `text`. */
static inline struct module_config load_module(const char *text)
{
	struct config *config = load(text);
	struct module_config module = config->displays[config->display_count - 1].module;

	config_free(config);
	return module;
}
