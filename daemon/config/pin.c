/* SPDX-License-Identifier: MIT */
#include "config/pin.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"

#define PORT_BITS 8
#define MAX_GPIO_OFFSET 65534 /* a chip's count of lines has 16 bits */

/* The datasheets' names for an expander's pins. */
static const struct {
	enum bus_kind bus;
	const char *prefix;
	unsigned first;
} ports[] = {
	{ BUS_PCF8574, "P", 0 },
	{ BUS_MCP23008, "GP", 0 },
	{ BUS_MCP23017, "GPA", 0 },
	{ BUS_MCP23017, "GPB", PORT_BITS },
};

static int parse_bit(const struct value *value, enum bus_kind bus, const char *word,
		     struct pin *pin)
{
	int last = (bus == BUS_MCP23017 ? 2 : 1) * PORT_BITS - 1;
	int64_t number;

	for (size_t i = 0; i < ARRAY_SIZE(ports); i++) {
		size_t length = strlen(ports[i].prefix);

		if (ports[i].bus == bus && strncasecmp(word, ports[i].prefix, length) == 0 &&
		    parse_int(word + length, 0, PORT_BITS - 1, &number) == 0) {
			pin->number = ports[i].first + number;
			return 0;
		}
	}
	if (parse_int(word, 0, last, &number) < 0) {
		return value_refuse(value, "the expander's pins are 0 to %d", last);
	}
	pin->number = number;
	return 0;
}

static int parse_line(const struct value *value, const char *word, struct pin *pin)
{
	int64_t number;

	if (parse_int(word, 0, MAX_GPIO_OFFSET, &number) == 0) {
		pin->number = number;
		return 0;
	}
	if ((!isalpha((uint8_t)*word) && *word != '_') || strlen(word) >= sizeof(pin->name)) {
		return value_refuse(value,
				    "use a line's offset or its name, as gpioinfo lists them");
	}
	memcpy(pin->name, word, strlen(word));
	return 0;
}

int pins_parse(const struct value *value, enum bus_kind bus, struct pin *pins, int max)
{
	char list[INI_MAX_LINE + 1];
	char *rest;
	int count = 0;

	snprintf(list, sizeof(list), "%s", value->word);
	for (char *word = strtok_r(list, ", ", &rest); word; word = strtok_r(NULL, ", ", &rest)) {
		if (count == max) {
			return max + 1;
		}
		struct pin *pin = &pins[count++];

		memset(pin, 0, sizeof(*pin));
		pin->wired = true;
		pin->inverted = *word == '!';
		word += pin->inverted;

		int result = bus_is_expander(bus) ? parse_bit(value, bus, word, pin)
						  : parse_line(value, word, pin);

		if (result < 0) {
			return result;
		}
	}
	return count;
}

bool pin_equal(const struct pin *a, const struct pin *b)
{
	return a->wired && b->wired && a->number == b->number && strcmp(a->name, b->name) == 0;
}

struct pin_text pin_describe(const struct pin *pin)
{
	struct pin_text description;

	if (*pin->name) {
		memcpy(description.text, pin->name, sizeof(description.text));
	} else {
		snprintf(description.text, sizeof(description.text), "%u", pin->number);
	}
	return description;
}

const char *pin_key(enum signal signal)
{
	static const char *const keys[SIGNAL_COUNT] = {
		[SIGNAL_RS] = "rs", [SIGNAL_RW] = "rw", [SIGNAL_E1] = "e",
		[SIGNAL_E2] = "e",  [SIGNAL_DC] = "dc", [SIGNAL_RESET] = "reset",
	};

	if (signal >= SIGNAL_BACKLIGHT && signal <= SIGNAL_LAST_BACKLIGHT) {
		return "backlight";
	}
	return signal <= SIGNAL_D7 ? "data" : keys[signal];
}
