/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "config/pin.h"
#include "config/sections.h"

/* A GPIO line, an I2C address or a key code, and who wants it. */
struct claim {
	const char *device;
	const struct section *section;
	unsigned line;
	char what[48];
	const char *remedy;
};

struct claims {
	struct claim all[CONFIG_MAX_DISPLAYS * SIGNAL_COUNT + CONFIG_MAX_KEYS +
			 CONFIG_MAX_ENCODERS * KEY_MAX_LINES];
	size_t count;
};

/* Sees through symbolic links where the device is there. A label is only known when it is opened.
 */
static bool same_device(const char *a, const char *b)
{
	struct stat a_status;
	struct stat b_status;

	return strcmp(a, b) == 0 ||
	       (*a == '/' && *b == '/' && stat(a, &a_status) == 0 && stat(b, &b_status) == 0 &&
		a_status.st_dev == b_status.st_dev && a_status.st_ino == b_status.st_ino);
}

static struct claim *add_claim(struct claims *claims, const char *device,
			       const struct section *section, const char *key, const char *remedy)
{
	struct claim *claim = &claims->all[claims->count++];

	claim->device = device;
	claim->section = section;
	claim->line = section_line(section, key);
	claim->remedy = remedy;
	return claim;
}

static void claim_pin(struct claims *claims, const char *chip, const struct section *section,
		      const char *key, const struct pin *pin)
{
	struct claim *claim = add_claim(claims, chip, section, key, "give each its own");

	snprintf(claim->what, sizeof(claim->what), "pin %s", pin_describe(pin).text);
}

static void claim_address(struct claims *claims, const char *adapter, const struct section *section,
			  const char *key, unsigned address)
{
	struct claim *claim = add_claim(claims, adapter, section, key,
					"move one of them with its address jumpers");

	snprintf(claim->what, sizeof(claim->what), "address 0x%02x", address);
}

static void claim_whole(struct claims *claims, const char *device, const struct section *section,
			const char *key, const char *what)
{
	struct claim *claim = add_claim(claims, device, section, key, "give each its own");

	snprintf(claim->what, sizeof(claim->what), "%s", what);
}

static void claim_module(struct claims *claims, const struct module_config *module,
			 const struct section *section)
{
	unsigned chip_count = MAX(module->model->controller->chip_count, 1);

	for (int signal = 0; !bus_is_expander(module->bus) && signal < SIGNAL_COUNT; signal++) {
		if (module->pins[signal].wired) {
			claim_pin(claims, module->bus == BUS_GPIO ? module->device : module->gpio,
				  section, pin_key(signal), &module->pins[signal]);
		}
	}
	for (unsigned i = 0; bus_is_i2c(module->bus) && i < chip_count; i++) {
		claim_address(claims, module->device, section, "address", module->address + i);
	}
	if (module->bus == BUS_FRAMEBUFFER) {
		claim_whole(claims, module->device, section, "device", "the screen");
	}
	if (module->bus == BUS_OWN_SPI) {
		claim_whole(claims, module->device, section, "device", "the chip select");
	}
	if (*module->dimmer) {
		claim_whole(claims, module->dimmer, section, "backlight", "the light");
	}
	if (module->control_address) {
		claim_address(claims, module->device, section, "control_address",
			      module->control_address);
	}
}

static void claim_key(struct claims *claims, const struct key_config *key,
		      const struct section *section)
{
	if (key->source == KEY_SOURCE_GPIO) {
		claim_pin(claims, key->device, section, "line", &key->lines[0]);
	} else if (key->source == KEY_SOURCE_ENCODER) {
		claim_pin(claims, key->device, section, "lines", &key->lines[0]);
		claim_pin(claims, key->device, section, "lines", &key->lines[1]);
	} else if (key->source == KEY_SOURCE_PLATE) {
		struct claim *claim = add_claim(claims, key->display->name, section, "button",
						"give each its own");

		snprintf(claim->what, sizeof(claim->what), "the button at pin %u", key->button);
	} else if (key->source == KEY_SOURCE_EVDEV) {
		struct claim *claim =
			add_claim(claims, key->device, section, "code", "give each its own");

		snprintf(claim->what, sizeof(claim->what), "code %u%s", key->event_code,
			 key->direction > 0   ? "+"
			 : key->direction < 0 ? "-"
					      : "");
	}
}

static int check_claims(const struct claims *claims, struct mistake *mistake)
{
	for (const struct claim *a = claims->all; a < claims->all + claims->count; a++) {
		for (const struct claim *b = claims->all; b < a; b++) {
			if (strcmp(a->what, b->what) != 0 || !same_device(a->device, b->device)) {
				continue;
			}
			const struct claim *first = a->line < b->line ? a : b;
			const struct claim *second = first == a ? b : a;

			return mistake_at(mistake, second->line,
					  "%s on %s is already used by %s on line %u; %s",
					  second->what, second->device, first->section->title,
					  first->line, second->remedy);
		}
	}
	return 0;
}

static bool is_on_adapter(const struct module_config *module)
{
	return !module->simulated && bus_is_i2c(module->bus);
}

static int share_adapter(struct loader *loader, size_t first, size_t second)
{
	struct module_config *a = &loader->config->displays[first].module;
	struct module_config *b = &loader->config->displays[second].module;

	if (!is_on_adapter(a) || !is_on_adapter(b) || !same_device(a->device, b->device)) {
		return 0;
	}
	a->shared_adapter = true;
	b->shared_adapter = true;
	if (a->i2c_hz && b->i2c_hz && a->i2c_hz != b->i2c_hz) {
		return mistake_at(&loader->mistake,
				  section_line(loader->display_sections[second], "i2c_hz"),
				  "%s has one clock, and %s says it is %u Hz; make them agree",
				  b->device, loader->display_sections[first]->title, a->i2c_hz);
	}
	return 0;
}

int sections_check_sharing(struct loader *loader)
{
	const struct config *config = loader->config;
	struct claims claims = { .count = 0 };

	for (size_t i = 0; i < config->display_count; i++) {
		if (!config->displays[i].module.simulated) {
			claim_module(&claims, &config->displays[i].module,
				     loader->display_sections[i]);
		}
	}
	for (size_t i = 0; i < config->key_count; i++) {
		claim_key(&claims, &config->keys[i], loader->key_sections[i]);
	}
	int result = check_claims(&claims, &loader->mistake);

	for (size_t second = 0; second < config->display_count; second++) {
		for (size_t first = 0; result == 0 && first < second; first++) {
			result = share_adapter(loader, first, second);
		}
	}
	return result;
}
