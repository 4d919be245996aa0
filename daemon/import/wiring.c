/* SPDX-License-Identifier: MIT */
/* The connections of LCDd's hd44780 driver, each with its own defaults and its own backlight. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "import/translation.h"

#define NO_PIN (-1)
#define PORT_ADDRESS 0x7f
#define PORT_PCA9554 0x80
#define PARALLEL_PORT 0x378 /* the default of Port */
#define PCF8574_PINS 0xff
#define RASPBERRY_PI_PINS 32
#define MAX_SYSFS_GPIO 65535

/* The first six are always needed. */
enum {
	D4,
	D5,
	D6,
	D7,
	RS,
	EN,
	EN2,
	BL,
	RW,
	PIN_COUNT
};

static const char *const pin_names[] = { "D4", "D5", "D6", "D7", "RS", "EN", "EN2", "BL", "RW" };

static long read_pin(struct translation *to, const char *prefix, int pin, long fallback)
{
	char key[16];

	snprintf(key, sizeof(key), "%s%s", prefix, pin_names[pin]);
	return lcdd_integer(to->driver, key, fallback);
}

static bool is_taken(const long *pins, int pin)
{
	for (int other = 0; other < pin; other++) {
		if (pins[other] == pins[pin]) {
			return true;
		}
	}
	return false;
}

static void put_pins(struct translation *to, const long *pins, bool active_low)
{
	fprintf(to->out, "rs = %ld\n", pins[RS]);
	if (pins[RW] != NO_PIN) {
		fprintf(to->out, "rw = %ld\n", pins[RW]);
	}
	fprintf(to->out, "e = %ld", pins[EN]);
	if (pins[EN2] != NO_PIN) {
		fprintf(to->out, ", %ld", pins[EN2]);
	}
	fprintf(to->out, "\ndata = %ld, %ld, %ld, %ld\n", pins[D4], pins[D5], pins[D6], pins[D7]);
	if (pins[BL] != NO_PIN) {
		fprintf(to->out, "backlight = %s%ld\n", active_low ? "!" : "", pins[BL]);
	} else {
		to->switches_backlight = false;
	}
}

/* Returns Port. */
static long put_address(struct translation *to, const char *default_device)
{
	long port = lcdd_integer(to->driver, "Port", PARALLEL_PORT);
	const char *device = lcdd_string(to->driver, "Device", default_device);

	if (port < 0 || port > UINT8_MAX) {
		translation_refuse(to,
				   "Port is 0x%lx, which is no I2C address; set it to the "
				   "one that lcdmuxd --probe finds",
				   port);
	}
	if (!strstr(device, "i2c")) {
		translation_note(
			to, "Device=%.60s does not look like an I2C adapter, such as /dev/i2c-1.",
			device);
	}
	translation_put(to, "device", device);
	fprintf(to->out, "address = 0x%02lx\n", port & PORT_ADDRESS);
	return port;
}

static long pin_of_mask(long mask)
{
	return mask > 0 && mask <= PCF8574_PINS && !(mask & (mask - 1)) ? __builtin_ctzl(mask)
									: NO_PIN;
}

static void translate_i2c(struct translation *to)
{
	static const long defaults[PIN_COUNT] = {
		0x01, 0x02, 0x04, 0x08, 0x10, 0x40, 0, 0x80, 0x20
	};
	bool inverted = lcdd_switch(to->driver, "BacklightInvert", false);
	long spare = PCF8574_PINS;
	long pins[PIN_COUNT];
	long masks[PIN_COUNT];

	fputs("bus = pcf8574\n", to->out);
	long port = put_address(to, "/dev/i2c-0");

	if (port & PORT_PCA9554) {
		translation_refuse(to,
				   "Port=0x%lx has bit 7 set, which means a PCA9554; lcdmux "
				   "cannot drive that expander",
				   port);
	}
	for (int pin = 0; pin < PIN_COUNT; pin++) {
		masks[pin] = pin == EN2 ? 0 : read_pin(to, "i2c_line_", pin, defaults[pin]);
		pins[pin] = masks[pin] & spare ? pin_of_mask(masks[pin]) : NO_PIN;
		if (pins[pin] != NO_PIN) {
			spare &= ~masks[pin];
		} else if (pin < EN2) {
			translation_refuse(to,
					   "i2c_line_%s is 0x%02lx; it must be a mask of "
					   "one bit that no other line has",
					   pin_names[pin], masks[pin]);
		}
	}
	/* R/W needs no pin: a spare one is held low, and LCDd does no more. */
	if (pins[BL] == NO_PIN && masks[BL]) {
		pins[BL] = pin_of_mask(spare);
		translation_note(
			to, "i2c_line_BL is 0x%02lx, which is not one free pin. %s.", masks[BL],
			pins[BL] == NO_PIN
				? "Add the key backlight"
				: "The backlight is guessed to be on the pin that is left");
	}
	if (pins[BL] != NO_PIN && !to->switches_backlight) {
		translation_note(to, "Without Backlight=yes, LCDd holds the backlight's pin high, "
				     "and so does this.");
	}
	put_pins(to, pins, to->switches_backlight && !inverted);
}

static void translate_piplate(struct translation *to)
{
	fputs("wiring = adafruit-plate\n", to->out);
	to->has_buttons = true;
	put_address(to, "/dev/i2c-1");
}

/* `pins` holds the defaults. As in LCDd, a backlight on a bad pin is merely given up. */
static void read_gpio_pins(struct translation *to, long *pins, long limit)
{
	for (int pin = 0; pin < RW; pin++) {
		if ((pin == EN2 && !to->two_controllers) ||
		    (pin == BL && !to->switches_backlight)) {
			pins[pin] = NO_PIN;
			continue;
		}
		pins[pin] = read_pin(to, "pin_", pin, pins[pin]);
		if (pins[pin] >= 0 && pins[pin] < limit && !is_taken(pins, pin)) {
			continue;
		}
		if (pin != BL) {
			translation_refuse(to, "pin_%s needs a GPIO number of its own, below %ld",
					   pin_names[pin], limit);
		} else {
			translation_note(to, "pin_BL has no GPIO number of its own, so there is no "
					     "backlight, as under LCDd.");
		}
		pins[pin] = NO_PIN;
	}
}

static void translate_raspberrypi(struct translation *to)
{
	long pins[PIN_COUNT] = { 25, 24, 23, 18, 7, 8, 22, 17, NO_PIN };

	read_gpio_pins(to, pins, RASPBERRY_PI_PINS);
	translation_note(
		to, "The header's pins are taken to be on gpiochip0; gpiodetect lists the chips.");
	fputs("bus = gpio\ndevice = /dev/gpiochip0\n", to->out);
	put_pins(to, pins, false);
}

static bool read_sysfs(long base, const char *name, char *text, int size)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/class/gpio/gpiochip%ld/%s", base, name);
	FILE *file = fopen(path, "re");

	if (!file) {
		return false;
	}
	bool found = fgets(text, size, file);

	fclose(file);
	text[found ? strcspn(text, "\n") : 0] = '\0';
	return found;
}

/* Sysfs numbers the lines of all chips in one series, and names a chip after its first. */
struct chip {
	long base;
	long count;
	char label[64];
};

static bool find_chip(long number, struct chip *chip)
{
	char count[16];

	for (chip->base = number; chip->base >= 0; chip->base--) {
		if (read_sysfs(chip->base, "ngpio", count, sizeof(count))) {
			chip->count = strtol(count, NULL, 10);
			return number - chip->base < chip->count &&
			       read_sysfs(chip->base, "label", chip->label, sizeof(chip->label));
		}
	}
	return false;
}

static void translate_gpio(struct translation *to)
{
	long rw = read_pin(to, "pin_", RW, NO_PIN);
	long pins[PIN_COUNT];
	struct chip chip;

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		pins[pin] = pin == RW ? CLAMP(rw, NO_PIN, MAX_SYSFS_GPIO) : NO_PIN;
	}
	read_gpio_pins(to, pins, MAX_SYSFS_GPIO);
	if (!find_chip(pins[RS], &chip)) {
		translation_note(to,
				 "/sys/class/gpio has no GPIO %ld here, so the pins are guessed to "
				 "be offsets on gpiochip0; check them with gpioinfo.",
				 pins[RS]);
		chip = (struct chip){ 0, LONG_MAX, "/dev/gpiochip0" };
	}
	for (int pin = 0; pin < PIN_COUNT; pin++) {
		if (pins[pin] == NO_PIN) {
			continue;
		}
		pins[pin] -= chip.base;
		if (pins[pin] < 0 || pins[pin] >= chip.count) {
			translation_refuse(
				to,
				"pin_%s is not on %s as pin_RS is; lcdmux needs all of a "
				"module's lines on one GPIO chip",
				pin_names[pin], chip.label);
		}
	}
	fputs("bus = gpio\n", to->out);
	translation_put(to, "device", chip.label);
	put_pins(to, pins, false);
}

void translate_wiring(struct translation *to)
{
	static const struct {
		const char *name;
		void (*translate)(struct translation *to);
	} connections[] = {
		{ "i2c", translate_i2c },
		{ "piplate", translate_piplate },
		{ "raspberrypi", translate_raspberrypi },
		{ "gpio", translate_gpio },
	};
	const char *name = lcdd_string(to->driver, "ConnectionType", "4bit");

	/* That is how LCDd writes yes after 0.5.9. */
	to->switches_backlight =
		strcasecmp(lcdd_string(to->driver, "Backlight", ""), "external") == 0 ||
		lcdd_switch(to->driver, "Backlight", false);
	for (size_t i = 0; i < ARRAY_SIZE(connections); i++) {
		if (strcasecmp(name, connections[i].name) == 0) {
			connections[i].translate(to);
			return;
		}
	}
	translation_refuse(to,
			   "lcdmux has nothing like ConnectionType=%.40s; it can import "
			   "i2c, piplate, raspberrypi and gpio",
			   name);
}
